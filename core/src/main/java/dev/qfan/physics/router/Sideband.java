package dev.qfan.physics.router;

import dev.qfan.algebra.Rotation;
import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.study.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The controlled iSWAP to one output, as a two-level system for each state of the switch, whose
 * Stark shift follows the pulse's Gaussian ramps.
 */
final class Sideband {
  private static final int RAMP_SLICES = 8;

  /** One swap, which is two equal pulses. */
  record Drive(double amplitude, double frequency, double time) {}

  final int which;
  private final int turns;
  private final double ramp;

  /**
   * The amplitude that a square pulse would need without a Stark shift. Polynomials are in
   * multiples of it.
   */
  private final double unit;

  private final double[][] frequencies = new double[2][];
  private final double[][] rabis = new double[2][];

  Sideband(Parameters parameters, Spectrum spectrum, int which) {
    this.which = which;
    turns = new Transmons(parameters).blockedTurns(which);
    ramp = parameters.section("swap").microseconds("ramp_ns", 0, 10);
    var floquet = new Floquet(spectrum, which);
    double perAmplitude =
        floquet
            .resonance(
                spectrum.swapState(which, which, false), spectrum.swapState(which, which, true), 1)
            .rabi();
    unit = spectrum.blockingShift(which) / (2 * Transmons.blockingProduct(turns)) / perAmplitude;
    double[] scaled = CurveFit.grid(0.05, 1.25, 7);
    for (int level : new int[] {which, 1 - which}) {
      int before = spectrum.swapState(which, level, false);
      int after = spectrum.swapState(which, level, true);
      List<Floquet.Resonance> points =
          Arrays.stream(scaled)
              .mapToObj(
                  a ->
                      level == which
                          ? floquet.resonance(before, after, a * unit)
                          : floquet.seenFrom(resonance(false, a * unit), before, after, a * unit))
              .toList();
      frequencies[level] =
          CurveFit.polynomial(
              scaled,
              points.stream().mapToDouble(Floquet.Resonance::frequency).toArray(),
              0,
              2,
              4,
              6);
      rabis[level] =
          CurveFit.polynomial(
              scaled, points.stream().mapToDouble(Floquet.Resonance::rabi).toArray(), 1, 3, 5);
    }
  }

  /**
   * Returns both swaps. Seven quanta are enough for four drive quanta above the three of a swap.
   */
  static List<Sideband> both(Parameters parameters) {
    Spectrum spectrum = Spectrum.of(parameters, 7);
    return List.of(new Sideband(parameters, spectrum, 0), new Sideband(parameters, spectrum, 1));
  }

  double resonance(boolean blocked, double amplitude) {
    return even(frequencies[blocked ? 1 - which : which], amplitude / unit);
  }

  double rabi(boolean blocked, double amplitude) {
    return amplitude / unit * even(rabis[blocked ? 1 - which : which], amplitude / unit);
  }

  /**
   * Returns what a whole swap does to the two levels. Reversing the drive's phase turns it about Z
   * by pi.
   */
  Rotation swap(Drive drive, boolean blocked) {
    Rotation rising = Rotation.IDENTITY;
    Rotation falling = Rotation.IDENTITY;
    double edge = Math.min(ramp, drive.time / 4);
    for (int slice = 0; slice < RAMP_SLICES; slice++) {
      // A ramp spans 2 sqrt 2 standard deviations.
      Rotation step =
          hold(
              drive,
              blocked,
              Math.exp(-4 * Math.pow(1 - (slice + 0.5) / RAMP_SLICES, 2)),
              edge / RAMP_SLICES);
      rising = rising.then(step);
      falling = step.then(falling);
    }
    Rotation half = rising.then(hold(drive, blocked, 1, drive.time / 2 - 2 * edge)).then(falling);
    return half.then(half);
  }

  static double transfer(Rotation rotation) {
    return rotation.x() * rotation.x() + rotation.y() * rotation.y();
  }

  /** Returns the drive that swaps fully, and leaves the blocked branch where it was. */
  Drive design() {
    Drive rough = new Drive(unit, resonance(false, unit), 0.5 / rabi(false, unit) + 2 * ramp);
    Function<double[], Drive> at =
        p ->
            new Drive(
                rough.amplitude * p[0],
                resonance(false, rough.amplitude * p[0]) + p[1],
                rough.time * p[2]);
    return at.apply(
        CurveFit.leastSquares(
            p -> {
              Rotation open = swap(at.apply(p), false);
              Rotation shut = swap(at.apply(p), true);
              return new double[] {open.w(), open.z(), shut.x(), shut.y()};
            },
            new double[] {1, 0, 1},
            60));
  }

  private Rotation hold(Drive drive, boolean blocked, double envelope, double time) {
    double rabi = rabi(blocked, envelope * drive.amplitude);
    double detuning = resonance(blocked, envelope * drive.amplitude) - drive.frequency;
    double rate = Math.hypot(rabi, detuning);
    double sine = rate == 0 ? 0 : Math.sin(Math.PI * rate * time) / rate;
    return new Rotation(Math.cos(Math.PI * rate * time), sine * rabi, 0, sine * detuning);
  }

  private static double even(double[] coefficients, double x) {
    double sum = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = sum * x * x + coefficients[k];
    }
    return sum;
  }
}
