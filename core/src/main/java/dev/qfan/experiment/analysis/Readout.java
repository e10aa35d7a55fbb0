package dev.qfan.experiment.analysis;

import dev.qfan.circuit.Counts;
import dev.qfan.experiment.Manifest.Confusion;
import dev.qfan.simulate.shot.SplitMix64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The readout errors to undo, and how well they are known. Parameter {@code 2 bit} is that bit's
 * chance of 1 given 0, and the next is its chance of 0 given 1.
 */
final class Readout {
  private final List<Confusion> confusions;

  /** The standard error of each parameter, or none if they are taken as exact. */
  private final double[] errors;

  private Readout(List<Confusion> confusions, double[] errors) {
    this.confusions = confusions;
    this.errors = errors;
  }

  static Readout perfect(int bits) {
    return exactly(Collections.nCopies(bits, Confusion.NONE));
  }

  static Readout exactly(List<Confusion> confusions) {
    return new Readout(confusions, new double[0]);
  }

  /** Takes the counts with every qubit in |0>, and with every qubit in |1>. */
  static Readout measured(int bits, Counts zeros, Counts ones) {
    var confusions = new ArrayList<Confusion>();
    double[] errors = new double[2 * bits];
    for (int bit = 0; bit < bits; bit++) {
      double up = shotsWith(zeros, bit, true);
      double down = shotsWith(ones, bit, false);
      confusions.add(new Confusion(up / (double) zeros.shots(), down / (double) ones.shots()));
      errors[2 * bit] = standardError(up, (double) zeros.shots());
      errors[2 * bit + 1] = standardError(down, (double) ones.shots());
    }
    return new Readout(confusions, errors);
  }

  Confusion of(int bit) {
    return confusions.get(bit);
  }

  /** Returns the same, but for one bit that is left as it was read. */
  Readout sparing(int bit) {
    var changed = new ArrayList<>(confusions);
    changed.set(bit, Confusion.NONE);
    double[] remaining = errors.clone();
    if (remaining.length > 0) {
      Arrays.fill(remaining, 2 * bit, 2 * bit + 2, 0);
    }
    return new Readout(changed, remaining);
  }

  int uncertainParameters() {
    return errors.length;
  }

  /** Returns how far each parameter moves in one resampling of the calibration. */
  double[] shifts(SplitMix64 random) {
    return Arrays.stream(errors).map(error -> error * random.normal()).toArray();
  }

  private static double shotsWith(Counts counts, int bit, boolean value) {
    return IntStream.range(0, counts.distinct())
        .filter(outcome -> counts.bit(outcome, bit) == value)
        .mapToDouble(outcome -> (double) counts.count(outcome))
        .sum();
  }

  /** Half a shot on either side keeps a bit that was never misread from counting as exact. */
  private static double standardError(double misread, double shots) {
    double chance = (misread + 0.5) / (shots + 1);
    return Math.sqrt(chance * (1 - chance) / shots);
  }
}
