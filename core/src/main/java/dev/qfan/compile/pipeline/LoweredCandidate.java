package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Choice;
import dev.qfan.device.Metrics;
import dev.qfan.protocol.flags.FlagForecast;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A candidate in native gates, ready to be judged.
 *
 * @param steps the candidate's rewrites, and those that lowered it; none if they were dropped
 * @param flagForecast what post-selection achieves, or null if flags were not asked for
 */
record LoweredCandidate(
    Candidate candidate,
    List<Rewrite> steps,
    Metrics metrics,
    @Nullable FlagForecast flagForecast) {
  /** Returns the faults that count: with flags, only those that do harm unseen. */
  double faults() {
    return flagForecast == null ? metrics.errorBudget() : flagForecast.unseen();
  }

  /**
   * Returns this candidate with only what the judge needs. {@link CandidateLowering#restored}
   * undoes it. One that detects errors stays whole, since lowering its candidate again would not
   * bring back its checks.
   */
  LoweredCandidate withoutSteps() {
    return flagForecast != null ? this : new LoweredCandidate(candidate, List.of(), metrics, null);
  }

  Circuit circuit() {
    return steps.get(steps.size() - 1).after();
  }

  Choice.Weighed weighed() {
    return new Choice.Weighed(
        candidate.protocol(), metrics.errorBudget(), metrics.durationNs(), faults());
  }
}
