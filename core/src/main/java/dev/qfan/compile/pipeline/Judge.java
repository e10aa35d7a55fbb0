package dev.qfan.compile.pipeline;

import dev.qfan.compile.Options;
import java.util.Comparator;
import java.util.List;

/** Picks the best of the lowered candidates. The earlier one wins a tie. */
final class Judge {
  private final Options options;

  Judge(Options options) {
    this.options = options;
  }

  /** Returns the best candidate of the families allowed or, if there is none, the best of all. */
  LoweredCandidate winner(List<LoweredCandidate> entries) {
    return ranked(entries).get(0);
  }

  /**
   * Returns the candidates with the winner first, and those of the families allowed before others.
   */
  List<LoweredCandidate> ranked(List<LoweredCandidate> entries) {
    return entries.stream()
        .sorted(
            Comparator.<LoweredCandidate, Boolean>comparing(
                    e -> !options.allows(e.candidate().family()))
                .thenComparing(ranking()))
        .toList();
  }

  private Comparator<LoweredCandidate> ranking() {
    Comparator<LoweredCandidate> byErrors =
        Comparator.comparingDouble(LoweredCandidate::faults)
            .thenComparingDouble(entry -> entry.metrics().errorBudget());
    Comparator<LoweredCandidate> byTime =
        Comparator.comparingDouble(entry -> entry.metrics().durationNs());
    return switch (options.goal()) {
      case ERROR -> byErrors.thenComparing(byTime);
      case TIME -> byTime.thenComparing(byErrors);
      case GATES ->
          Comparator.<LoweredCandidate>comparingInt(entry -> entry.metrics().twoQubitGates())
              .thenComparing(byErrors)
              .thenComparing(byTime);
    };
  }
}
