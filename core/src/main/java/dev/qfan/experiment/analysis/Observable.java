package dev.qfan.experiment.analysis;

import dev.qfan.circuit.Counts;
import dev.qfan.experiment.Manifest;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A product with one factor for each of some bits, which follows the bit's true value. Independent
 * readout errors can be undone factor by factor, without bias and in time linear in the width.
 */
final class Observable {
  private final int[] bits;
  private final double ifZero;
  private final double ifOne;

  private Observable(int[] bits, double ifZero, double ifOne) {
    this.bits = bits;
    this.ifZero = ifZero;
    this.ifOne = ifOne;
  }

  /** Returns 1 where all these bits have a value, and else 0. */
  static Observable all(IntStream bits, boolean value) {
    return new Observable(bits.toArray(), value ? 0 : 1, value ? 1 : 0);
  }

  /** Returns 1 where these bits have even parity, and else -1. */
  static Observable parity(IntStream bits) {
    return new Observable(bits.toArray(), 1, -1);
  }

  /** Returns the parity of each subset of the first bits, in the order of their masks. */
  static List<Observable> parities(int bits) {
    return IntStream.range(0, 1 << bits)
        .mapToObj(mask -> parity(IntStream.range(0, bits).filter(bit -> (mask >> bit & 1) != 0)))
        .toList();
  }

  /** Returns the distance between its two values. */
  double range() {
    return bits.length == 0 ? 0 : Math.abs(ifZero - ifOne);
  }

  /** Estimates its value in one outcome. */
  double value(Counts counts, int outcome, Readout readout) {
    double product = 1;
    for (int i = 0; i < bits.length && product != 0; i++) {
      product *= factor(counts, outcome, readout, bits[i]);
    }
    return product;
  }

  /** Returns the derivatives of {@link #value} by the parameters of a {@link Readout}. */
  double[] slopes(Counts counts, int outcome, Readout readout) {
    double[] slopes = new double[readout.uncertainParameters()];
    if (slopes.length == 0) {
      return slopes;
    }
    double[] factors = new double[bits.length];
    double[] after = new double[bits.length + 1];
    after[bits.length] = 1;
    for (int i = bits.length - 1; i >= 0; i--) {
      factors[i] = factor(counts, outcome, readout, bits[i]);
      after[i] = after[i + 1] * factors[i];
    }
    double before = 1;
    for (int i = 0; i < bits.length; i++) {
      double others = before * after[i + 1] / readout.of(bits[i]).determinant();
      slopes[2 * bits[i]] = others * (factors[i] - ifOne);
      slopes[2 * bits[i] + 1] = others * (factors[i] - ifZero);
      before *= factors[i];
    }
    return slopes;
  }

  private double factor(Counts counts, int outcome, Readout readout, int bit) {
    Manifest.Confusion confusion = readout.of(bit);
    boolean read = counts.bit(outcome, bit);
    return ifZero * confusion.credit(read, false) + ifOne * confusion.credit(read, true);
  }
}
