package dev.qfan.physics.router;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.study.Parameters;
import dev.qfan.physics.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Reference and interleaved benchmarking with leakage (the paper's appendix E), from simulated
 * counts or a lab's.
 */
public final class BenchmarkStudy {
  /** The levels of the switch, the input and the output. */
  static final List<String> STATES =
      IntStream.range(0, 12)
          .mapToObj(i -> "" + "ge".charAt(i / 6) + "ge".charAt(i / 3 % 2) + "gef".charAt(i % 3))
          .toList();

  static final List<String> EXPERIMENTS = List.of("reference", "interleaved");
  static final List<String> READOUTS = List.of("ge", "ef");
  private static final int RESAMPLINGS = 100;

  /** For each length, each sequence's chance of being in the subspace and of having returned. */
  private record Decay(TreeMap<Integer, List<double[]>> points) {
    double[] lengths() {
      return points.keySet().stream().mapToDouble(length -> length).toArray();
    }

    /**
     * Returns the means of both chances at each length, of the sequences themselves or of a
     * resampling.
     */
    double[][] means(@Nullable SplittableRandom random) {
      return points.values().stream()
          .map(
              all -> {
                double[] mean = new double[2];
                for (int i = 0; i < all.size(); i++) {
                  double[] point = all.get(random == null ? i : random.nextInt(all.size()));
                  mean[0] += point[0] / all.size();
                  mean[1] += point[1] / all.size();
                }
                return mean;
              })
          .toArray(double[][]::new);
    }

    /** Returns the leakage and the error per Clifford, and the second decay constant. */
    double[] rates(double[][] means) {
      double[] staying = exponential(lengths(), i -> means[i][0], i -> 1);
      // Post-selection is noisy where little is left, so those points weigh less.
      double[] returning =
          exponential(lengths(), i -> means[i][1] / means[i][0] - 0.5, i -> means[i][0]);
      double second = returning[1] * staying[1];
      return new double[] {
        1 - staying[1], 1 - (second + staying[1]) / 2, second, staying[0], returning[0]
      };
    }
  }

  private BenchmarkStudy() {}

  public static Study.Result run(Study.Inputs inputs) {
    Parameters settings = inputs.parameters().section("benchmark");
    int which = settings.integer("output", 1, 2) - 1;
    Study.Data data = inputs.data();
    var counts =
        new LabCounts(
            List.of("experiment", "setting", "sequence", "readout"),
            3,
            data == null ? "benchmark.lengths" : data.source());
    Findings.Builder findings =
        Findings.builder("Subspace benchmarking of the swap to output " + (which + 1));
    if (data == null) {
      var run = new BenchmarkRun(new RoutingProtocol(inputs.parameters()), which);
      run.record(
          counts,
          settings.sizes("lengths", 1, 500),
          settings.integer("sequences", 2, 200),
          new Lab(inputs),
          inputs.random().split());
      findings
          .figure("true_swap_leakage", "leakage of the simulated swap", 100 * run.truth()[0], "%")
          .figure("true_swap_error", "its error", 100 * run.truth()[1], "%")
          .note("Simulated.");
    } else {
      counts.read(data.text());
    }
    analyse(decays(counts, which), inputs.random(), findings);
    return new Study.Result(
        findings
            .note(
                "Seepage is taken as nothing. Errors are one standard deviation over resampled sequences. The swap's error puts both decay constants into Eq. E5, since Eq. E6 is only first order.")
            .build(),
        counts.csv());
  }

  /**
   * Undoes the readout by least squares on the rectangular confusion matrix, which unlike a
   * constrained fit has no bias.
   */
  private static List<Decay> decays(LabCounts counts, int which) {
    double[][] confusion =
        STATES.stream()
            .map(state -> bothReadouts(counts, "calibration", state, ""))
            .toArray(double[][]::new);
    var decomposition =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(confusion).transpose());
    if (!(decomposition.getConditionNumber() < 1e3)) {
      throw counts.error(
          "the calibration does not tell the twelve states apart",
          "check the rows of the experiment calibration");
    }
    DecompositionSolver solver = decomposition.getSolver();
    List<Decay> decays = List.of(new Decay(new TreeMap<>()), new Decay(new TreeMap<>()));
    for (List<String> setting :
        counts.settings().stream()
            .map(all -> all.subList(0, 3))
            .distinct()
            .filter(each -> !each.get(0).equals("calibration"))
            .toList()) {
      if (!EXPERIMENTS.contains(setting.get(0)) || !setting.get(1).matches("\\d{1,6}")) {
        throw counts.error(
            setting.get(0) + ", " + setting.get(1) + " is no experiment and length",
            "use calibration with a state, or reference or interleaved with a number");
      }
      double[] populations =
          solver
              .solve(
                  MatrixUtils.createRealVector(
                      bothReadouts(counts, setting.get(0), setting.get(1), setting.get(2))))
              .toArray();
      double returned = populations[6 * which + 3];
      decays
          .get(EXPERIMENTS.indexOf(setting.get(0)))
          .points
          .computeIfAbsent(Integer.parseInt(setting.get(1)), unused -> new ArrayList<>())
          .add(new double[] {returned + populations[6 * which + 2], returned});
    }
    counts.checkAllUsed();
    List<Decay> present = decays.get(1).points.isEmpty() ? decays.subList(0, 1) : decays;
    if (present.stream()
        .anyMatch(decay -> decay.points.size() < 3 || decay.means(null)[0][0] < 0.1)) {
      throw counts.error(
          "a decay has fewer than three lengths, or nothing in the subspace",
          "add short sequences, and check benchmark.output");
    }
    return present;
  }

  private static double[] bothReadouts(
      LabCounts counts, String experiment, String setting, String sequence) {
    return READOUTS.stream()
        .flatMapToDouble(
            readout -> Arrays.stream(counts.shares(experiment, setting, sequence, readout)))
        .toArray();
  }

  private static void analyse(
      List<Decay> decays, SplittableRandom random, Findings.Builder findings) {
    double[] values = figures(decays, null);
    List<double[]> replicas =
        Stream.generate(() -> figures(decays, random)).limit(RESAMPLINGS).toList();
    List<String> names =
        List.of("clifford_leakage", "clifford_error", "swap_leakage", "swap_error");
    List<String> labels =
        List.of("leakage per Clifford", "error per Clifford", "leakage per swap", "error per swap");
    IntStream.range(0, values.length)
        .forEach(
            i ->
                findings.figure(
                    names.get(i),
                    labels.get(i),
                    100 * values[i],
                    100
                        * CurveFit.deviation(
                            replicas.stream().mapToDouble(replica -> replica[i]).toArray()),
                    "%"));
    for (int e = 0; e < decays.size(); e++) {
      Decay decay = decays.get(e);
      double[][] means = decay.means(null);
      double[] rates = decay.rates(means);
      double[] fine = CurveFit.grid(0, decay.points.lastKey(), 60);
      var curves = new ArrayList<Curve>();
      for (int part = 0; part < 2; part++) {
        int column = part;
        String label = part == 0 ? "in the subspace" : "returned";
        curves.add(
            Curve.line(
                label,
                fine,
                n ->
                    rates[3]
                        * Math.pow(1 - rates[0], n)
                        * (column == 0
                            ? 1
                            : 0.5 + rates[4] * Math.pow(rates[2] / (1 - rates[0]), n))));
        curves.add(
            Curve.points(
                    label,
                    decay.lengths(),
                    Arrays.stream(means).mapToDouble(mean -> mean[column]).toArray())
                .withErrors(
                    decay.points.values().stream()
                        .mapToDouble(
                            all ->
                                CurveFit.deviation(
                                        all.stream().mapToDouble(point -> point[column]).toArray())
                                    / Math.sqrt(all.size()))
                        .toArray()));
      }
      findings.add(
          new Chart(
              EXPERIMENTS.get(e),
              "The " + EXPERIMENTS.get(e) + " decay",
              Axis.of("Cliffords", ""),
              Axis.of("population", ""),
              curves));
    }
  }

  private static double[] figures(List<Decay> decays, @Nullable SplittableRandom random) {
    double[] reference = decays.get(0).rates(decays.get(0).means(random));
    if (decays.size() == 1) {
      return Arrays.copyOf(reference, 2);
    }
    double[] interleaved = decays.get(1).rates(decays.get(1).means(random));
    double staying = (1 - interleaved[0]) / (1 - reference[0]);
    return new double[] {
      reference[0], reference[1], 1 - staying, 1 - (interleaved[2] / reference[2] + staying) / 2
    };
  }

  /** Fits an amplitude times a constant to the power of x. */
  private static double[] exponential(
      double[] x, IntToDoubleFunction y, IntToDoubleFunction weight) {
    return CurveFit.leastSquares(
        p ->
            IntStream.range(0, x.length)
                .mapToDouble(
                    i ->
                        weight.applyAsDouble(i)
                            * (p[0] * Math.pow(p[1], x[i]) - y.applyAsDouble(i)))
                .toArray(),
        new double[] {y.applyAsDouble(0), 0.99},
        30);
  }
}
