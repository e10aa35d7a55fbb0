package dev.qfan.simulate;

import dev.qfan.circuit.Counts;
import java.util.List;

/** What flags and parity checks make of some counts. */
public final class PostSelection {
  private PostSelection() {}

  /** Returns the share of shots in which each list of bits has even parity. */
  public static double keptShare(Counts counts, List<List<Integer>> detectors) {
    long kept = 0;
    for (int outcome = 0; outcome < counts.distinct(); outcome++) {
      kept += isKept(counts, outcome, detectors) ? counts.count(outcome) : 0;
    }
    return kept / (double) counts.shots();
  }

  /** Returns whether each list of bits has even parity in one outcome. */
  public static boolean isKept(Counts counts, int outcome, List<List<Integer>> detectors) {
    for (List<Integer> detector : detectors) {
      boolean odd = false;
      for (int bit : detector) {
        odd ^= counts.bit(outcome, bit);
      }
      if (odd) {
        return false;
      }
    }
    return true;
  }
}
