/** Writes the circuits of experiments. */
package dev.qfan.experiment.design;
