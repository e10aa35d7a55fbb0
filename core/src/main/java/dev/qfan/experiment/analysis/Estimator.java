package dev.qfan.experiment.analysis;

import dev.qfan.experiment.Setting;
import dev.qfan.findings.Findings;
import java.util.List;

/** What one kind of experiment makes of its counts. */
interface Estimator {
  /** Returns the circuits that it uses. */
  List<Setting> settings();

  /** Returns the observables whose means it needs from a circuit. */
  List<Observable> observables(Setting setting);

  /** Returns its figures, the main one first, from the means of each circuit. */
  double[] figures(List<Sample.Means> means);

  /** Mends the figures whose plain value is biased, or whose plain error bar is too short. */
  default void correct(Estimate estimate) {}

  /** Returns the key of the main figure. */
  String headline();

  String title();

  void describe(Estimate estimate, Findings.Builder findings);

  /** Says which conclusions rest on the readout mitigation. */
  default void compare(Estimate mitigated, Estimate asRead, Findings.Builder findings) {}
}
