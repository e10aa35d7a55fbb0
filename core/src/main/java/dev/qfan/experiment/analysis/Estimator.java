package dev.qfan.experiment.analysis;

import dev.qfan.experiment.Setting;
import dev.qfan.findings.Findings;
import dev.qfan.simulate.shot.Dice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one kind of experiment makes of its counts. */
interface Estimator {
  /** Returns the circuits that it uses. */
  List<Setting> settings();

  /** Returns the numbers whose means it needs, for one shot of a circuit. */
  double[] values(Setting setting, Reading shot);

  /**
   * Returns its figures, the main one first, from the means of each circuit.
   *
   * @param dice for anything else to resample, or null for the estimate itself
   */
  double[] figures(List<double[]> means, @Nullable Dice dice);

  /** Returns the key of the main figure. */
  String headline();

  String title();

  void describe(Estimate estimate, Findings.Builder findings);

  default int resamplings() {
    return 200;
  }
}
