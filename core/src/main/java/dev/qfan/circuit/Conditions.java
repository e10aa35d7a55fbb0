package dev.qfan.circuit;

import dev.qfan.circuit.Condition.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Boolean algebra on conditions. Constants fold, and values and parities stay single leaves. */
public final class Conditions {
  /** An expression in this many bits is checked, by its truth table, for being a leaf. */
  private static final int MOST_RECOGNISED = 10;

  private Conditions() {}

  public static Condition and(Condition a, Condition b) {
    return all(List.of(a, b));
  }

  public static Condition or(Condition a, Condition b) {
    return any(List.of(a, b));
  }

  public static Condition xor(Condition a, Condition b) {
    return odd(List.of(a, b));
  }

  /** Returns the condition that is {@code then} where a test holds, and else {@code otherwise}. */
  public static Condition choose(Condition test, Condition then, Condition otherwise) {
    if (then.equals(otherwise)) {
      return then;
    }
    Condition opposite = test.negated();
    if (then.equals(Condition.TRUE) || then.equals(test)) {
      return or(test, otherwise);
    }
    if (otherwise.equals(Condition.TRUE) || otherwise.equals(opposite)) {
      return or(opposite, then);
    }
    // A branch often flips a bit, and then a parity can stay a parity.
    Condition change = xor(then, otherwise);
    return change.isConstant() || change.size() < then.size()
        ? xor(otherwise, and(test, change))
        : or(and(test, then), and(opposite, otherwise));
  }

  public static Condition all(List<Condition> parts) {
    var wanted = new TreeMap<Integer, Boolean>();
    var others = new LinkedHashSet<Condition>();
    for (Condition part : flattened(parts, Kind.AND)) {
      if (part.kind() != Kind.EQUALS) {
        others.add(part);
      } else if (!require(part, wanted)) {
        return Condition.FALSE;
      }
    }
    return joined(Kind.AND, spelling(wanted), others);
  }

  public static Condition any(List<Condition> parts) {
    var others = new LinkedHashSet<Condition>();
    for (Condition part : flattened(parts, Kind.OR)) {
      if (!part.isConstant()) {
        others.add(part);
      } else if (part.holds(bit -> false)) {
        return Condition.TRUE;
      }
    }
    return joined(Kind.OR, Condition.FALSE, others);
  }

  /** Returns the condition that an odd number of some conditions hold. */
  public static Condition odd(List<Condition> parts) {
    var bits = new LinkedHashSet<Integer>();
    var others = new LinkedHashSet<Condition>();
    boolean inverted = false;
    for (Condition part : flattened(parts, Kind.XOR)) {
      if (part.isLinear() || part.isConstant()) {
        inverted ^= part.holds(bit -> false);
        part.bits().forEach(bit -> toggle(bits, bit));
      } else {
        toggle(others, part);
      }
    }
    Condition odd = joined(Kind.XOR, Condition.oddParity(List.copyOf(bits)), others);
    return inverted ? odd.negated() : odd;
  }

  /** Returns a condition with each of its bits replaced by another condition. */
  public static Condition substitute(Condition condition, IntFunction<Condition> valueOf) {
    var parts = new ArrayList<Condition>();
    condition.operands().forEach(operand -> parts.add(substitute(operand, valueOf)));
    for (int i = 0; !condition.isCompound() && i < condition.bits().size(); i++) {
      Condition bit = valueOf.apply(condition.bits().get(i));
      parts.add(condition.parity() || condition.value().testBit(i) ? bit : bit.negated());
    }
    return switch (condition.kind()) {
      case EQUALS -> condition.value().bitLength() > parts.size() ? Condition.FALSE : all(parts);
      case PARITY -> condition.value().testBit(0) ? odd(parts) : odd(parts).negated();
      case NOT -> parts.get(0).negated();
      case AND -> all(parts);
      case OR -> any(parts);
      case XOR -> odd(parts);
    };
  }

  /** Returns what is left of a condition once one of its bits is known. */
  public static Condition given(Condition condition, int known, boolean isSet) {
    return substitute(condition, bit -> bit == known ? Condition.of(isSet) : Condition.isSet(bit));
  }

  /**
   * Returns true if two conditions always agree; false if they do not, or are too tangled to tell.
   */
  public static boolean areEquivalent(Condition a, Condition b) {
    return a.equals(b) || DecisionDiagram.agree(a, b);
  }

  private static List<Condition> flattened(List<Condition> parts, Kind kind) {
    var flat = new ArrayList<Condition>();
    parts.forEach(part -> flat.addAll(part.kind() == kind ? part.operands() : List.of(part)));
    return flat;
  }

  /** Notes the bit values that a leaf asks for. Returns false if they cannot all be had. */
  private static boolean require(Condition leaf, Map<Integer, Boolean> wanted) {
    for (int i = 0; i < leaf.bits().size(); i++) {
      Boolean before = wanted.put(leaf.bits().get(i), leaf.value().testBit(i));
      if (before != null && before != leaf.value().testBit(i)) {
        return false;
      }
    }
    return leaf.value().bitLength() <= leaf.bits().size();
  }

  static Condition spelling(SortedMap<Integer, Boolean> wanted) {
    var digits = new StringBuilder();
    wanted.values().forEach(set -> digits.append(set ? '1' : '0'));
    return Condition.equalTo(
        List.copyOf(wanted.keySet()), new BigInteger(digits.append('0').reverse().toString(), 2));
  }

  /** Joins some operands with a leaf, which is left out if it is constant. */
  private static Condition joined(Kind kind, Condition leaf, Set<Condition> others) {
    var operands = new ArrayList<>(others);
    if (!leaf.isConstant() || others.isEmpty()) {
      operands.add(0, leaf);
    }
    if (operands.size() == 1) {
      return operands.get(0);
    }
    Condition whole = Condition.compound(kind, operands);
    if (whole.bits().size() > MOST_RECOGNISED) {
      return whole;
    }
    var table = new TruthTable(whole);
    // Arithmetic on a few bits would otherwise grow without bound.
    return table
        .asLeaf()
        .orElseGet(() -> whole.size() > 2L << whole.bits().size() ? table.asDecisionTree() : whole);
  }

  private static <T> void toggle(Set<T> set, T member) {
    if (!set.remove(member)) {
      set.add(member);
    }
  }
}
