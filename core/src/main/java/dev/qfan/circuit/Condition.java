package dev.qfan.circuit;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * A test of classical bits: that they spell {@code value}, lowest bit first, or, if {@code parity},
 * that their exclusive or is {@code value}. A test of one bit is never a parity.
 */
public record Condition(List<Integer> bits, BigInteger value, boolean parity) {
  public Condition {
    bits = List.copyOf(bits);
    parity = parity && bits.size() != 1;
  }

  public static Condition isSet(int bit) {
    return equalTo(List.of(bit), BigInteger.ONE);
  }

  public static Condition equalTo(List<Integer> bits, BigInteger value) {
    return new Condition(bits, value, false);
  }

  public static Condition oddParity(List<Integer> bits) {
    return new Condition(bits, BigInteger.ONE, true);
  }

  /** Returns whether this tests one bit or a parity, so that its opposite is a condition too. */
  public boolean isLinear() {
    return (parity || bits.size() == 1) && value.bitLength() <= 1;
  }

  /** Returns the opposite of a {@link #isLinear linear} condition. */
  public Condition negated() {
    return new Condition(bits, value.flipBit(0), parity);
  }

  public boolean holds(IntPredicate isSet) {
    boolean odd = false;
    boolean same = value.bitLength() <= bits.size();
    for (int i = 0; i < bits.size(); i++) {
      boolean set = isSet.test(bits.get(i));
      odd ^= set;
      same &= set == value.testBit(i);
    }
    return parity ? odd == value.testBit(0) : same;
  }

  public Condition map(IntUnaryOperator rename) {
    return new Condition(bits.stream().map(rename::applyAsInt).toList(), value, parity);
  }
}
