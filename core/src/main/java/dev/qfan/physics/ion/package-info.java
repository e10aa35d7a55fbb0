/** Fan-out on trapped ions by a global Mølmer-Sørensen pulse, after Gokhale et al. */
package dev.qfan.physics.ion;
