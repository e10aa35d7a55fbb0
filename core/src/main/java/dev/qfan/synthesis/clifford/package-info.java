/** Circuits for Clifford operators: on any graph of couplers, or in four global pulses. */
package dev.qfan.synthesis.clifford;
