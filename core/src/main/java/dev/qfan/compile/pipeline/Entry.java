package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Choice;
import dev.qfan.device.Metrics;
import java.util.List;

/**
 * A candidate in native gates, ready to be judged.
 *
 * @param steps the candidate's rewrites, and those that lowered it
 */
record Entry(Candidate candidate, List<Rewrite> steps, Metrics metrics) {
  Circuit circuit() {
    return steps.get(steps.size() - 1).after();
  }

  Choice.Weighed weighed() {
    return new Choice.Weighed(candidate.protocol(), metrics.errorBudget(), metrics.durationNs());
  }
}
