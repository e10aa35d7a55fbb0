package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Duration;
import dev.qfan.format.classical.BitVector;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** What an expression stands for. */
sealed interface Value {
  /** A whole number of no particular width. */
  record Whole(BigInteger value) implements Value {
    static Whole of(long value) {
      return new Whole(BigInteger.valueOf(value));
    }
  }

  /** A whole number of fixed width, or a truth. It may depend on measurements. */
  record Word(BitVector bits, boolean signed) implements Value {
    static Word of(Condition truth) {
      return new Word(BitVector.of(truth), false);
    }

    Optional<BigInteger> known() {
      return bits.constant()
          .map(
              value ->
                  signed && bits.width() > 0 && value.testBit(bits.width() - 1)
                      ? value.subtract(BigInteger.ONE.shiftLeft(bits.width()))
                      : value);
    }

    BitVector extended(int width) {
      return signed ? bits.signExtended(width) : bits.resized(width);
    }
  }

  /**
   * A real number.
   *
   * @param turnBits the width of an {@code angle}, which wraps round at 2 pi; 0 for a float
   */
  record Real(Angle value, int turnBits) implements Value {
    Real(Angle value) {
      this(value, 0);
    }
  }

  /**
   * A length of time.
   *
   * @param hasUnit false for one of stretches alone, to which either unit may be added
   */
  record Time(Duration duration, boolean hasUnit) implements Value {}

  /**
   * Qubits, or the cells of bits. A single one is repeated when a gate is broadcast; a register of
   * one is not.
   */
  record Wires(boolean quantum, List<Integer> indices, boolean single) implements Value {}

  record Array(List<Value> members) implements Value {}

  /** A variable that holds a whole number or a truth, in cells of the classical memory. */
  record Cells(List<Integer> indices, Type type) implements Value {}

  /** A variable whose value must be known at compile time. */
  final class Holder implements Value {
    final Type type;

    /** How many tests of measured bits enclose its declaration. */
    final int branchDepth;

    Value value;

    Holder(Type type, int branchDepth, Value value) {
      this.type = type;
      this.branchDepth = branchDepth;
      this.value = value;
    }
  }
}
