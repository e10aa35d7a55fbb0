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
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Post-selects on the flags, undoes readout errors if asked, and estimates. */
public final class Analysis {
  /** Inverting a confusion matrix with a smaller determinant more than doubles the noise. */
  private static final double NEARLY_SINGULAR = 0.5;

  /** Each point of the curve over the flags costs a pass over the counts. */
  private static final int MOST_POINTS = 10;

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
    List<Manifest.Confusion> perfect =
        Collections.nCopies(manifest.layout().width(), Manifest.Confusion.NONE);
    List<Manifest.Confusion> readout = mitigate ? usable(calibration()) : perfect;
    Estimator estimator = estimator(readout);
    int steps = Math.min(flags.size(), MOST_POINTS);
    int[] used =
        IntStream.rangeClosed(0, steps)
            .map(i -> steps == 0 ? 0 : i * flags.size() / steps)
            .toArray();
    List<List<Sample>> samples = samples(estimator, readout, used);
    List<Estimate> curve =
        samples.stream().map(each -> new Estimate(estimator, each, seed, threads)).toList();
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
      var raw =
          new Estimate(
              plain, samples(plain, perfect, new int[] {flags.size()}).get(0), seed, threads);
      raw.report(0, estimator.headline() + "_unmitigated", "Without readout mitigation", findings);
      if (result.error(0) > 0.02 && result.error(0) > 3 * raw.error(0)) {
        warnings.add(
            "the counts are too spread out for mitigation to help: it widens the error bar more than threefold. Take more shots");
      }
    }
    findings.note(
        "Errors are one standard deviation of "
            + estimator.resamplings()
            + " bootstrap resamplings. Readout errors are "
            + (mitigate ? "mitigated, as independent between qubits." : "not mitigated."));
    warnings.forEach(warning -> findings.note("Warning: " + warning + "."));
    return findings.build();
  }

  private Estimator estimator(List<Manifest.Confusion> readout) {
    return switch (manifest.kind()) {
      case MQC, PARITY, STABILIZER -> new GhzEstimator(manifest, source);
      case CNOT -> new CnotEstimator(manifest, source);
      case BELL, TOMOGRAPHY -> new StateEstimator(manifest, readout, source);
      case SWAP_TEST, HADAMARD_TEST, INTERFERENCE -> new OverlapEstimator(manifest, source);
    };
  }

  /** Returns, for each number of flags used, a sample of each circuit. */
  private List<List<Sample>> samples(
      Estimator estimator, List<Manifest.Confusion> readout, int[] used) {
    List<List<Sample>> byCircuit =
        Parallel.map(
            estimator.settings(),
            threads,
            setting -> {
              Counts own = counts.get(manifest.settings().indexOf(setting));
              var samples = new ArrayList<Sample>();
              for (int outcome = 0; outcome < own.distinct(); outcome++) {
                var shot = new Reading(own, outcome, readout);
                double[] values = estimator.values(setting, shot);
                double weight = 1;
                for (int point = 0, flag = 0; point < used.length; point++) {
                  while (flag < used[point]) {
                    weight *= shot.is(flags.get(flag++), false);
                  }
                  if (outcome == 0) {
                    samples.add(new Sample(values.length));
                  }
                  samples.get(point).add((double) own.count(outcome), weight, values);
                }
              }
              if (samples.stream().anyMatch(sample -> sample.weight() <= 0)) {
                throw new InputException(
                    source,
                    "the flags keep no shot of " + setting.name(),
                    "take more shots, and check the order of the bits with --keys");
              }
              return samples;
            });
    return IntStream.range(0, used.length)
        .mapToObj(point -> byCircuit.stream().map(each -> each.get(point)).toList())
        .toList();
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
            .mapToDouble(each -> each.stream().mapToDouble(Sample::weight).sum() / shots)
            .toArray();
    double[] keptErrors =
        Arrays.stream(kept)
            .map(share -> Math.sqrt(Math.max(0, share * (1 - share)) / shots))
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
  private List<Manifest.Confusion> calibration() {
    if (manifest.settings().stream()
        .anyMatch(
            setting ->
                setting.role() == Setting.Role.ZEROS || setting.role() == Setting.Role.ONES)) {
      return IntStream.range(0, manifest.layout().width())
          .mapToObj(
              bit ->
                  new Manifest.Confusion(
                      shareOfOnes(Setting.Role.ZEROS, bit),
                      1 - shareOfOnes(Setting.Role.ONES, bit)))
          .toList();
    }
    if (manifest.readout().isEmpty()) {
      throw new InputException(
          source,
          "mitigation needs the readout errors",
          "add read_1_given_0 and read_0_given_1, or circuits with the roles zeros and ones");
    }
    return manifest.readout();
  }

  private double shareOfOnes(Setting.Role role, int bit) {
    Counts own = counts.get(manifest.settings().indexOf(withRole(manifest, role, source).get(0)));
    return IntStream.range(0, own.distinct())
            .filter(outcome -> own.bit(outcome, bit))
            .mapToDouble(outcome -> (double) own.count(outcome))
            .sum()
        / (double) own.shots();
  }

  private List<Manifest.Confusion> usable(List<Manifest.Confusion> readout) {
    var usable = new ArrayList<>(readout);
    for (int bit = 0; bit < usable.size(); bit++) {
      if ((bit < manifest.qubits() || flags.contains(bit))
          && usable.get(bit).determinant() < NEARLY_SINGULAR) {
        warnings.add(
            "the confusion matrix of "
                + (manifest.layout().qubits().isEmpty()
                    ? "bit " + bit
                    : "qubit " + manifest.layout().qubits().get(bit))
                + " is nearly singular, so it is left as it was read");
        usable.set(bit, Manifest.Confusion.NONE);
      }
    }
    return usable;
  }
}
