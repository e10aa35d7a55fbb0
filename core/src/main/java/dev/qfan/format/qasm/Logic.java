package dev.qfan.format.qasm;

import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditions;
import dev.qfan.format.classical.BitVector;
import dev.qfan.format.qasm.Value.Whole;
import dev.qfan.format.qasm.Value.Word;
import java.math.BigInteger;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Operators on words, which may depend on measurements. Arithmetic on two unsigned words wraps at
 * the wider one's width, and all other arithmetic is exact.
 */
final class Logic {
  private static final Set<String> ON_DIGITS = Set.of("&", "|", "^", "<<", "==", "!=");

  /** Multiplying or dividing takes time in the square of the width. */
  private static final int WIDEST_PRODUCT = 256;

  private Logic() {}

  /** Returns whether an operator needs more than the numerical values of its operands. */
  static boolean applies(Token sign, Value left, Value right) {
    if (isMeasured(left) || isMeasured(right)) {
      return true;
    }
    return (left instanceof Word || right instanceof Word)
        && isWhole(left)
        && isWhole(right)
        && (ON_DIGITS.contains(sign.text()) || (wraps(left, right) && !sign.is("**")));
  }

  static boolean isMeasured(Value value) {
    return value instanceof Value.Array array
        ? array.members().stream().anyMatch(Logic::isMeasured)
        : value instanceof Word word && word.known().isEmpty();
  }

  static Word word(Value value, Token at) {
    if (value instanceof Whole whole) {
      boolean negative = whole.value().signum() < 0;
      int width = Math.max(1, whole.value().bitLength() + (negative ? 1 : 0));
      return new Word(BitVector.of(whole.value(), width), negative);
    }
    if (value instanceof Word word) {
      return word;
    }
    throw at.error(
        "expected bits or a whole number",
        "measure into bits, and compute with those and with whole numbers");
  }

  /** Returns the condition that a value is not zero. */
  static Condition test(Value value, Token at) {
    return value instanceof Value.Real
        ? Condition.of(Arithmetic.constant(value, at) != 0)
        : word(value, at).bits().isNonZero();
  }

  static Word binary(Token sign, Value left, Value right) {
    Word a = word(left, sign);
    Word b = word(right, sign);
    int width = Math.max(a.bits().width(), b.bits().width());
    boolean signed = a.signed() || b.signed();
    int common = width + (a.signed() == b.signed() ? 0 : 1);
    return switch (sign.text()) {
      case "&&" -> Word.of(Conditions.and(test(a, sign), test(b, sign)));
      case "||" -> Word.of(Conditions.or(test(a, sign), test(b, sign)));
      case "==" -> Word.of(equal(left, right, sign));
      case "!=" -> Word.of(equal(left, right, sign).negated());
      case "<" -> Word.of(less(a, b));
      case ">" -> Word.of(less(b, a));
      case "<=" -> Word.of(less(b, a).negated());
      case ">=" -> Word.of(less(a, b).negated());
      case "&" -> new Word(a.extended(common).and(b.extended(common)), signed);
      case "|" -> new Word(a.extended(common).or(b.extended(common)), signed);
      case "^" -> new Word(a.extended(common).xor(b.extended(common)), signed);
      case "<<" -> shiftedLeft(left, natural(b, sign), sign);
      case ">>" -> new Word(natural(a, sign).shiftedRight(natural(b, sign)), a.signed());
      default -> {
        Word exact = arithmetic(sign, trimmed(a), trimmed(b));
        yield wraps(left, right) ? new Word(exact.extended(width), false) : exact;
      }
    };
  }

  /** Returns whether two numbers are equal, with the old habit of writing int[2](c) == 3. */
  static Condition equal(Value left, Value right, Token at) {
    if (left instanceof Whole && right instanceof Word) {
      return equal(right, left, at);
    }
    Word a = word(left, at);
    Word b = word(right, at);
    if (right instanceof Whole && !b.signed() && b.bits().width() == a.bits().width()) {
      return a.bits().isEqualTo(b.bits());
    }
    int width = Math.max(a.bits().width(), b.bits().width()) + 1;
    return a.extended(width).isEqualTo(b.extended(width));
  }

  static Word rotatedLeft(Word word, int places) {
    BitVector bits = word.bits();
    return new Word(
        new BitVector(
            IntStream.range(0, bits.width())
                .mapToObj(i -> bits.digit(Math.floorMod((long) i - places, bits.width())))
                .toList()),
        word.signed());
  }

  static Word popcount(Word word) {
    int width = BigInteger.valueOf(word.bits().width()).bitLength() + 1;
    BitVector sum = BitVector.of(BigInteger.ZERO, width);
    for (Condition digit : word.bits().digits()) {
      sum = sum.plus(BitVector.of(digit));
    }
    return new Word(sum, true);
  }

  private static Condition less(Word a, Word b) {
    int width = Math.max(a.bits().width(), b.bits().width()) + 1;
    BitVector offset = BitVector.of(BigInteger.ONE.shiftLeft(width - 1), width);
    return a.extended(width).xor(offset).isLessThan(b.extended(width).xor(offset));
  }

  private static Word shiftedLeft(Value value, BitVector places, Token at) {
    Word word = word(value, at);
    return value instanceof Word && !word.signed()
        ? new Word(word.bits().shiftedLeft(places), false)
        : new Word(
            word.extended(word.bits().width() + Type.USUAL_WIDTH).shiftedLeft(places),
            word.signed());
  }

  /** Computes in two's complement, on enough digits that nothing is lost. */
  private static Word arithmetic(Token sign, Word a, Word b) {
    int sum = Math.max(a.bits().width(), b.bits().width()) + 1;
    int product = a.bits().width() + b.bits().width();
    if (product > WIDEST_PRODUCT && !sign.is("+") && !sign.is("-")) {
      throw sign.error("these numbers are too wide for " + sign.quoted(), "use fewer bits");
    }
    BitVector result =
        switch (sign.text()) {
          case "+" -> a.extended(sum).plus(b.extended(sum));
          case "-" -> a.extended(sum).minus(b.extended(sum));
          case "*" -> a.extended(product).times(b.extended(product));
          case "/" -> natural(a, sign).dividedBy(divisor(b, sign)).resized(sum);
          case "%" -> natural(a, sign).remainder(divisor(b, sign)).resized(sum);
          default ->
              throw sign.error(
                  sign.quoted() + " is not supported on measured bits",
                  "use comparisons, bitwise operators, or + - * / %");
        };
    return trimmed(new Word(result, true));
  }

  /** Returns a number as a signed word, without the high digits that only repeat its sign. */
  private static Word trimmed(Word word) {
    BitVector bits = word.extended(word.bits().width() + 1);
    int width = bits.width();
    while (width > 1 && bits.digit(width - 1).equals(bits.digit(width - 2))) {
      width--;
    }
    return new Word(bits.resized(width), true);
  }

  private static BitVector natural(Word word, Token sign) {
    if (word.signed() && !word.bits().digit(word.bits().width() - 1).equals(Condition.FALSE)) {
      throw sign.error(
          sign.quoted() + " is not supported on a number that may be negative", "use uint");
    }
    return word.bits();
  }

  private static BitVector divisor(Word word, Token sign) {
    if (word.bits().isNonZero().equals(Condition.FALSE)) {
      throw sign.error("this divides by zero", "mend the expression");
    }
    return natural(word, sign);
  }

  /** Single bits are counted, not added modulo 2. */
  private static boolean wraps(Value left, Value right) {
    return left instanceof Word a
        && right instanceof Word b
        && !a.signed()
        && !b.signed()
        && Math.min(a.bits().width(), b.bits().width()) > 1;
  }

  private static boolean isWhole(Value value) {
    return value instanceof Word || value instanceof Whole;
  }
}
