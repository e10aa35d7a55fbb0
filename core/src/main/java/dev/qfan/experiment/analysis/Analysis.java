package dev.qfan.experiment.analysis;

import dev.qfan.circuit.Counts;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.parallel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Post-selects on the flags, undoes readout errors if asked, and estimates. */
public final class Analysis {
  /** Inverting a confusion matrix with a smaller determinant more than doubles the noise. */
  private static final double NEARLY_SINGULAR = 0.5;

  /** Each point of the curve over the flags costs a pass over the counts. */
  private static final int MOST_POINTS = 10;

  /**
   * The bootstrap allows for this many shots of a kind that did not occur, among the circuits of
   * each role. Two error bars then cover a rare fault that was seen seldom or never.
   */
  private static final double UNSEEN_SHOTS = 2;

  private final Manifest manifest;
  private final List<Counts> counts;
  private final String source;
  private final long seed;
  private final int threads;
  private final List<Integer> flags;
  private final List<String> warnings = new ArrayList<>();

  /** Takes the counts of each of a manifest's circuits. */
  public Analysis(Manifest manifest, List<Counts> counts, String source, long seed, int threads) {
    this.manifest = manifest;
    this.counts = counts;
    this.source = source;
    this.seed = seed;
    this.threads = threads;
    flags = manifest.flagBits();
  }

  static List<Setting> withRole(Manifest manifest, Setting.Role role, String source) {
    List<Setting> found =
        manifest.settings().stream().filter(setting -> setting.role() == role).toList();
    if (found.isEmpty()) {
      throw new InputException(
          source,
          "no circuit has the role " + role.name().toLowerCase(Locale.ROOT),
          "add the circuits that this experiment needs");
    }
    return found;
  }

  /** Adds a warning to the findings. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  public Findings run(boolean mitigate) {
    Readout perfect = Readout.perfect(manifest.layout().width());
    Readout readout = mitigate ? usable(calibration()) : perfect;
    Estimator estimator = estimator(readout);
    int steps = Math.min(flags.size(), MOST_POINTS);
    int[] used =
        IntStream.rangeClosed(0, steps)
            .map(i -> steps == 0 ? 0 : i * flags.size() / steps)
            .toArray();
    List<List<Sample>> samples = samples(estimator, readout, used);
    List<Estimate> curve =
        samples.stream().map(each -> Estimate.of(estimator, each, readout, seed, threads)).toList();
    Estimate result = curve.get(steps);

    Findings.Builder findings =
        Findings.builder(
            estimator.title() + (manifest.device().isEmpty() ? "" : ", on " + manifest.device()));
    estimator.describe(result, findings);
    if (steps > 0) {
      describeFlags(estimator.headline(), used, samples, curve, findings);
    }
    if (mitigate) {
      Estimator plain = estimator(perfect);
      Estimate raw =
          Estimate.of(
              plain,
              samples(plain, perfect, new int[] {flags.size()}).get(0),
              perfect,
              seed,
              threads);
      raw.report(0, estimator.headline() + "_unmitigated", "Without readout mitigation", findings);
      estimator.compare(result, raw, findings);
      if (Math.abs(result.value(0)) > 1 + 2 * result.error(0)) {
        warnings.add(
            "mitigation takes the result past 1, so the calibration overstates the readout errors; it may be old, or include preparation errors. Trust the unmitigated value");
      }
      if (result.error(0) > 0.02 && result.error(0) > 3 * raw.error(0)) {
        warnings.add(
            "the counts are too spread out for mitigation to help: it widens the error bar more than threefold. Take more shots");
      }
    }
    findings.note(
        "Errors are one standard deviation of "
            + Estimate.RESAMPLINGS
            + " bootstrap resamplings. Readout errors are "
            + (!mitigate
                ? "not mitigated."
                : "mitigated, as independent between qubits, "
                    + (readout.uncertainParameters() > 0
                        ? "and the errors include the calibration's shots."
                        : "by the manifest's figures, which are taken as exact; --calibrate measures them with the experiment.")));
    warnings.forEach(warning -> findings.note("Warning: " + warning + "."));
    return findings.build();
  }

  private Estimator estimator(Readout readout) {
    return switch (manifest.kind()) {
      case MQC, PARITY, STABILIZER -> new GhzEstimator(manifest, source);
      case CNOT -> new CnotEstimator(manifest, source);
      case BELL, TOMOGRAPHY -> new StateEstimator(manifest, readout, source);
      case SWAP_TEST, HADAMARD_TEST, INTERFERENCE -> new OverlapEstimator(manifest, source);
    };
  }

  /** Returns, for each number of flags used, a sample of each circuit. */
  private List<List<Sample>> samples(Estimator estimator, Readout readout, int[] used) {
    List<Observable> quiet =
        Arrays.stream(used)
            .mapToObj(count -> Observable.all(IntStream.range(0, count).map(flags::get), false))
            .toList();
    List<List<Sample>> byCircuit =
        Parallel.map(
            estimator.settings(),
            threads,
            setting -> samples(setting, estimator.observables(setting), quiet, readout));
    return IntStream.range(0, used.length)
        .mapToObj(point -> byCircuit.stream().map(each -> each.get(point)).toList())
        .toList();
  }

  /** Returns a sample of one circuit for each way to post-select it. */
  private List<Sample> samples(
      Setting setting, List<Observable> observables, List<Observable> quiet, Readout readout) {
    Counts own = countsOf(setting);
    Readout asRead = Readout.perfect(manifest.layout().width());
    double unseen = UNSEEN_SHOTS / withRole(manifest, setting.role(), source).size();
    List<Sample> samples =
        quiet.stream().map(each -> new Sample(observables, readout, unseen)).toList();
    double[] values = new double[observables.size()];
    double[][] slopes = new double[observables.size()][];
    for (int outcome = 0; outcome < own.distinct(); outcome++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = observables.get(i).value(own, outcome, readout);
        slopes[i] = observables.get(i).slopes(own, outcome, readout);
      }
      for (int point = 0; point < samples.size(); point++) {
        Observable weight = quiet.get(point);
        samples
            .get(point)
            .add(
                (double) own.count(outcome),
                weight.value(own, outcome, asRead) > 0,
                weight.value(own, outcome, readout),
                weight.slopes(own, outcome, readout),
                values,
                slopes);
      }
    }
    if (samples.stream().anyMatch(sample -> !(sample.means().weight() > 0))) {
      throw new InputException(
          source,
          "the flags keep no shot of " + setting.name(),
          "take more shots, and check the order of the bits with --keys");
    }
    return samples;
  }

  private Counts countsOf(Setting setting) {
    return counts.get(manifest.settings().indexOf(setting));
  }

  /**
   * The flags are used in the manifest's order, which is fixed before any shot is seen, so the
   * curve has no selection bias.
   */
  private static void describeFlags(
      String headline,
      int[] used,
      List<List<Sample>> samples,
      List<Estimate> curve,
      Findings.Builder findings) {
    double shots = samples.get(0).stream().mapToDouble(Sample::shots).sum();
    double[] kept =
        samples.stream()
            .mapToDouble(each -> each.stream().mapToDouble(Sample::keptShots).sum() / shots)
            .toArray();
    double[] keptErrors =
        Arrays.stream(kept)
            .map(
                share -> Math.sqrt(Math.max(0, share * (1 - share)) * shots + UNSEEN_SHOTS) / shots)
            .toArray();
    double[] x = Arrays.stream(used).asDoubleStream().toArray();
    findings.figure(
        "kept",
        "Share of shots kept by " + used[used.length - 1] + " flags",
        kept[kept.length - 1],
        keptErrors[kept.length - 1],
        "");
    curve.get(0).report(0, headline + "_without_flags", "Without post-selection", findings);
    findings.add(
        Chart.of(
            "flags",
            "Against the number of flags used",
            Axis.of("Flags used", ""),
            Axis.of("Value", ""),
            Curve.points(
                    headline.replace('_', ' '),
                    x,
                    curve.stream().mapToDouble(each -> each.value(0)).toArray())
                .withErrors(curve.stream().mapToDouble(each -> each.error(0)).toArray()),
            Curve.points("share kept", x, kept).withErrors(keptErrors)));
  }

  /** Calibration circuits are preferred, since they ran with the rest. */
  private Readout calibration() {
    if (manifest.settings().stream()
        .anyMatch(
            setting ->
                setting.role() == Setting.Role.ZEROS || setting.role() == Setting.Role.ONES)) {
      return Readout.measured(
          manifest.layout().width(),
          countsOf(withRole(manifest, Setting.Role.ZEROS, source).get(0)),
          countsOf(withRole(manifest, Setting.Role.ONES, source).get(0)));
    }
    if (manifest.readout().isEmpty()) {
      throw new InputException(
          source,
          "mitigation needs the readout errors",
          "add read_1_given_0 and read_0_given_1, or circuits with the roles zeros and ones");
    }
    return Readout.exactly(manifest.readout());
  }

  private Readout usable(Readout readout) {
    Readout usable = readout;
    for (int bit = 0; bit < manifest.layout().width(); bit++) {
      if ((bit < manifest.qubits() || flags.contains(bit))
          && usable.of(bit).determinant() < NEARLY_SINGULAR) {
        warnings.add(
            "the confusion matrix of "
                + (manifest.layout().qubits().isEmpty()
                    ? "bit " + bit
                    : "qubit " + manifest.layout().qubits().get(bit))
                + " is nearly singular, so it is left as it was read");
        usable = usable.sparing(bit);
      }
    }
    return usable;
  }
}
