/**
 * Finds parity checks for any native circuit: the parities of its bits that it conserves, and
 * spacetime checks on the spare qubits beside it (Martiel and Javadi-Abhari, arXiv:2504.15725).
 */
package dev.qfan.protocol.checks;
