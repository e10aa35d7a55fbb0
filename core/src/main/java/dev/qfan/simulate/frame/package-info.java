/**
 * Pauli frames, bit-packed across shots, over one Clifford reference run and a small register of
 * amplitudes for whatever is not Clifford.
 */
package dev.qfan.simulate.frame;
