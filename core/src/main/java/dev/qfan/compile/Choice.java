package dev.qfan.compile;

import java.util.List;

/** A structure that was found, the protocols weighed for it, and the one that won. */
public record Choice(String structure, List<Weighed> weighed, String winner) {
  public Choice {
    weighed = List.copyOf(weighed);
  }

  /** A protocol and its predicted cost. */
  public record Weighed(String protocol, double errorBudget, double durationNs) {}
}
