/** Time evolution under a sum of Pauli strings, with and without a control. */
package dev.qfan.synthesis.evolution;
