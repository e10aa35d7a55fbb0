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

  /** Returns the best entry of the families allowed or, if there is none, the best of all. */
  Entry winner(List<Entry> entries) {
    return ranked(entries).get(0);
  }

  /** Returns the entries with the winner first, and those of the families allowed before others. */
  List<Entry> ranked(List<Entry> entries) {
    return entries.stream()
        .sorted(
            Comparator.<Entry, Boolean>comparing(e -> !options.allows(e.candidate().family()))
                .thenComparing(ranking()))
        .toList();
  }

  private Comparator<Entry> ranking() {
    Comparator<Entry> byErrors =
        Comparator.comparingDouble(Entry::faults)
            .thenComparingDouble(entry -> entry.metrics().errorBudget());
    Comparator<Entry> byTime = Comparator.comparingDouble(entry -> entry.metrics().durationNs());
    return switch (options.goal()) {
      case ERROR -> byErrors.thenComparing(byTime);
      case TIME -> byTime.thenComparing(byErrors);
      case GATES ->
          Comparator.<Entry>comparingInt(entry -> entry.metrics().twoQubitGates())
              .thenComparing(byErrors)
              .thenComparing(byTime);
    };
  }
}
