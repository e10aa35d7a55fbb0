package dev.qfan.physics.router;

import dev.qfan.physics.router.Sideband.Drive;
import dev.qfan.physics.solver.CurveFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * The six steps of the paper's appendix C. It knows the design, and sees the device only through
 * measured populations.
 */
final class SwapTuner {
  /** Returns the measured transfer after some swaps, every second one reversed if asked. */
  interface Bench {
    double measure(Drive drive, boolean blocked, int swaps, boolean alternate);
  }

  private final Bench bench;
  private final Drive design;
  private final double designStark;

  /** The tuned drives among which the leakage chose, and that leakage. */
  final List<Drive> tuples = new ArrayList<>();

  final List<Double> leaks = new ArrayList<>();

  /** The best drive after each step, by its name. */
  final Map<String, Drive> steps = new LinkedHashMap<>();

  SwapTuner(Bench bench, Drive design, double designStark) {
    this.bench = bench;
    this.design = design;
    this.designStark = designStark;
  }

  Drive tune() {
    double[] scales = CurveFit.grid(0.82, 1.18, 13);
    double[] stark =
        CurveFit.polynomial(
            scales, Arrays.stream(scales).map(this::chevronPeak).toArray(), 0, 2, 4);
    DoubleFunction<Drive> rough =
        scale ->
            rabiTime(
                scale * design.amplitude(),
                stark[0] + stark[1] * scale * scale + stark[2] * Math.pow(scale, 4),
                design.time() / scale);
    for (double scale : scales) {
      Drive drive = piTrain(piMinusPi(rough.apply(scale), 2), 2);
      tuples.add(drive);
      leaks.add(bench.measure(drive, true, 1, false));
    }
    // The leakage is a parabola near its zero, and a fit averages the shot noise.
    double[] x =
        tuples.stream().mapToDouble(drive -> drive.amplitude() / design.amplitude()).toArray();
    double[] y = leaks.stream().mapToDouble(leak -> leak).toArray();
    double[] cubic = CurveFit.polynomial(x, y, 0, 1, 2, 3);
    double best =
        CurveFit.minimum(
            a -> cubic[0] + a * (cubic[1] + a * (cubic[2] + a * cubic[3])), 0.84, 1.16, 33);
    Drive drive = step("chevron and Rabi", rough.apply(best));
    drive = step("pi minus pi", piMinusPi(drive, 2));
    drive = step("pi train", piTrain(drive, 2));
    drive =
        step(
            "leakage minimum",
            leastLeakage(drive, a -> stark[1] * a * a + stark[2] * Math.pow(a, 4)));
    return step("fine", fine(drive));
  }

  private Drive step(String name, Drive drive) {
    steps.put(name, drive);
    return drive;
  }

  private double chevronPeak(double scale) {
    double width = 0.5 / design.time();
    double span = 0.35 * Math.abs(designStark) * scale * scale + 2.5 + width;
    double centre = design.frequency() + designStark * (scale * scale - 1);
    double[] frequencies =
        CurveFit.grid(centre - span, centre + span, (int) (6 * span / width) + 15);
    return CurveFit.peak(
        frequencies,
        Arrays.stream(frequencies)
            .map(
                f ->
                    bench.measure(
                        new Drive(scale * design.amplitude(), f, design.time() / scale),
                        false,
                        1,
                        false))
            .toArray());
  }

  private Drive rabiTime(double amplitude, double frequency, double guess) {
    double[] times = CurveFit.grid(0.4 * guess, 1.6 * guess, 21);
    return new Drive(
        amplitude,
        frequency,
        CurveFit.peak(
            times,
            Arrays.stream(times)
                .map(time -> bench.measure(new Drive(amplitude, frequency, time), false, 1, false))
                .toArray()));
  }

  private Drive piMinusPi(Drive drive, int repeats) {
    return new Drive(
        drive.amplitude(),
        Lab.amplify(
            drive.frequency(),
            0.3 / drive.time() / repeats,
            repeats,
            (f, n) ->
                1
                    - bench.measure(
                        new Drive(drive.amplitude(), f, drive.time()), false, 2 * (int) n, true)),
        drive.time());
  }

  /**
   * Where the Stark shift is near a line width or more, a sweep of the amplitude would only find
   * the resonance again, so the length is swept.
   */
  private Drive piTrain(Drive drive, int repeats) {
    DoubleFunction<Drive> scaled =
        scale -> new Drive(scale * drive.amplitude(), drive.frequency(), drive.time());
    DoubleFunction<Drive> longer =
        scale -> new Drive(drive.amplitude(), drive.frequency(), scale * drive.time());
    DoubleFunction<Drive> knob = Math.abs(designStark) * drive.time() > 0.3 ? longer : scaled;
    return knob.apply(
        Lab.amplify(
            1,
            0.25 / repeats,
            repeats,
            (scale, n) -> bench.measure(knob.apply(scale), false, 2 * (int) n + 1, false)));
  }

  private Drive fine(Drive from) {
    Drive drive = from;
    for (int round = 0; round < 2; round++) {
      drive = piTrain(piMinusPi(drive, 6), 6);
    }
    return drive;
  }

  /** Compares neighbouring drives by their leakage over several swaps. */
  private Drive leastLeakage(Drive near, DoubleUnaryOperator stark) {
    double from = near.amplitude() / design.amplitude();
    DoubleFunction<Drive> at =
        scale ->
            piTrain(
                piMinusPi(
                    new Drive(
                        near.amplitude() * scale,
                        near.frequency()
                            + stark.applyAsDouble(from * scale)
                            - stark.applyAsDouble(from),
                        near.time() / scale),
                    3),
                3);
    double[] scales = CurveFit.grid(0.95, 1.05, 9);
    double[] parabola =
        CurveFit.polynomial(
            scales,
            Arrays.stream(scales)
                .map(scale -> bench.measure(at.apply(scale), true, 5, false))
                .toArray(),
            0,
            1,
            2);
    return at.apply(
        parabola[2] > 0 ? Math.max(0.95, Math.min(1.05, -parabola[1] / (2 * parabola[2]))) : 1);
  }
}
