/** Complex matrices, Pauli strings and Clifford tableaux. */
package dev.qfan.algebra;
