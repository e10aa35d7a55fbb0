/**
 * Synthesis of a whole circuit as a network of Pauli rotations, on the couplers of a device.
 *
 * <p>The gates written so far leave a Clifford frame, in which each rotation still to come is some
 * Pauli string. A rotation runs, as a one-qubit gate, once its string has shrunk to one qubit. No
 * fan-in is undone: the frame is paid for once, at the end.
 */
package dev.qfan.compile.network;
