package dev.qfan.experiment.analysis;

import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.simulate.shot.Dice;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fidelity of a GHZ state as the mean of its population and its coherence. */
final class GhzEstimator implements Estimator {
  private static final int FIDELITY = 0;
  private static final int POPULATION = 1;
  private static final int COHERENCE = 2;
  private static final int HELLINGER = 3;

  /** The two parts of the signal's harmonic. */
  private static final int REAL = 4;

  private static final int IMAGINARY = 5;

  /** Then come each circuit's signal, and the spectrum. */
  private static final int SIGNALS = 6;

  private final Manifest.Kind method;
  private final int size;
  private final List<Setting> points;
  private final List<Setting> settings;

  /** Whether the phases are multiples of pi / n, and so show only the real part of the harmonic. */
  private final boolean alternating;

  GhzEstimator(Manifest manifest, String source) {
    method = manifest.kind();
    size = manifest.qubits();
    points =
        Analysis.withRole(
            manifest,
            method == Manifest.Kind.STABILIZER ? Setting.Role.PAULI : Setting.Role.PHASE,
            source);
    List<Setting> populations = Analysis.withRole(manifest, Setting.Role.POPULATION, source);
    if (populations.size() > 1) {
      throw new InputException(
          source, "several circuits have the role population", "keep one, or add their counts up");
    }
    settings = Operations.concat(populations, points);
    double[] ones = points.stream().mapToDouble(point -> 1).toArray();
    alternating = magnitude(harmonic(ones, 2 * size)) > 0.999;
    if (method != Manifest.Kind.STABILIZER
        && (magnitude(harmonic(ones, size)) > 0.01
            || (!alternating && magnitude(harmonic(ones, 2 * size)) > 0.01))) {
      throw new InputException(
          source,
          "the phases do not sample an oscillation of frequency " + size + " evenly",
          "give them in radians, such as j pi / " + (size + 1) + " for j = 0 to " + (2 * size + 1));
    }
  }

  @Override
  public List<Setting> settings() {
    return settings;
  }

  @Override
  public String headline() {
    return "fidelity";
  }

  @Override
  public String title() {
    return "GHZ state of "
        + size
        + " qubits, by "
        + (method == Manifest.Kind.MQC
            ? "multiple quantum coherences"
            : method == Manifest.Kind.PARITY ? "parity oscillation" : "stabiliser sampling");
  }

  @Override
  public double[] values(Setting setting, Reading shot) {
    if (setting.role() == Setting.Role.POPULATION) {
      return new double[] {shot.all(size, false), shot.all(size, true)};
    }
    return new double[] {method == Manifest.Kind.MQC ? shot.all(size, false) : shot.parity(size)};
  }

  @Override
  public double[] figures(List<double[]> means, @Nullable Dice dice) {
    double[] ends = means.get(0);
    double population = ends[0] + ends[1];
    double[] signal =
        IntStream.range(0, points.size())
            .mapToDouble(i -> means.get(i + 1)[0] * sign(points.get(i)))
            .toArray();
    double[] wave =
        method == Manifest.Kind.STABILIZER
            ? new double[] {stabiliserMean(signal, dice), 0}
            : harmonic(signal, size);
    double amplitude = magnitude(wave) / (alternating ? 2 : 1);
    double coherence =
        method == Manifest.Kind.STABILIZER
            ? wave[0]
            : method == Manifest.Kind.MQC ? 2 * Math.sqrt(amplitude) : 2 * amplitude;
    double hellinger = population / 2 + Math.sqrt(Math.max(0, ends[0] * ends[1]));
    return Stream.of(
            DoubleStream.of(
                (population + coherence) / 2, population, coherence, hellinger, wave[0], wave[1]),
            Arrays.stream(signal),
            IntStream.range(0, frequencies()).mapToDouble(k -> magnitude(harmonic(signal, k))))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  @Override
  public void describe(Estimate estimate, Findings.Builder findings) {
    estimate.report(POPULATION, "population", "Population P", findings);
    estimate.report(COHERENCE, "coherence", "Coherence C", findings);
    estimate.report(FIDELITY, "fidelity", "Fidelity (P + C) / 2", findings);
    estimate.report(
        HELLINGER, "hellinger_fidelity", "Hellinger fidelity (blind to coherence)", findings);
    boolean significant =
        Math.hypot(estimate.value(REAL), estimate.value(IMAGINARY))
            > 3 * Math.hypot(estimate.error(REAL), estimate.error(IMAGINARY));
    boolean entangled =
        significant && estimate.value(FIDELITY) - 2 * estimate.error(FIDELITY) > 0.5;
    findings.figure(
        "entangled", "Genuine multipartite entanglement shown (1 or 0)", entangled ? 1 : 0, "");
    findings.note(
        entangled
            ? "The fidelity is more than two standard errors above 0.5, which shows genuine multipartite entanglement."
            : "Genuine multipartite entanglement is not shown: "
                + (significant
                    ? "the fidelity is not two standard errors above 0.5."
                    : "the coherence is within three standard errors of nothing."));
    if (method != Manifest.Kind.STABILIZER) {
      findings.note(
          alternating
              ? "These phases show only the real part of the coherence, so C is a lower bound."
              : "C is the magnitude of the n-th harmonic, so F is the fidelity to the best-phased GHZ state.");
    }
    if (method == Manifest.Kind.MQC) {
      findings.note(
          "MQC measures the geometric mean of the coherence of the preparation and of its inverse.");
    }
    plot(estimate, findings);
  }

  private void plot(Estimate estimate, Findings.Builder findings) {
    boolean sampled = method == Manifest.Kind.STABILIZER;
    String signal =
        sampled
            ? "Stabiliser value"
            : method == Manifest.Kind.MQC ? "Chance of all zeros" : "Parity";
    double[] x =
        IntStream.range(0, points.size())
            .mapToDouble(i -> sampled ? i : points.get(i).phase())
            .toArray();
    Curve measured =
        Curve.points("measured", x, estimate.values(SIGNALS, x.length))
            .withErrors(estimate.errors(SIGNALS, x.length));
    if (sampled) {
      findings.add(
          Chart.of(
              "signal",
              "The stabilisers sampled",
              Axis.of("Circuit", ""),
              Axis.of(signal, ""),
              measured));
      return;
    }
    double mean = Arrays.stream(estimate.values(SIGNALS, x.length)).average().orElse(0);
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    int steps = Math.min(16 * size + 100, 4000);
    double[] fine =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> range.getMin() + (range.getMax() - range.getMin()) * i / steps)
            .toArray();
    Curve fit =
        Curve.line(
            "n-th harmonic",
            fine,
            phase ->
                mean
                    + (alternating ? 1 : 2)
                        * (estimate.value(REAL) * Math.cos(size * phase)
                            + estimate.value(IMAGINARY) * Math.sin(size * phase)));
    findings.add(
        Chart.of(
            "signal", "Oscillation", Axis.of("Phase", "rad"), Axis.of(signal, ""), fit, measured));
    findings.add(
        Chart.of(
            "spectrum",
            "Fourier spectrum",
            Axis.of("Frequency", "cycles per turn"),
            Axis.of("Amplitude", ""),
            Curve.bars("measured", estimate.values(SIGNALS + x.length, frequencies()))
                .withErrors(estimate.errors(SIGNALS + x.length, frequencies()))));
  }

  private int frequencies() {
    return method == Manifest.Kind.STABILIZER ? 0 : size + 2;
  }

  /** Each pair of Ys brings a minus sign. */
  private static int sign(Setting setting) {
    return setting.bases().replace("X", "").length() % 4 == 0 ? 1 : -1;
  }

  /** Where the stabilisers are only a sample, their choice is resampled too. */
  private double stabiliserMean(double[] signal, @Nullable Dice dice) {
    boolean complete = signal.length >= Math.scalb(1.0, size - 1);
    return IntStream.range(0, signal.length)
        .mapToDouble(i -> signal[dice == null || complete ? i : dice.below(signal.length)])
        .average()
        .orElse(0);
  }

  private double[] harmonic(double[] signal, int frequency) {
    double[] sum = new double[2];
    for (int i = 0; i < signal.length; i++) {
      sum[0] += signal[i] * Math.cos(frequency * points.get(i).phase()) / signal.length;
      sum[1] += signal[i] * Math.sin(frequency * points.get(i).phase()) / signal.length;
    }
    return sum;
  }

  private static double magnitude(double[] complex) {
    return Math.hypot(complex[0], complex[1]);
  }
}
