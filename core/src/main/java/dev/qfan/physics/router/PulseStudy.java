package dev.qfan.physics.router;

import dev.qfan.algebra.Matrix;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.solver.Phase;
import dev.qfan.physics.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Designs one-qubit pulses that do not mind the neighbours' ZZ shifts, and tunes them by the four
 * steps of the paper's appendix D.
 */
public final class PulseStudy {
  /** The wait of the longest Ramsey sequence. */
  private static final double RAMSEY_US = 2;

  private static final double DELIBERATE_MHZ = 8;

  private final Lab lab;
  private final ShapedPulse pulse;

  /** What the experimenter sets. */
  private double frequency;

  private double gain = 1;
  private double virtualZ;

  private PulseStudy(Lab lab, ShapedPulse pulse) {
    this.lab = lab;
    this.pulse = pulse;
  }

  public static Study.Result run(Study.Inputs inputs) {
    var qubits = new Transmons(inputs.parameters());
    var lab = new Lab(inputs);
    double limit = inputs.parameters().section("pulses").number("peak_limit_mhz", 20, 400);
    Table.Builder table =
        Table.builder("pulses", "Quarter turns; errors are the mean over the neighbours' states")
            .column("qubit", "qubit")
            .column("time_ns", "time", "ns")
            .column("peak_mhz", "peak", "MHz")
            .column("plain", "plain error")
            .column("robust", "robust error")
            .column("untuned", "on the device")
            .column("tuned", "after tuning")
            .column("gain", "gain found")
            .column("offset_mhz", "offset found", "MHz")
            .column("virtual_z_rad", "virtual Z", "rad");
    var csv = new StringBuilder("qubit,time_ns,i_mhz,q_mhz\n");
    Findings.Builder findings = Findings.builder("ZZ-robust one-qubit pulses");
    for (int q = 0; q < 4; q++) {
      String name = Transmons.NAMES.get(q);
      double[] shifts = shifts(qubits, q);
      ShapedPulse plain = ShapedPulse.plain(qubits.pulseTime(q), qubits.anharmonicity(q));
      ShapedPulse robust =
          plain.optimised(
              new double[] {
                Arrays.stream(shifts).min().orElse(0),
                Arrays.stream(shifts).average().orElse(0),
                Arrays.stream(shifts).max().orElse(0)
              },
              limit,
              inputs.random());
      var tuning = new PulseStudy(lab, robust);
      double untuned = tuning.playedError(shifts);
      tuning.tune(shifts);
      table.row(
          name,
          1000 * robust.time,
          robust.peak(),
          error(shifts, shift -> plain.propagator(shift, 1)),
          error(shifts, shift -> robust.propagator(shift, 1)),
          untuned,
          tuning.playedError(shifts),
          1 / tuning.gain,
          tuning.frequency,
          tuning.virtualZ);
      double[] ns =
          IntStream.range(0, ShapedPulse.SAMPLES)
              .mapToDouble(i -> 1000 * robust.time * (i + 0.5) / ShapedPulse.SAMPLES)
              .toArray();
      double[][] waves =
          Stream.of(false, true)
              .map(
                  quadrature ->
                      IntStream.range(0, ns.length)
                          .mapToDouble(i -> robust.sample(i, quadrature))
                          .toArray())
              .toArray(double[][]::new);
      IntStream.range(0, ns.length)
          .forEach(
              i ->
                  csv.append(
                      String.format(
                          Locale.ROOT,
                          "%s,%.4f,%.6f,%.6f\n",
                          name,
                          ns[i],
                          waves[0][i],
                          waves[1][i])));
      findings.add(
          Chart.of(
              name,
              "Pulse for the " + name,
              Axis.of("time", "ns"),
              Axis.of("amplitude", "MHz"),
              Curve.line("I", ns, waves[0]),
              Curve.line("Q", ns, waves[1])));
    }
    return new Study.Result(
        findings
            .add(table)
            .note(
                "Simulated, on four levels and without decoherence. The tuner is not told lab.hidden_gain or lab.hidden_offset_mhz.")
            .build(),
        csv.toString());
  }

  /** Returns a qubit's detuning for each state of the other three. */
  private static double[] shifts(Transmons qubits, int qubit) {
    return IntStream.range(0, 16)
        .filter(state -> (state >> qubit & 1) == 0)
        .mapToDouble(
            state ->
                IntStream.range(0, 4)
                    .filter(q -> (state >> q & 1) == 1)
                    .mapToDouble(q -> qubits.zz(qubit, q))
                    .sum())
        .toArray();
  }

  private static double error(double[] shifts, DoubleFunction<Matrix> gate) {
    return mean(shifts, shift -> ShapedPulse.infidelity(gate.apply(shift)));
  }

  private static double mean(double[] shifts, DoubleUnaryOperator function) {
    return Arrays.stream(shifts).map(function).average().orElse(0);
  }

  /** The drive's own phase defines the X axis, so an offset that all pulses share is no error. */
  private double playedError(double[] shifts) {
    List<Matrix> gates = Arrays.stream(shifts).mapToObj(this::played).toList();
    DoubleUnaryOperator error =
        axis ->
            gates.stream()
                .mapToDouble(
                    gate -> ShapedPulse.infidelity(aboutZ(axis).times(gate).times(aboutZ(-axis))))
                .average()
                .orElse(0);
    return error.applyAsDouble(CurveFit.minimum(error, -Math.PI, Math.PI, 25));
  }

  private Matrix played(double shift) {
    return played(shift + lab.offset - frequency, gain, virtualZ);
  }

  private Matrix played(double detuning, double scale, double turn) {
    return aboutZ(turn / 2)
        .times(pulse.propagator(detuning, lab.gain * scale))
        .times(aboutZ(turn / 2));
  }

  private static Matrix aboutZ(double angle) {
    return Matrix.phases(0, angle, 2 * angle, 3 * angle);
  }

  /**
   * A robust pulse is exact for no state of the neighbours, so tuning it for one would spoil it for
   * the others. The fine steps are run for each state, and take the mean of what they find.
   */
  private void tune(double[] shifts) {
    frequency = ramsey();
    double[] detunings =
        Arrays.stream(shifts).map(shift -> shift + lab.offset - frequency).toArray();
    gain = mean(detunings, this::rabi);
    for (int repeats : new int[] {3, 3, 8, 8}) {
      virtualZ = mean(detunings, detuning -> thereAndBack(detuning, repeats));
      gain = mean(detunings, detuning -> wholeTurns(detuning, repeats));
    }
  }

  private double rabi(double detuning) {
    return Lab.amplify(1, 0.2, 1, (scale, n) -> excited(played(detuning, scale, 0), 2));
  }

  /** Finds the virtual Z at which a quarter turn and its opposite cancel. */
  private double thereAndBack(double detuning, int repeats) {
    return Lab.amplify(
        virtualZ,
        0.8 / repeats,
        repeats,
        (turn, n) -> 1 - excited(aboutZ(Math.PI).times(played(detuning, gain, turn)), 2 * (int) n));
  }

  /** Finds the gain at which four pulses make a whole turn. */
  private double wholeTurns(double detuning, int repeats) {
    return Lab.amplify(
        gain,
        0.15 / repeats,
        repeats,
        (scale, n) -> 1 - excited(played(detuning, scale, virtualZ), 4 * (int) n));
  }

  /**
   * Finds the frequency of the fringes, whatever phase the untuned pulses give them. A deliberate
   * turn tells its sign.
   */
  private double ramsey() {
    Matrix quarter = played(lab.offset, 1, 0);
    double[] waits = CurveFit.grid(0, RAMSEY_US, 81);
    double[] fringes =
        Arrays.stream(waits)
            .map(
                wait ->
                    excited(
                        quarter
                            .times(aboutZ(-2 * Math.PI * (lab.offset + DELIBERATE_MHZ) * wait))
                            .times(quarter),
                        1))
            .toArray();
    double mean = Arrays.stream(fringes).average().orElse(0);
    DoubleUnaryOperator strength =
        f ->
            IntStream.range(0, waits.length)
                .mapToObj(i -> Phase.ofTurns(f * waits[i]).multiply(fringes[i] - mean))
                .reduce(Complex.ZERO, Complex::add)
                .norm();
    return CurveFit.minimum(
            f -> -strength.applyAsDouble(f), DELIBERATE_MHZ / 2, 1.5 * DELIBERATE_MHZ, 100)
        - DELIBERATE_MHZ;
  }

  private double excited(Matrix gate, int times) {
    Matrix total = Stream.generate(() -> gate).limit(times).reduce(Matrix::times).orElseThrow();
    return lab.read(1 - total.re(0, 0) * total.re(0, 0) - total.im(0, 0) * total.im(0, 0));
  }
}
