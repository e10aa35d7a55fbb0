/** Counts as Qiskit, IonQ and Braket deliver them, and as people save them. */
package dev.qfan.format.counts;
