package dev.qfan.experiment.analysis;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The charts of a GHZ experiment. */
final class GhzPlots {
  private GhzPlots() {}

  static Chart stabilisers(double[] values, double[] errors) {
    double[] circuits = IntStream.range(0, values.length).asDoubleStream().toArray();
    return Chart.of(
        "signal",
        "The stabilisers sampled",
        Axis.of("Circuit", ""),
        Axis.of("Stabiliser value", ""),
        Curve.points("measured", circuits, values).withErrors(errors));
  }

  /** Draws the signal at each phase, and over it its mean plus the harmonic of a state's size. */
  static Chart oscillation(
      String signal,
      double[] phases,
      double[] values,
      double[] errors,
      int size,
      DoubleUnaryOperator harmonic) {
    double mean = Arrays.stream(values).average().orElse(0);
    DoubleSummaryStatistics range = Arrays.stream(phases).summaryStatistics();
    int steps = Math.min(16 * size + 100, 4000);
    double[] fine =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> range.getMin() + (range.getMax() - range.getMin()) * i / steps)
            .toArray();
    return Chart.of(
        "signal",
        "Oscillation",
        Axis.of("Phase", "rad"),
        Axis.of(signal, ""),
        Curve.line("n-th harmonic", fine, phase -> mean + harmonic.applyAsDouble(phase)),
        Curve.points("measured", phases, values).withErrors(errors));
  }

  static Chart spectrum(double[] amplitudes, double[] errors) {
    return Chart.of(
        "spectrum",
        "Fourier spectrum",
        Axis.of("Frequency", "cycles per turn"),
        Axis.of("Amplitude", ""),
        Curve.bars("measured", amplitudes).withErrors(errors));
  }
}
