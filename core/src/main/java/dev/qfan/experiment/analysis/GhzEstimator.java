package dev.qfan.experiment.analysis;

import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.findings.Findings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fidelity of a GHZ state as the mean of its population and its coherence. */
final class GhzEstimator implements Estimator {
  private static final int FIDELITY = 0;
  private static final int POPULATION = 1;
  private static final int COHERENCE = 2;
  private static final int HELLINGER = 3;

  /** What the fidelity is at least, whatever the state and the gates that read it. */
  private static final int BOUND = 4;

  /** The two parts of the signal's harmonic. */
  private static final int REAL = 5;

  private static final int IMAGINARY = 6;

  /** Then come each circuit's signal, and the spectrum. */
  private static final int SIGNALS = 7;

  /** Fewer stabilisers than this say too little of how the others scatter. */
  private static final int FAIR_SAMPLE = 16;

  private final Manifest.Kind method;
  private final int size;
  private final List<Setting> points;
  private final List<Setting> settings;

  /** Whether the phases are multiples of pi / n, and so show only the real part of the harmonic. */
  private final boolean alternating;

  /** How strongly the circuits mistake other states for the GHZ pair: 0 for a complete set. */
  private final double contamination;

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
    contamination =
        switch (method) {
          case STABILIZER -> unsampledShare() > 0 && distinctBases() < FAIR_SAMPLE ? 1 : 0;
          case PARITY -> !aliases(2) ? 0 : alternating ? 1 : 2;
          default -> !aliases(1) ? 0 : alternating ? 2 : 4;
        };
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
  public List<Observable> observables(Setting setting) {
    Observable zeros = Observable.all(IntStream.range(0, size), false);
    return setting.role() == Setting.Role.POPULATION
        ? List.of(zeros, Observable.all(IntStream.range(0, size), true))
        : List.of(
            method == Manifest.Kind.MQC ? zeros : Observable.parity(IntStream.range(0, size)));
  }

  @Override
  public double[] figures(List<Sample.Means> means) {
    double[] ends = means.get(0).values();
    double population = ends[0] + ends[1];
    double[] signal =
        IntStream.range(0, points.size())
            .mapToDouble(i -> means.get(i + 1).values()[0] * sign(points.get(i)))
            .toArray();
    boolean sampled = method == Manifest.Kind.STABILIZER;
    double[] wave =
        sampled
            ? new double[] {Arrays.stream(signal).average().orElse(0), 0}
            : harmonic(signal, size);
    double coherence = sampled ? wave[0] : coherence(magnitude(wave));
    double hellinger = population / 2 + Math.sqrt(Math.max(0, ends[0] * ends[1]));
    double bound = (population + leastCoherence(coherence, means) - mimicked(population)) / 2;
    return Stream.of(
            DoubleStream.of(
                (population + coherence) / 2,
                population,
                coherence,
                hellinger,
                bound,
                wave[0],
                wave[1]),
            Arrays.stream(signal),
            IntStream.range(0, frequencies()).mapToDouble(k -> magnitude(harmonic(signal, k))))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  /** Returns the most coherence that the rest of the state could pass off as the GHZ pair's. */
  private double mimicked(double population) {
    double rest = Math.max(0, 1 - population);
    // A parity keeps the pair and the rest apart, but MQC's inverse may also see their coherence.
    return contamination * (method == Manifest.Kind.MQC ? rest + Math.sqrt(rest) : rest);
  }

  private double coherence(double harmonic) {
    double amplitude = harmonic / (alternating ? 2 : 1);
    return method == Manifest.Kind.MQC ? 2 * Math.sqrt(amplitude) : 2 * amplitude;
  }

  /**
   * MQC's harmonic is the state's coherence times that of the measurement that the inverse makes.
   * The latter is at most 1, so C squared is a bound. Shots that flags reject only in the inverse
   * count against it, since they may be the state's own bad shots.
   */
  private double leastCoherence(double coherence, List<Sample.Means> means) {
    if (method != Manifest.Kind.MQC) {
      return coherence;
    }
    double kept = means.stream().skip(1).mapToDouble(Sample.Means::weight).average().orElse(0);
    return coherence * coherence * Math.min(1, kept / means.get(0).weight());
  }

  @Override
  public void correct(Estimate estimate) {
    Magnitude.Correction plain;
    Magnitude.Correction least;
    if (method == Manifest.Kind.STABILIZER) {
      plain = new Magnitude.Correction(0, varianceOfChoice(estimate));
      least = plain;
    } else {
      Magnitude wave = Magnitude.of(estimate, REAL, IMAGINARY);
      plain = wave.correction(this::coherence, estimate.error(COHERENCE));
      least =
          wave.correction(
              length -> leastCoherence(coherence(length), estimate.means()),
              estimate.errorOf(all -> leastCoherence(all[COHERENCE], estimate.means())));
    }
    estimate.adjust(COHERENCE, plain.shift(), plain.variance());
    estimate.adjust(FIDELITY, plain.shift() / 2, plain.variance() / 4);
    estimate.adjust(BOUND, least.shift() / 2, least.variance() / 4);
  }

  /**
   * Returns what the choice of stabilisers adds to the variance: their scatter beyond shot noise.
   */
  private double varianceOfChoice(Estimate estimate) {
    int count = points.size();
    double excess = 0;
    for (int i = SIGNALS; i < SIGNALS + count; i++) {
      int signal = i;
      excess +=
          Math.pow(estimate.value(signal) - estimate.value(REAL), 2)
              - Math.pow(estimate.errorOf(all -> all[signal] - all[REAL]), 2);
    }
    return count < 2 ? 0 : unsampledShare() * Math.max(0, excess) / (count - 1) / count;
  }

  private double unsampledShare() {
    return 1 - Math.scalb((double) distinctBases(), 1 - size);
  }

  private long distinctBases() {
    return points.stream().map(Setting::bases).distinct().count();
  }

  /**
   * Returns whether the phases confuse a lower harmonic, of those this far apart, with the n-th.
   */
  private boolean aliases(int spacing) {
    double[] ones = points.stream().mapToDouble(point -> 1).toArray();
    return IntStream.iterate(spacing, gap -> gap < 2 * size, gap -> gap + spacing)
        .anyMatch(gap -> magnitude(harmonic(ones, gap)) > 0.01);
  }

  @Override
  public void describe(Estimate estimate, Findings.Builder findings) {
    boolean direct = method != Manifest.Kind.MQC && contamination == 0;
    estimate.report(POPULATION, "population", "Population P", findings);
    estimate.report(COHERENCE, "coherence", "Coherence C", findings);
    estimate.report(
        FIDELITY,
        "fidelity",
        direct ? "Fidelity (P + C) / 2" : "Fidelity estimate (P + C) / 2",
        findings);
    if (!direct) {
      estimate.report(BOUND, "fidelity_lower_bound", "Lower bound on the fidelity", findings);
    }
    estimate.report(
        HELLINGER, "hellinger_fidelity", "Hellinger fidelity (blind to coherence)", findings);
    judge(estimate, direct, findings);
    if (method != Manifest.Kind.STABILIZER) {
      findings.note(
          alternating
              ? "These phases show only the real part of the coherence, so C is a lower bound."
              : "C is the magnitude of the n-th harmonic, so F is the fidelity to the best-phased GHZ state.");
    }
    if (method == Manifest.Kind.MQC) {
      findings.note(
          "MQC measures the geometric mean of the coherence of the preparation and of its inverse, so its estimate can be off either way by more than its error bar. The fidelity lies between the lower bound and P; --method parity or stabilizer measures it directly.");
    } else if (!direct) {
      findings.note(
          "These few circuits cannot tell the state's coherence from that of other states, which the lower bound allows for. The circuits of qfan experiment ghz can.");
    }
    plot(estimate, findings);
  }

  @Override
  public void compare(Estimate mitigated, Estimate asRead, Findings.Builder findings) {
    findings.answer(
        "entangled_unmitigated",
        "Entanglement shown without mitigation",
        showsEntanglement(asRead));
    if (showsEntanglement(mitigated) && !showsEntanglement(asRead)) {
      findings.note(
          "The claim rests on the mitigation, which is too strong where a calibration takes preparation errors for readout errors. State that assumption with it.");
    }
  }

  private static boolean showsEntanglement(Estimate estimate) {
    return Magnitude.of(estimate, REAL, IMAGINARY).isSignificant()
        && estimate.value(BOUND) - 2 * estimate.error(BOUND) > 0.5;
  }

  private void judge(Estimate estimate, boolean direct, Findings.Builder findings) {
    String subject = direct ? "fidelity" : "lower bound on the fidelity";
    boolean significant = Magnitude.of(estimate, REAL, IMAGINARY).isSignificant();
    boolean entangled = showsEntanglement(estimate);
    findings.answer("entangled", "Genuine multipartite entanglement shown", entangled);
    findings.note(
        entangled
            ? "The "
                + subject
                + " is more than two standard errors above 0.5, which shows genuine multipartite entanglement."
            : "Genuine multipartite entanglement is not shown: "
                + (significant
                    ? "the " + subject + " is not two standard errors above 0.5."
                    : "the coherence is within three standard errors of nothing.")
                + (method == Manifest.Kind.MQC && estimate.value(POPULATION) > 0.5
                    ? " For a claim, run the experiment with --method parity or --method stabilizer."
                    : ""));
  }

  private void plot(Estimate estimate, Findings.Builder findings) {
    double[] values = estimate.values(SIGNALS, points.size());
    double[] errors = estimate.errors(SIGNALS, points.size());
    if (method == Manifest.Kind.STABILIZER) {
      findings.add(GhzPlots.stabilisers(values, errors));
      return;
    }
    findings.add(
        GhzPlots.oscillation(
            method == Manifest.Kind.MQC ? "Chance of all zeros" : "Parity",
            points.stream().mapToDouble(Setting::phase).toArray(),
            values,
            errors,
            size,
            phase ->
                (alternating ? 1 : 2)
                    * (estimate.value(REAL) * Math.cos(size * phase)
                        + estimate.value(IMAGINARY) * Math.sin(size * phase))));
    findings.add(
        GhzPlots.spectrum(
            estimate.values(SIGNALS + values.length, frequencies()),
            estimate.errors(SIGNALS + values.length, frequencies())));
  }

  private int frequencies() {
    return method == Manifest.Kind.STABILIZER ? 0 : size + 2;
  }

  /** Each pair of Ys brings a minus sign. */
  private static int sign(Setting setting) {
    return setting.bases().replace("X", "").length() % 4 == 0 ? 1 : -1;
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
