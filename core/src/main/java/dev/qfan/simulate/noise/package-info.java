/** A device's noise, written into a circuit as steps that every engine runs. */
package dev.qfan.simulate.noise;
