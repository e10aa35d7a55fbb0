package dev.qfan.experiment.analysis;

import dev.qfan.circuit.Counts;
import dev.qfan.experiment.Manifest;
import java.util.List;

/**
 * One outcome, with its readout errors undone on average. Each product over bits is an unbiased
 * estimate, in time linear in the width.
 */
record Reading(Counts counts, int outcome, List<Manifest.Confusion> readout) {
  /** Estimates whether a bit truly had a value. */
  double is(int bit, boolean value) {
    return readout.get(bit).credit(counts.bit(outcome, bit), value);
  }

  /** Estimates whether the first bits all had a value. */
  double all(int bits, boolean value) {
    double product = 1;
    for (int bit = 0; bit < bits && product != 0; bit++) {
      product *= is(bit, value);
    }
    return product;
  }

  /** Estimates the sign of a bit: 1 for 0, and -1 for 1. */
  double sign(int bit) {
    return is(bit, false) - is(bit, true);
  }

  double parity(int bits) {
    double product = 1;
    for (int bit = 0; bit < bits; bit++) {
      product *= sign(bit);
    }
    return product;
  }
}
