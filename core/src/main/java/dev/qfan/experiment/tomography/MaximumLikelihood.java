package dev.qfan.experiment.tomography;

import dev.qfan.algebra.Matrix;
import java.util.Arrays;

/**
 * Finds the density matrix under which the counts are most likely.
 *
 * <p>Writing the state as {@code T T*} keeps it positive. The minimum of {@code tr(rho) - sum f log
 * tr(E rho)}, for frequencies f that add up to one, has trace one, so nothing constrains T.
 */
public final class MaximumLikelihood {
  /** The gradient at which to stop on exact probabilities. */
  private static final double EXACT = 1e-9;

  private final Measurements measurements;
  private final double[] frequencies;

  private MaximumLikelihood(Measurements measurements, double[] counts) {
    double total = Arrays.stream(counts).sum();
    if (total <= 0) {
      throw new IllegalArgumentException("tomography needs at least one count");
    }
    this.measurements = measurements;
    this.frequencies = Arrays.stream(counts).map(count -> count / total).toArray();
  }

  /** Returns the state for one count, or one probability, per measurement operator. */
  public static DensityMatrix estimate(Measurements measurements, double[] counts) {
    return estimate(measurements, counts, EXACT);
  }

  /** As {@link #estimate(Measurements, double[])}, stopping sooner at a longer gradient. */
  public static DensityMatrix estimate(
      Measurements measurements, double[] counts, double tolerance) {
    int dimension = measurements.dimension();
    double[] mixed = Matrix.identity(dimension).times(1 / Math.sqrt(dimension), 0).parts();
    var likelihood = new MaximumLikelihood(measurements, counts);
    double[] parts = Lbfgs.minimise(likelihood::at, mixed, tolerance);
    Matrix root = Matrix.of(parts);
    return new DensityMatrix(root.times(root.adjoint()).times(1 / Lbfgs.dot(parts, parts), 0));
  }

  private Lbfgs.Point at(double[] parts) {
    Matrix root = Matrix.of(parts);
    double[] probabilities = measurements.probabilities(root.times(root.adjoint()));
    double value = Lbfgs.dot(parts, parts);
    double[] weights = new double[frequencies.length];
    for (int k = 0; k < weights.length; k++) {
      if (frequencies[k] > 0) {
        double probability = Math.max(probabilities[k], Double.MIN_NORMAL);
        value -= frequencies[k] * Math.log(probability);
        weights[k] = -2 * frequencies[k] / probability;
      }
    }
    double[] gradient = measurements.weightedSum(weights).times(root).parts();
    Lbfgs.addTimes(gradient, 2, parts);
    return new Lbfgs.Point(parts, value, gradient);
  }
}
