package dev.qfan.experiment.analysis;

import dev.qfan.findings.Findings;
import dev.qfan.parallel.Parallel;
import dev.qfan.simulate.shot.Dice;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Figures, and their standard deviations under the bootstrap. */
final class Estimate {
  private final double[] values;
  private final double[] errors;

  Estimate(Estimator estimator, List<Sample> samples, long seed, int threads) {
    values = estimator.figures(samples.stream().map(sample -> sample.means(null)).toList(), null);
    List<double[]> replicas =
        Parallel.map(
            IntStream.range(0, estimator.resamplings()).boxed().toList(),
            threads,
            replica -> {
              var dice = new Dice(seed, replica);
              return estimator.figures(
                  samples.stream().map(sample -> sample.means(dice)).toList(), dice);
            });
    errors =
        IntStream.range(0, values.length)
            .mapToDouble(
                i -> deviation(replicas.stream().mapToDouble(replica -> replica[i]).toArray()))
            .toArray();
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

  void report(int figure, String name, String label, Findings.Builder findings) {
    findings.figure(name, label, values[figure], errors[figure], "");
  }

  private static double deviation(double[] numbers) {
    double mean = Arrays.stream(numbers).average().orElse(0);
    double deviation =
        Math.sqrt(
            Arrays.stream(numbers).map(x -> (x - mean) * (x - mean)).sum() / (numbers.length - 1));
    return deviation < 1e-12 ? 0 : deviation;
  }
}
