package dev.qfan.format.classical;

import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditions;
import dev.qfan.circuit.Operations;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An unsigned number whose digits, lowest first, are conditions on measured bits. A result is as
 * wide as the wider operand, and wraps round.
 */
public record BitVector(List<Condition> digits) {
  /** The most bits that one digit may name. Arithmetic can double that with each step. */
  private static final int LARGEST_DIGIT = 100_000;

  /** Wider numbers are compared half by half, so that the expression does not nest deeply. */
  private static final int WIDEST_CHAIN = 4;

  /** An expression has grown past what can be written out. Readers say where. */
  public static final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public String problem() {
      return "a classical value takes over " + LARGEST_DIGIT + " terms in the measured bits";
    }
  }

  public BitVector {
    digits = List.copyOf(digits);
    digits.forEach(BitVector::checked);
  }

  public static BitVector of(Condition truth) {
    return new BitVector(List.of(truth));
  }

  /** Returns the lowest digits of a number, in two's complement. */
  public static BitVector of(BigInteger value, int width) {
    return tabulate(width, i -> Condition.of(value.testBit(i)));
  }

  public int width() {
    return digits.size();
  }

  /** Returns a digit, which is 0 outside the width. */
  public Condition digit(int position) {
    return position >= 0 && position < width() ? digits.get(position) : Condition.FALSE;
  }

  /** Returns the value, if it depends on no measurement. */
  public Optional<BigInteger> constant() {
    BigInteger value = BigInteger.ZERO;
    for (int i = width() - 1; i >= 0; i--) {
      if (!digit(i).isConstant()) {
        return Optional.empty();
      }
      value = digit(i).holds(bit -> false) ? value.setBit(i) : value;
    }
    return Optional.of(value);
  }

  public BitVector resized(int width) {
    return tabulate(width, this::digit);
  }

  public BitVector signExtended(int width) {
    return tabulate(width, i -> digit(Math.min(i, width() - 1)));
  }

  public BitVector not() {
    return tabulate(width(), i -> digit(i).negated());
  }

  public BitVector and(BitVector other) {
    return zip(other, Conditions::and);
  }

  public BitVector or(BitVector other) {
    return zip(other, Conditions::or);
  }

  public BitVector xor(BitVector other) {
    return zip(other, Conditions::xor);
  }

  public BitVector plus(BitVector other) {
    var sum = new ArrayList<Condition>();
    Condition carry = Condition.FALSE;
    for (int i = 0; i < Math.max(width(), other.width()); i++) {
      Condition half = Conditions.xor(digit(i), other.digit(i));
      sum.add(Conditions.xor(half, carry));
      carry =
          checked(
              Conditions.or(Conditions.and(digit(i), other.digit(i)), Conditions.and(half, carry)));
    }
    return new BitVector(sum);
  }

  public BitVector minus(BitVector other) {
    return resized(Math.max(width(), other.width())).not().plus(other).not();
  }

  public BitVector times(BitVector other) {
    int width = Math.max(width(), other.width());
    BitVector product = of(BigInteger.ZERO, width);
    for (int i = 0; i < other.width(); i++) {
      int shift = i;
      product =
          product.plus(tabulate(width, k -> Conditions.and(other.digit(shift), digit(k - shift))));
    }
    return product;
  }

  /** Divides by long division. A divisor of 0 gives all ones. */
  public BitVector dividedBy(BitVector divisor) {
    var quotient = new Condition[Math.max(width(), divisor.width())];
    Arrays.fill(quotient, Condition.FALSE);
    divide(divisor, quotient);
    return new BitVector(List.of(quotient));
  }

  public BitVector remainder(BitVector divisor) {
    return divide(divisor, new Condition[width()]).resized(Math.max(width(), divisor.width()));
  }

  private BitVector divide(BitVector divisor, Condition[] quotient) {
    BitVector rest = of(Condition.FALSE);
    for (int i = width() - 1; i >= 0; i--) {
      BitVector doubled =
          new BitVector(Operations.concat(List.of(digit(i)), rest.resized(divisor.width()).digits));
      Condition fits = doubled.isLessThan(divisor).negated();
      BitVector less = doubled.minus(divisor);
      quotient[i] = fits;
      rest =
          tabulate(divisor.width(), k -> Conditions.choose(fits, less.digit(k), doubled.digit(k)));
    }
    return rest;
  }

  public BitVector shiftedLeft(BitVector places) {
    return shifted(places, -1);
  }

  public BitVector shiftedRight(BitVector places) {
    return shifted(places, 1);
  }

  public Condition isNonZero() {
    return Conditions.all(not().digits).negated();
  }

  public Condition isEqualTo(BitVector other) {
    return Conditions.all(xor(other).not().digits);
  }

  public Condition isLessThan(BitVector other) {
    int width = Math.max(width(), other.width());
    if (width > WIDEST_CHAIN) {
      BitVector high = tabulate(width - width / 2, i -> digit(width / 2 + i));
      BitVector otherHigh = tabulate(width - width / 2, i -> other.digit(width / 2 + i));
      Condition low = resized(width / 2).isLessThan(other.resized(width / 2));
      return checked(
          Conditions.or(
              high.isLessThan(otherHigh), Conditions.and(high.isEqualTo(otherHigh), low)));
    }
    Condition less = Condition.FALSE;
    for (int i = 0; i < width; i++) {
      Condition clear = digit(i).negated();
      Condition set = other.digit(i);
      less =
          checked(
              Conditions.or(
                  Conditions.and(clear, set), Conditions.and(Conditions.or(clear, set), less)));
    }
    return less;
  }

  /** A barrel shifter: each digit of the distance shifts by its power of two, or not at all. */
  private BitVector shifted(BitVector places, int direction) {
    BitVector result = this;
    for (int i = 0; i < places.width(); i++) {
      BitVector before = result;
      Condition shifts = places.digit(i);
      int step = direction << Math.min(i, Integer.SIZE - 2);
      result =
          tabulate(
              width(), k -> Conditions.choose(shifts, before.digit(k + step), before.digit(k)));
    }
    return result;
  }

  private BitVector zip(BitVector other, BinaryOperator<Condition> operator) {
    return tabulate(
        Math.max(width(), other.width()), i -> operator.apply(digit(i), other.digit(i)));
  }

  private static BitVector tabulate(int width, IntFunction<Condition> digit) {
    return new BitVector(IntStream.range(0, width).mapToObj(digit).toList());
  }

  static Condition checked(Condition digit) {
    if (digit.isCompound() && digit.size() > LARGEST_DIGIT) {
      throw new TooLargeException();
    }
    return digit;
  }
}
