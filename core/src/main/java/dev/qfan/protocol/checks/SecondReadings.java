package dev.qfan.protocol.checks;

import dev.qfan.device.Qubit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The final bits whose misreading no other check sees, and which are therefore compared with a
 * second reading. That catches all misreadings but those of a qubit that relaxed early in the
 * first, since it then reads 0 twice. It also discards the shots in which the second reading is
 * wrong.
 */
final class SecondReadings {
  private record Comparison(int bit, double caught, double discarded) {}

  private final boolean allowed;
  private final List<Comparison> comparisons = new ArrayList<>();
  private double caught;
  private double discarded;

  SecondReadings(boolean allowed) {
    this.allowed = allowed;
  }

  double caught() {
    return caught;
  }

  double discarded() {
    return discarded;
  }

  void clear() {
    comparisons.clear();
    caught = 0;
    discarded = 0;
  }

  /** Compares a bit if that is worth it, and returns the faults that this catches. */
  double add(int bit, Qubit qubit) {
    double misread = qubit.readout().flipFaults();
    double independent = misread - qubit.readout().durationNs() / (4 * qubit.t1());
    if (!allowed || independent <= 0) {
      return 0;
    }
    comparisons.add(new Comparison(bit, independent, independent + misread));
    caught += independent;
    discarded += independent + misread;
    return independent;
  }

  /** Returns about how many faults go unseen after all, if only so many may be discarded. */
  double forgone(double mostDiscarded) {
    return discarded <= mostDiscarded ? 0 : caught * (1 - Math.max(0, mostDiscarded) / discarded);
  }

  /** Returns the bits to compare within a limit, those that catch the most for a shot first. */
  List<Integer> bits(double mostDiscarded) {
    comparisons.sort(Comparator.comparingDouble(each -> each.discarded() / each.caught()));
    var bits = new ArrayList<Integer>();
    double left = mostDiscarded;
    for (Comparison comparison : comparisons) {
      if (comparison.discarded() <= left) {
        left -= comparison.discarded();
        bits.add(comparison.bit());
      }
    }
    return bits;
  }
}
