package dev.qfan.circuit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** The values of a condition in a few bits. Digit i of a row's number is the value of its bit i. */
final class TruthTable {
  /** The first six bits vary within a word. */
  private static final long[] LANES = {
    0xAAAAAAAAAAAAAAAAL,
    0xCCCCCCCCCCCCCCCCL,
    0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L,
    0xFFFF0000FFFF0000L,
    0xFFFFFFFF00000000L
  };

  private final List<Integer> bits;
  private final int rows;
  private final BitSet holds;

  TruthTable(Condition condition) {
    bits = condition.bits();
    rows = 1 << bits.size();
    long[] words = new long[Math.max(1, rows / Long.SIZE)];
    for (int w = 0; w < words.length; w++) {
      int word = w;
      words[w] = condition.holdsInLanes(bit -> column(bits.indexOf(bit), word));
    }
    holds = BitSet.valueOf(words).get(0, rows);
  }

  /** Returns the number of rows in which the condition holds. */
  private int count() {
    return holds.cardinality();
  }

  /** Returns the condition as a constant, a value of some bits, its opposite, or a parity. */
  Optional<Condition> asLeaf() {
    if (count() == 0 || count() == rows) {
      return Optional.of(Condition.of(count() > 0));
    }
    var fails = (BitSet) holds.clone();
    fails.flip(0, rows);
    return asValue(holds).or(() -> asValue(fails).map(Condition::negated)).or(this::asParity);
  }

  /** Returns the condition in a form that names bits less than twice for each row. */
  Condition asDecisionTree() {
    return tree(0, bits.size());
  }

  /** Decides on the highest of the bits that still vary, among the rows from the first given. */
  private Condition tree(int first, int varying) {
    if (varying == 0) {
      return Condition.of(holds.get(first));
    }
    Condition clear = tree(first, varying - 1);
    Condition set = tree(first + (1 << (varying - 1)), varying - 1);
    Condition test = Condition.isSet(bits.get(varying - 1));
    return set.equals(clear)
        ? set
        : Conditions.or(Conditions.and(test, set), Conditions.and(test.negated(), clear));
  }

  private Optional<Condition> asValue(BitSet members) {
    int first = members.nextSetBit(0);
    int varying = members.stream().reduce(0, (seen, row) -> seen | (row ^ first));
    if (members.cardinality() != 1 << Integer.bitCount(varying)) {
      return Optional.empty();
    }
    var fixed = new TreeMap<Integer, Boolean>();
    for (int i = 0; i < bits.size(); i++) {
      if ((varying >> i & 1) == 0) {
        fixed.put(bits.get(i), (first >> i & 1) != 0);
      }
    }
    return Optional.of(Conditions.spelling(fixed));
  }

  private Optional<Condition> asParity() {
    var flipping = new ArrayList<Integer>();
    int mask = 0;
    for (int i = 0; i < bits.size(); i++) {
      if (holds.get(1 << i) != holds.get(0)) {
        flipping.add(bits.get(i));
        mask |= 1 << i;
      }
    }
    for (int row = 0; row < rows; row++) {
      if ((holds.get(row) != holds.get(0)) != (Integer.bitCount(row & mask) % 2 == 1)) {
        return Optional.empty();
      }
    }
    Condition odd = Condition.oddParity(flipping);
    return Optional.of(holds.get(0) ? odd.negated() : odd);
  }

  private static long column(int digit, int word) {
    return digit < LANES.length ? LANES[digit] : -(word >> (digit - LANES.length) & 1);
  }
}
