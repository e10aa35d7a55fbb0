package dev.qfan.physics.router;

import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.solver.Shots;
import dev.qfan.physics.study.Parameters;
import dev.qfan.physics.study.Study;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * What separates an experimenter from the model: finite shots, readout errors, and a drive line
 * whose gain and frequency are a little off.
 */
final class Lab {
  final Shots shots;
  final double readoutError;
  final double gain;
  final double offset;

  Lab(Study.Inputs inputs) {
    Parameters lab = inputs.parameters().section("lab");
    shots = new Shots(lab.integer("shots", 100, 100_000), inputs.random());
    readoutError = lab.number("readout_error", 0, 0.2);
    gain = lab.number("hidden_gain", 0.88, 1.12);
    offset = lab.number("hidden_offset_mhz", -2, 2);
  }

  double read(double probability) {
    return shots.fraction(readoutError + (1 - 2 * readoutError) * probability);
  }

  /**
   * Finds the setting at which a sequence succeeds for every number of repeats. The product over
   * the repeats is one narrow peak.
   *
   * @param success takes a setting and a number of repeats
   */
  static double amplify(double centre, double span, int mostRepeats, DoubleBinaryOperator success) {
    double[] settings = CurveFit.grid(centre - span, centre + span, 25);
    return CurveFit.peak(
        settings,
        Arrays.stream(settings)
            .map(
                setting ->
                    IntStream.rangeClosed(1, mostRepeats)
                        .mapToDouble(n -> success.applyAsDouble(setting, n))
                        .reduce(1, (a, b) -> a * b))
            .toArray());
  }
}
