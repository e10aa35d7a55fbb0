package dev.qfan.experiment.analysis;

import dev.qfan.findings.Findings;
import dev.qfan.parallel.Parallel;
import dev.qfan.simulate.shot.SplitMix64;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Figures, and their standard errors under a bootstrap of all shots, the calibration's included.
 */
final class Estimate {
  static final int RESAMPLINGS = 200;

  private final List<Sample.Means> means;
  private final double[] values;
  private final double[] errors;
  private final List<double[]> replicas;

  private Estimate(List<Sample.Means> means, double[] values, List<double[]> replicas) {
    this.means = means;
    this.values = values;
    this.replicas = replicas;
    errors = IntStream.range(0, values.length).mapToDouble(i -> errorOf(all -> all[i])).toArray();
  }

  static Estimate of(
      Estimator estimator, List<Sample> samples, Readout readout, long seed, int threads) {
    List<Sample.Means> means = samples.stream().map(Sample::means).toList();
    List<double[]> replicas =
        Parallel.map(
            IntStream.range(0, RESAMPLINGS).boxed().toList(),
            threads,
            replica -> {
              var random = new SplitMix64(seed, replica);
              double[] shifts = readout.shifts(random);
              return estimator.figures(
                  samples.stream().map(sample -> sample.resampled(random, shifts)).toList());
            });
    var estimate = new Estimate(means, estimator.figures(means), replicas);
    estimator.correct(estimate);
    return estimate;
  }

  /** Returns what each circuit measured. */
  List<Sample.Means> means() {
    return means;
  }

  double value(int figure) {
    return values[figure];
  }

  double error(int figure) {
    return errors[figure];
  }

  double[] values(int first, int count) {
    return Arrays.copyOfRange(values, first, first + count);
  }

  double[] errors(int first, int count) {
    return Arrays.copyOfRange(errors, first, first + count);
  }

  /** Returns the standard error of any function of the figures. */
  double errorOf(ToDoubleFunction<double[]> function) {
    double[] numbers = replicas.stream().mapToDouble(function).toArray();
    double mean = Arrays.stream(numbers).average().orElse(0);
    return Math.sqrt(
        Arrays.stream(numbers).map(x -> (x - mean) * (x - mean)).sum() / (numbers.length - 1));
  }

  /** Takes off as much as resampling adds, which is the whole bias of a quadratic figure. */
  void removeBias(int figure) {
    values[figure] =
        2 * values[figure] - replicas.stream().mapToDouble(all -> all[figure]).average().orElse(0);
  }

  /** Moves a figure, and adds to its variance. */
  void adjust(int figure, double shift, double variance) {
    values[figure] += shift;
    errors[figure] = Math.sqrt(errors[figure] * errors[figure] + variance);
  }

  void report(int figure, String name, String label, Findings.Builder findings) {
    findings.figure(name, label, values[figure], errors[figure], "");
  }
}
