package dev.qfan.circuit;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * A Boolean expression over classical bits. The two kinds that hardware and the protocols know best
 * are its leaves: that some bits spell a value, and that they have a parity. {@link Conditions}
 * builds the others, and gives a leaf wherever one will do.
 */
public final class Condition {
  public static final Condition TRUE = equalTo(List.of(), BigInteger.ZERO);
  public static final Condition FALSE = equalTo(List.of(), BigInteger.ONE);

  /** What a condition tests. */
  public enum Kind {
    /** The bits spell the value, lowest bit first. A test of one bit is always of this kind. */
    EQUALS,
    /** The exclusive or of the bits is the value. */
    PARITY,
    NOT,
    AND,
    OR,
    XOR
  }

  private final Kind kind;
  private final List<Integer> bits;
  private final BigInteger value;
  private final List<Condition> operands;
  private final long size;

  private Condition(Kind kind, List<Integer> bits, BigInteger value, List<Condition> operands) {
    this.kind = kind == Kind.PARITY && bits.size() <= 1 ? Kind.EQUALS : kind;
    this.bits = List.copyOf(bits);
    this.value = value;
    this.operands = List.copyOf(operands);
    long terms = operands.isEmpty() ? bits.size() : 0;
    for (Condition operand : operands) {
      terms += operand.size;
    }
    size = terms;
  }

  public static Condition of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  public static Condition isSet(int bit) {
    return equalTo(List.of(bit), BigInteger.ONE);
  }

  public static Condition equalTo(List<Integer> bits, BigInteger value) {
    return new Condition(Kind.EQUALS, bits, value, List.of());
  }

  public static Condition oddParity(List<Integer> bits) {
    return new Condition(Kind.PARITY, bits, BigInteger.ONE, List.of());
  }

  static Condition compound(Kind kind, List<Condition> operands) {
    var read = new TreeSet<Integer>();
    operands.forEach(operand -> read.addAll(operand.bits));
    return new Condition(kind, List.copyOf(read), BigInteger.ZERO, operands);
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the bits that are read, each once. */
  public List<Integer> bits() {
    return bits;
  }

  /** Returns the value with which a leaf compares its bits, or their parity. */
  public BigInteger value() {
    if (isCompound()) {
      throw new IllegalStateException(this + " compares with no single value");
    }
    return value;
  }

  public boolean parity() {
    return kind == Kind.PARITY;
  }

  /** Returns what a compound condition is made of. */
  public List<Condition> operands() {
    return operands;
  }

  public boolean isCompound() {
    return !operands.isEmpty();
  }

  public boolean isConstant() {
    return bits.isEmpty();
  }

  /** Returns whether this tests one bit or a parity. */
  public boolean isLinear() {
    return !isCompound() && (parity() || bits.size() == 1) && value.bitLength() <= 1;
  }

  /** Returns how often bits are named when this is written out. */
  public long size() {
    return size;
  }

  public Condition negated() {
    if (isLinear() || isConstant()) {
      return new Condition(
          kind, bits, value.signum() == 0 ? BigInteger.ONE : BigInteger.ZERO, operands);
    }
    return kind == Kind.NOT ? operands.get(0) : compound(Kind.NOT, List.of(this));
  }

  public boolean holds(IntPredicate isSet) {
    return holdsInLanes(bit -> isSet.test(bit) ? 1 : 0) << 63 != 0;
  }

  /** Evaluates 64 cases at once: each bit's word, and the result, have a lane for each case. */
  public long holdsInLanes(IntToLongFunction wordOf) {
    long result = kind == Kind.AND ? -1 : 0;
    switch (kind) {
      case EQUALS -> {
        result = value.bitLength() <= bits.size() ? -1 : 0;
        for (int i = 0; i < bits.size(); i++) {
          result &= wordOf.applyAsLong(bits.get(i)) ^ (value.testBit(i) ? 0 : -1);
        }
      }
      case PARITY -> {
        result = value.testBit(0) ? 0 : -1;
        for (int i = 0; i < bits.size(); i++) {
          result ^= wordOf.applyAsLong(bits.get(i));
        }
      }
      case NOT -> result = ~operands.get(0).holdsInLanes(wordOf);
      case AND, OR, XOR -> {
        for (Condition operand : operands) {
          long word = operand.holdsInLanes(wordOf);
          result =
              kind == Kind.AND ? result & word : kind == Kind.OR ? result | word : result ^ word;
        }
      }
    }
    return result;
  }

  /** Returns the same test of other bits. No two bits may get the same name. */
  public Condition map(IntUnaryOperator rename) {
    return isCompound()
        ? compound(kind, operands.stream().map(operand -> operand.map(rename)).toList())
        : new Condition(kind, bits.stream().map(rename::applyAsInt).toList(), value, operands);
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Condition that
            && kind == that.kind
            && bits.equals(that.bits)
            && value.equals(that.value)
            && operands.equals(that.operands));
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), bits, value, operands);
  }

  @Override
  public String toString() {
    return isCompound()
        ? kind + operands.toString()
        : (parity() ? "parity of " : "bits ") + bits + " == " + value;
  }
}
