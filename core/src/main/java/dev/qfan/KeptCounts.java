package dev.qfan;

import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Register;
import dev.qfan.simulate.PostSelection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The counts that are left after post-selection, in the user's own registers. Immutable. */
public final class KeptCounts {
  private final Counts kept;
  private final long allShots;
  private final int checks;

  KeptCounts(Counts all, List<List<Integer>> detectors) {
    allShots = all.shots();
    checks = detectors.size();
    var registers = new ArrayList<Register>();
    var userBits = new ArrayList<Integer>();
    for (Register register : all.registers()) {
      if (!register.isOwn()) {
        registers.add(new Register(register.name(), userBits.size(), register.size()));
        userBits.addAll(register.indices());
      }
    }
    Counts.Builder builder = Counts.builder(registers);
    for (int outcome = 0; outcome < all.distinct(); outcome++) {
      if (PostSelection.isKept(all, outcome, detectors)) {
        var bits = new BitSet();
        for (int i = 0; i < userBits.size(); i++) {
          bits.set(i, all.bit(outcome, userBits.get(i)));
        }
        builder.add(bits, all.count(outcome));
      }
    }
    kept = builder.build();
  }

  /** Returns how often each outcome was seen and kept, spelt as in Qiskit. */
  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(kept.toMap());
  }

  /** Returns the share of shots that were kept. */
  public double kept() {
    return (double) kept.shots() / allShots;
  }

  /** Returns {@link #counts} as a JSON object. */
  public String toText() {
    return kept.toJson();
  }

  /** Returns a line for a terminal. */
  public String summary() {
    return String.format(
        Locale.ROOT,
        "Kept %d of %d shots (%.1f%%), %s",
        kept.shots(),
        allShots,
        100 * kept(),
        switch (checks) {
          case 0 -> "since the circuit has no flag or parity check";
          case 1 -> "which passed the one check";
          default -> "which passed all " + checks + " checks";
        });
  }
}
