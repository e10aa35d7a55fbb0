package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Choice;
import dev.qfan.device.Metrics;
import dev.qfan.protocol.flags.Outlook;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A candidate in native gates, ready to be judged.
 *
 * @param steps the candidate's rewrites, and those that lowered it; none if they were dropped
 * @param outlook what post-selection achieves, or null if flags were not asked for
 */
record Entry(Candidate candidate, List<Rewrite> steps, Metrics metrics, @Nullable Outlook outlook) {
  /** Returns the faults that count: with flags, only those that do harm unseen. */
  double faults() {
    return outlook == null ? metrics.errorBudget() : outlook.unseen();
  }

  /**
   * Returns this entry with only what the judge needs. {@link Finisher#restored} undoes it. One
   * that detects errors stays whole, since lowering its candidate again would not bring back its
   * checks.
   */
  Entry withoutSteps() {
    return outlook != null ? this : new Entry(candidate, List.of(), metrics, null);
  }

  Circuit circuit() {
    return steps.get(steps.size() - 1).after();
  }

  Choice.Weighed weighed() {
    return new Choice.Weighed(
        candidate.protocol(), metrics.errorBudget(), metrics.durationNs(), faults());
  }
}
