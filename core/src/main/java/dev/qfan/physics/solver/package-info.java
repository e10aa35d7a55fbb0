/**
 * The Schrödinger and Lindblad solver for few-level systems. A Hamiltonian is H/h in MHz and time
 * is in microseconds, so U = exp(-2 pi i H t). Decay rates carry no 2 pi.
 */
package dev.qfan.physics.solver;
