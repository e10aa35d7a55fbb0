package dev.qfan.compile;

import java.util.List;

/** A structure that was found, the protocols weighed for it, and the one that won. */
public record Choice(String structure, List<Weighed> weighed, String winner) {
  public Choice {
    weighed = List.copyOf(weighed);
  }

  /**
   * A protocol and its predicted cost.
   *
   * @param ranked the faults that it was judged by: with flags, only those that do harm unseen
   */
  public record Weighed(String protocol, double errorBudget, double durationNs, double ranked) {}
}
