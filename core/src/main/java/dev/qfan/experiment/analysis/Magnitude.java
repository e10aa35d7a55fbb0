package dev.qfan.experiment.analysis;

import java.util.function.DoubleUnaryOperator;

/**
 * The length of a complex estimate. Noise can only add to a length near zero, so there the plain
 * value is too high and the bootstrap's error bar too short.
 *
 * @param plain as measured
 * @param error the standard error of the estimate along its own direction
 * @param noise the standard error across that direction
 */
record Magnitude(double plain, double error, double noise) {
  /** From this many errors on, the bias is under a tenth of one, and nothing is corrected. */
  private static final double CLEAR = 10;

  /** How a figure that is a function of the length must change. */
  record Correction(double shift, double variance) {}

  static Magnitude of(Estimate estimate, int real, int imaginary) {
    double angle = Math.atan2(estimate.value(imaginary), estimate.value(real));
    return new Magnitude(
        Math.hypot(estimate.value(real), estimate.value(imaginary)),
        estimate.errorOf(all -> all[real] * Math.cos(angle) + all[imaginary] * Math.sin(angle)),
        estimate.errorOf(all -> all[imaginary] * Math.cos(angle) - all[real] * Math.sin(angle)));
  }

  /** Returns whether it stands three standard errors clear of nothing. */
  boolean isSignificant() {
    return plain > 3 * Math.hypot(error, noise);
  }

  /**
   * Returns the correction of a rising function of the length, after which two error bars reach
   * both ends of the length's confidence interval.
   */
  Correction correction(DoubleUnaryOperator function, double plainError) {
    if (plain >= CLEAR * noise && plain >= CLEAR * error) {
      return new Correction(0, 0);
    }
    // Noise across the estimate lengthens it; near zero, noise along it does so too.
    double power = plain * plain - noise * noise;
    double least = Math.sqrt(Math.max(0, power - noise * noise)) - 2 * error;
    // A length that noise alone could give counts as 0, or MQC's square root would magnify it.
    double value = function.applyAsDouble(least > 0 ? Math.sqrt(power) : 0);
    double reach =
        Math.max(
            function.applyAsDouble(plain + 2 * error) - value,
            value - function.applyAsDouble(Math.max(0, least)));
    return new Correction(
        value - function.applyAsDouble(plain),
        Math.max(0, reach * reach / 4 - plainError * plainError));
  }
}
