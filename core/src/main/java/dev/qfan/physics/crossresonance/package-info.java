/** Fan-out on transmons by a sum of cross-resonance tones on the control, after Gokhale et al. */
package dev.qfan.physics.crossresonance;
