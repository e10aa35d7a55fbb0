package dev.qfan.physics.router;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.experiment.tomography.DensityMatrix;
import dev.qfan.experiment.tomography.MaximumLikelihood;
import dev.qfan.experiment.tomography.Measurements;
import dev.qfan.findings.Findings;
import dev.qfan.physics.router.RoutingProtocol.Cardinal;
import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.solver.Density;
import dev.qfan.physics.solver.Hamiltonian;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.Operator;
import dev.qfan.physics.solver.Space;
import dev.qfan.physics.study.Parameters;
import dev.qfan.physics.study.Study;
import dev.qfan.simulate.shot.SplitMix64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tomography under ZZ (the paper's appendix F). The pulses are simulated, and the operators that
 * they really measure go into the same maximum-likelihood estimator as any other, so nothing needs
 * orthogonalising.
 */
public final class TomographyStudy {
  /** The switch and the input before routing, or the switch and both outputs after it. */
  private enum Qubits {
    INPUTS,
    OUTPUTS
  }

  private static final int RESAMPLINGS = 20;

  private final RoutingProtocol routing;
  private final Parameters settings;
  private final int[] modes;
  private final Space space;
  private final List<String> bases;

  private TomographyStudy(Parameters parameters) {
    routing = new RoutingProtocol(parameters);
    settings = parameters.section("tomography");
    modes =
        settings.choice("qubits", Qubits.class) == Qubits.INPUTS
            ? new int[] {0, 1}
            : new int[] {0, 2, 3};
    space = Space.truncated(modes.length, 2, modes.length);
    bases =
        IntStream.range(0, (int) Math.pow(3, modes.length))
            .mapToObj(
                i ->
                    Integer.toString(27 + i, 3)
                        .substring(4 - modes.length)
                        .replace('0', 'x')
                        .replace('1', 'y')
                        .replace('2', 'z'))
            .toList();
  }

  public static Study.Result run(Study.Inputs inputs) {
    return new TomographyStudy(inputs.parameters()).analyse(inputs);
  }

  private Study.Result analyse(Study.Inputs inputs) {
    Ket start =
        RoutingProtocol.start(
            settings.choice("switch", Cardinal.class), settings.choice("input", Cardinal.class));
    DensityMatrix target =
        reduced(
            Density.of(
                modes.length == 2
                    ? start
                    : start.after(routing.ideal(routing.protocol(), routing.codeLevel()))));
    Study.Data data = inputs.data();
    var counts =
        new LabCounts(
            List.of("experiment", "setting"),
            modes.length,
            data == null ? "parameters" : data.source());
    Findings.Builder findings =
        Findings.builder(
            "Tomography of the "
                + (modes.length == 2 ? "switch and the input" : "switch and the outputs"));
    if (data == null) {
      DensityMatrix truth = simulate(start, counts, new Lab(inputs));
      findings
          .figure(
              "true_fidelity", "fidelity of the simulated state", 100 * truth.overlap(target), "%")
          .note("Simulated.");
    } else {
      counts.read(data.text());
    }
    double[][] confusion =
        IntStream.range(0, space.size())
            .mapToObj(state -> counts.shares("calibration", label(state)))
            .toArray(double[][]::new);
    Measurements corrected = Measurements.of(operators(confusion, true));
    double[] shares =
        bases.stream()
            .flatMapToDouble(basis -> Arrays.stream(counts.shares("state", basis)))
            .toArray();
    counts.checkAllUsed();
    DensityMatrix state = MaximumLikelihood.estimate(corrected, shares, 1e-6);
    SplittableRandom random = inputs.random().split();
    double[] replicas =
        IntStream.range(0, RESAMPLINGS)
            .mapToDouble(
                replica ->
                    MaximumLikelihood.estimate(
                            corrected,
                            bases.stream()
                                .flatMapToDouble(basis -> resampled(counts, basis, random))
                                .toArray(),
                            1e-5)
                        .overlap(target))
            .toArray();
    findings
        .figure(
            "fidelity",
            "fidelity, corrected for ZZ",
            100 * state.overlap(target),
            100 * CurveFit.deviation(replicas),
            "%")
        .figure(
            "uncorrected_fidelity",
            "fidelity, taking the pulses as perfect",
            100
                * MaximumLikelihood.estimate(
                        Measurements.of(operators(confusion, false)), shares, 1e-6)
                    .overlap(target),
            "%")
        .figure("purity", "purity", state.purity(), "");
    state.pictures("density", "Density matrix, switch first").forEach(findings::add);
    return new Study.Result(
        findings
            .note(
                "The pulses are square quarter turns of pulse_ns, which start together. The target has the phases of noiseless routing.")
            .build(),
        counts.csv());
  }

  /** A normal draw stands in for each Poisson count, so the time does not grow with the shots. */
  private static DoubleStream resampled(LabCounts counts, String basis, SplittableRandom random) {
    double shots = counts.shots("state", basis);
    return Arrays.stream(counts.shares("state", basis))
        .map(
            share ->
                Math.max(
                    0,
                    share
                        + Math.sqrt(share / shots)
                            * new SplitMix64(random.nextLong(), 0).normal()));
  }

  /** Calibration states are spelt in levels, which a spreadsheet leaves alone. */
  private String label(int state) {
    return Integer.toBinaryString(space.size() | state)
        .substring(1)
        .replace('0', 'g')
        .replace('1', 'e');
  }

  private DensityMatrix simulate(Ket start, LabCounts counts, Lab lab) {
    Matrix pure =
        reduced(
                modes.length == 2
                    ? Density.of(start)
                    : RoutingProtocol.noisy(routing.protocol(), routing.jumps)
                        .apply(Density.of(start)))
            .matrix();
    double mixing = settings.number("depolarizing", 0, 1);
    Matrix truth =
        pure.times(1 - mixing, 0)
            .plus(Matrix.identity(space.size()).times(mixing / space.size(), 0));
    double[][] confusion =
        IntStream.range(0, space.size())
            .mapToObj(state -> LabCounts.misread(state, modes.length, lab.readoutError))
            .toArray(double[][]::new);
    IntStream.range(0, space.size())
        .forEach(
            state -> counts.put(lab.shots.counts(confusion[state]), "calibration", label(state)));
    double[] chances = Measurements.of(operators(confusion, true)).probabilities(truth);
    IntStream.range(0, bases.size())
        .forEach(
            i ->
                counts.put(
                    lab.shots.counts(
                        Arrays.copyOfRange(chances, i * space.size(), (i + 1) * space.size())),
                    "state",
                    bases.get(i)));
    return new DensityMatrix(truth);
  }

  private List<Matrix> operators(double[][] confusion, boolean withZz) {
    var operators = new ArrayList<Matrix>();
    for (String basis : bases) {
      Matrix turn = pulses(basis, withZz);
      for (int read = 0; read < space.size(); read++) {
        int outcome = read;
        operators.add(
            turn.adjoint()
                .times(
                    Operator.diagonal(space.size(), state -> confusion[state][outcome]).toMatrix())
                .times(turn));
      }
    }
    return operators;
  }

  private Matrix pulses(String basis, boolean withZz) {
    var zz = Operator.diagonal(space.size(), state -> withZz ? zzEnergy(state) : 0);
    Matrix total = Matrix.identity(space.size());
    double now = 0;
    for (double end :
        Arrays.stream(modes).mapToDouble(routing.qubits::pulseTime).sorted().distinct().toArray()) {
      var hamiltonian = zz;
      for (int k = 0; k < modes.length; k++) {
        double time = routing.qubits.pulseTime(modes[k]);
        if (time >= end && basis.charAt(k) != 'z') {
          hamiltonian =
              hamiltonian.plus(
                  space
                      .gate(k, (basis.charAt(k) == 'x' ? Pauli.Y : Pauli.X).matrix())
                      .times((basis.charAt(k) == 'x' ? -0.125 : 0.125) / time));
        }
      }
      total = Hamiltonian.of(hamiltonian).flow().propagator(now, end).toMatrix().times(total);
      now = end;
    }
    return total;
  }

  private double zzEnergy(int state) {
    double sum = 0;
    for (int a = 0; a < modes.length; a++) {
      for (int b = 0; b < a; b++) {
        sum +=
            routing.qubits.zz(modes[a], modes[b]) * space.level(state, a) * space.level(state, b);
      }
    }
    return sum;
  }

  /**
   * Traces out the other qubits. An output in the level outside its code reads as 1, without
   * coherence.
   */
  private DensityMatrix reduced(Density state) {
    double[] parts = new double[2 * space.size() * space.size()];
    for (int i = 0; i < state.size(); i++) {
      for (int j = 0; j < state.size(); j++) {
        if (unseen(i).equals(unseen(j))) {
          int at = 2 * (seen(i) * space.size() + seen(j));
          parts[at] += state.entry(i, j).getReal();
          parts[at + 1] += state.entry(i, j).getImaginary();
        }
      }
    }
    return new DensityMatrix(Matrix.of(parts));
  }

  private int seen(int index) {
    return space.index(
        Arrays.stream(modes)
            .map(mode -> Math.min(1, RoutingProtocol.SPACE.level(index, mode)))
            .toArray());
  }

  private List<Integer> unseen(int index) {
    return IntStream.range(0, 4)
        .mapToObj(
            mode -> {
              int level = RoutingProtocol.SPACE.level(index, mode);
              return Arrays.binarySearch(modes, mode) < 0
                  ? level
                  : mode >= 2 && level == 3 - routing.codeLevel() ? 1 : 0;
            })
        .toList();
  }
}
