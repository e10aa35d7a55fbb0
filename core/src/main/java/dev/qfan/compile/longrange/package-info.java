/**
 * Compiles with the qubits left where they are, and a long-range protocol for each distant gate.
 */
package dev.qfan.compile.longrange;
