/** Finds the Clifford blocks of a circuit, and builds them afresh where that costs less. */
package dev.qfan.compile.clifford;
