/** Routing: turns a placed circuit into steps on coupled qubits, and estimates their cost. */
package dev.qfan.compile.route;
