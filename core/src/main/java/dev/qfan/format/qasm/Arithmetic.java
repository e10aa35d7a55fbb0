package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Duration;
import dev.qfan.format.qasm.Value.Real;
import dev.qfan.format.qasm.Value.Time;
import dev.qfan.format.qasm.Value.Whole;
import java.math.BigInteger;
import java.util.function.Consumer;

/** Operators and functions on numbers. An angle may depend on inputs, but only linearly. */
final class Arithmetic {
  private static final int MOST_BITS = 1 << 16;

  private final boolean version2;
  private final Consumer<String> warnings;

  Arithmetic(boolean version2, Consumer<String> warnings) {
    this.version2 = version2;
    this.warnings = warnings;
  }

  static Angle angle(Value value, Token at) {
    if (plain(value, at) instanceof Whole whole) {
      return finite(Angle.of(whole.value().doubleValue()), at);
    }
    if (value instanceof Real real) {
      return finite(real.value(), at);
    }
    throw at.error(
        "expected a number", "give a constant, or an expression of constants and inputs");
  }

  /** Returns a word as the number that it is, and any other value as it is. */
  static Value plain(Value value, Token at) {
    if (!(value instanceof Value.Word word)) {
      return value;
    }
    return new Whole(
        word.known()
            .orElseThrow(
                () ->
                    at.error(
                        "this number depends on a measurement, but is needed at compile time",
                        "test the bits with an if, and use a constant in each branch")));
  }

  static double constant(Value value, Token at) {
    Angle angle = angle(value, at);
    if (!angle.isConstant()) {
      throw at.error(
          "only sums and multiples of inputs are supported",
          "bind the input first, or declare the result as an input of its own");
    }
    return angle.value();
  }

  Value binary(Token sign, Value left, Value right) {
    if (left instanceof Time || right instanceof Time) {
      return time(sign, left, right);
    }
    int turnBits = Math.max(turnBits(left), turnBits(right));
    Value result = numbers(sign, plain(left, sign), plain(right, sign));
    if (turnBits == 0 || isFloat(left) || isFloat(right) || !(result instanceof Real real)) {
      return result;
    }
    // The ratio of two angles is a whole number, and any other result is an angle again.
    return sign.is("/") && turnBits(right) > 0
        ? Whole.of((long) (constant(real, sign) + 1e-9))
        : Type.wrapped(finite(real.value(), sign), turnBits);
  }

  private static int turnBits(Value value) {
    return value instanceof Real real ? real.turnBits() : 0;
  }

  private static boolean isFloat(Value value) {
    return value instanceof Real real && real.turnBits() == 0;
  }

  private Value numbers(Token sign, Value left, Value right) {
    boolean power = sign.is("**");
    if (left instanceof Whole a && right instanceof Whole b) {
      boolean real = power ? version2 || b.value().signum() < 0 : version2 && sign.is("/");
      if (!real) {
        return new Whole(whole(sign, a.value(), b.value()));
      }
    }
    if (power) {
      return real(Math.pow(constant(left, sign), constant(right, sign)));
    }
    Angle a = angle(left, sign);
    Angle b = angle(right, sign);
    return switch (sign.text()) {
      case "+" -> new Real(a.plus(b));
      case "-" -> new Real(a.plus(b.negated()));
      case "*" -> new Real(a.isConstant() ? b.times(a.value()) : a.times(constant(right, sign)));
      case "/" ->
          a.isConstant()
              ? real(a.value() / constant(right, sign))
              : new Real(a.times(1 / constant(right, sign)));
      case "%" -> real(constant(left, sign) % constant(right, sign));
      default ->
          new Whole(
              compare(
                  sign, Double.compare(constant(left, sign) + 0.0, constant(right, sign) + 0.0)));
    };
  }

  Value function(Token name, Value argument) {
    double x = constant(argument, name);
    return switch (name.text()) {
      case "sin" -> real(Math.sin(x));
      case "cos" -> real(Math.cos(x));
      case "tan" -> real(Math.tan(x));
      case "asin", "arcsin" -> real(Math.asin(x));
      case "acos", "arccos" -> real(Math.acos(x));
      case "atan", "arctan" -> real(Math.atan(x));
      case "exp" -> real(Math.exp(x));
      case "ln", "log" -> real(Math.log(x));
      case "sqrt" -> real(Math.sqrt(x));
      case "abs" -> real(Math.abs(x));
      case "floor" -> real(Math.floor(x));
      case "ceiling" -> real(Math.ceil(x));
      default ->
          throw name.error(
              "the function " + name.quoted() + " is not supported", "write its value instead");
    };
  }

  private BigInteger whole(Token sign, BigInteger a, BigInteger b) {
    if ((sign.is("/") || sign.is("%")) && b.signum() == 0) {
      throw sign.error("this divides by zero", "mend the expression");
    }
    double bits =
        sign.is("**")
            ? Math.max(1, a.bitLength()) * b.doubleValue()
            : sign.is("<<") || sign.is(">>") ? Math.abs(b.doubleValue()) : a.bitLength();
    if (bits > MOST_BITS) {
      throw sign.error("this number is too large", "mend the expression");
    }
    if (sign.is("/") && a.remainder(b).signum() != 0) {
      warnings.accept(
          "%s: in OpenQASM 3, %s/%s is %s; write %s.0/%s for a fraction"
              .formatted(sign.place(), a, b, a.divide(b), a, b));
    }
    return switch (sign.text()) {
      case "+" -> a.add(b);
      case "-" -> a.subtract(b);
      case "*" -> a.multiply(b);
      case "/" -> a.divide(b);
      case "%" -> a.remainder(b);
      case "**" -> a.pow(b.intValue());
      case "<<" -> a.shiftLeft(b.intValue());
      case ">>" -> a.shiftRight(b.intValue());
      case "&" -> a.and(b);
      case "|" -> a.or(b);
      case "^" -> a.xor(b);
      case "&&" -> truth(a.signum() != 0 && b.signum() != 0);
      case "||" -> truth(a.signum() != 0 || b.signum() != 0);
      default -> compare(sign, a.compareTo(b));
    };
  }

  private static BigInteger compare(Token sign, int order) {
    return truth(
        switch (sign.text()) {
          case "==" -> order == 0;
          case "!=" -> order != 0;
          case "<" -> order < 0;
          case "<=" -> order <= 0;
          case ">" -> order > 0;
          case ">=" -> order >= 0;
          default ->
              throw sign.error(
                  sign.quoted() + " does not apply to these numbers",
                  "in OpenQASM 3 a power is written **");
        });
  }

  private static Value time(Token sign, Value left, Value right) {
    if (left instanceof Time a && right instanceof Time b) {
      boolean inTicks = (a.hasUnit() ? a : b).duration().inTicks();
      boolean agree = !b.hasUnit() || inTicks == b.duration().inTicks();
      Angle first = a.duration().amount();
      Angle second = b.duration().amount();
      if (agree && (sign.is("+") || sign.is("-"))) {
        Angle sum = first.plus(sign.is("+") ? second : second.negated());
        return new Time(Duration.of(sum, inTicks), a.hasUnit() || b.hasUnit());
      }
      if (agree && sign.is("/") && first.isConstant() && second.isConstant()) {
        return real(first.value() / second.value());
      }
    } else if (left instanceof Time a && (sign.is("*") || sign.is("/"))) {
      return scaled(
          a, sign.is("*") ? angle(right, sign) : Angle.of(1 / constant(right, sign)), sign);
    } else if (right instanceof Time b && sign.is("*")) {
      return scaled(b, angle(left, sign), sign);
    }
    throw sign.error(
        "this arithmetic on durations is not supported",
        "use sums and multiples, and do not mix dt with seconds");
  }

  private static Time scaled(Time time, Angle factor, Token at) {
    Angle amount = time.duration().amount();
    Angle product =
        amount.isConstant()
            ? factor.times(amount.value())
            : amount.times(constant(new Real(factor), at));
    return new Time(Duration.of(product, time.duration().inTicks()), time.hasUnit());
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }

  private static Value real(double value) {
    return new Real(Angle.of(value));
  }

  private static Angle finite(Angle angle, Token at) {
    if (!angle.isFinite()) {
      throw at.error("this is not a finite number", "look for a division by zero or an overflow");
    }
    return angle;
  }
}
