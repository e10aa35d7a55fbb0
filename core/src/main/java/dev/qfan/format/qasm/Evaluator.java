package dev.qfan.format.qasm;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Operations;
import dev.qfan.format.qasm.Value.Real;
import dev.qfan.format.qasm.Value.Time;
import dev.qfan.format.qasm.Value.Whole;
import dev.qfan.format.qasm.Value.Wires;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Gives expressions their values. */
final class Evaluator {
  private final Arithmetic arithmetic;
  private final Function<Token, Value> deviceQubits;

  Evaluator(Arithmetic arithmetic, Function<Token, Value> deviceQubits) {
    this.arithmetic = arithmetic;
    this.deviceQubits = deviceQubits;
  }

  Value value(Expression expression, Scope scope) {
    Token token = expression.token();
    if (expression instanceof Expression.Atom) {
      return atom(token, scope);
    }
    if (expression instanceof Expression.Indexed indexed) {
      return select(indexed, scope);
    }
    if (expression instanceof Expression.Unary unary) {
      return unary(token, value(unary.operand(), scope));
    }
    if (expression instanceof Expression.Binary binary) {
      return binary(token, value(binary.left(), scope), value(binary.right(), scope));
    }
    if (expression instanceof Expression.Call call) {
      return call(token, value(call.argument(), scope));
    }
    if (expression instanceof Expression.Duration duration) {
      return time(number(token), duration.unit());
    }
    throw token.error("a range or set cannot stand here", "give one value");
  }

  Angle angle(Expression expression, Scope scope) {
    return Arithmetic.angle(value(expression, scope), expression.token());
  }

  int whole(Expression expression, Scope scope) {
    double number = Arithmetic.constant(value(expression, scope), expression.token());
    if (number != Math.rint(number) || Math.abs(number) > Integer.MAX_VALUE) {
      throw expression
          .token()
          .error("expected a whole number below 2^31, found " + number, "mend the expression");
    }
    return (int) number;
  }

  Wires wires(Expression expression, Scope scope, boolean quantum) {
    if (value(expression, scope) instanceof Wires wires && wires.quantum() == quantum) {
      return wires;
    }
    String wanted = quantum ? "qubit" : "bit";
    throw expression
        .token()
        .error(
            expression.token().quoted() + " is not a " + wanted,
            "name a " + wanted + " or a register of them");
  }

  /**
   * Returns the numbers of a range or set. Negative ends count back from {@code size}, if it is
   * given.
   */
  int[] numbers(Expression expression, Scope scope, int size) {
    if (expression instanceof Expression.Choice choice) {
      return choice.members().stream().mapToInt(member -> wrapped(member, scope, size)).toArray();
    }
    if (!(expression instanceof Expression.Range range)) {
      return new int[] {wrapped(expression, scope, size)};
    }
    int step = range.step() == null ? 1 : whole(range.step(), scope);
    if (step == 0 || (size == 0 && (range.start() == null || range.end() == null))) {
      throw range
          .token()
          .error("this range does not end", "give a start, an end, and a step that is not 0");
    }
    long start =
        range.start() == null ? (step > 0 ? 0 : size - 1) : wrapped(range.start(), scope, size);
    long end = range.end() == null ? (step > 0 ? size - 1 : 0) : wrapped(range.end(), scope, size);
    long count = Math.max(0, Math.floorDiv(end - start, (long) step) + 1);
    Limits.checkOperations((double) count, range.token());
    return LongStream.range(0, count).mapToInt(i -> (int) (start + i * step)).toArray();
  }

  private int wrapped(Expression index, Scope scope, int size) {
    int number = whole(index, scope);
    return number < 0 && number >= -size ? number + size : number;
  }

  private Value select(Expression.Indexed indexed, Scope scope) {
    Token name = indexed.token();
    if (!(value(indexed.whole(), scope) instanceof Wires register)) {
      throw name.error(name.quoted() + " is not a register", "remove the index");
    }
    int size = register.indices().size();
    var chosen = new ArrayList<Integer>(1);
    for (int index : numbers(indexed.index(), scope, size)) {
      if (index < 0 || index >= size) {
        throw name.error(name.text() + " has no index " + index, "use 0 to " + (size - 1));
      }
      chosen.add(register.indices().get(index));
    }
    boolean many =
        indexed.index() instanceof Expression.Range || indexed.index() instanceof Expression.Choice;
    return new Wires(register.quantum(), chosen, !many);
  }

  private Value atom(Token token, Scope scope) {
    if (token.kind() == Token.Kind.DEVICE_QUBIT) {
      return deviceQubits.apply(token);
    }
    if (token.kind() != Token.Kind.NAME) {
      return number(token);
    }
    Value declared = scope.find(token.text());
    return declared != null
        ? declared
        : switch (token.text()) {
          case "pi", "π" -> new Real(Angle.of(PI));
          case "tau", "τ" -> new Real(Angle.of(2 * PI));
          case "euler", "ℇ" -> new Real(Angle.of(Math.E));
          case "true" -> Whole.of(1);
          case "false" -> Whole.of(0);
          default ->
              throw token.error(
                  token.quoted() + " is not declared", "check its spelling, or declare it first");
        };
  }

  private static Value number(Token token) {
    String digits = token.text().replace("_", "");
    try {
      if (token.kind() == Token.Kind.REAL) {
        return new Real(Angle.of(Double.parseDouble(digits)));
      }
      if (token.kind() == Token.Kind.STRING) {
        return new Whole(new BigInteger(digits, 2));
      }
      int radix =
          digits.length() < 2
              ? 10
              : switch (Character.toLowerCase(digits.charAt(1))) {
                case 'x' -> 16;
                case 'o' -> 8;
                case 'b' -> 2;
                default -> 10;
              };
      return radix == 10 && digits.length() < 18
          ? Whole.of(Long.parseLong(digits))
          : new Whole(new BigInteger(radix == 10 ? digits : digits.substring(2), radix));
    } catch (NumberFormatException e) {
      throw token.error(token.quoted() + " is not a number", "check its digits");
    }
  }

  private static Value time(Value amount, Token unit) {
    double scale =
        switch (unit.text()) {
          case "dt", "ns" -> 1;
          case "ms" -> 1e6;
          case "s" -> 1e9;
          default -> 1e3;
        };
    return new Time(scale * Arithmetic.constant(amount, unit), unit.is("dt"));
  }

  private Value unary(Token sign, Value operand) {
    if (sign.is("+") || sign.is("-")) {
      return arithmetic.binary(sign, Whole.of(0), operand);
    }
    if (operand instanceof Whole whole) {
      return sign.is("~")
          ? new Whole(whole.value().not())
          : Whole.of(whole.value().signum() == 0 ? 1 : 0);
    }
    if (sign.is("~") && operand instanceof Wires wires && wires.indices().size() > 1) {
      throw sign.error(
          "'~' is not supported on a register", "compare the register with a constant");
    }
    return Logic.not(Logic.test(operand, sign));
  }

  private Value binary(Token sign, Value left, Value right) {
    if (sign.is("++")
        && left instanceof Wires a
        && right instanceof Wires b
        && a.quantum() == b.quantum()) {
      Limits.checkWires((long) a.indices().size() + b.indices().size(), sign);
      return new Wires(a.quantum(), Operations.concat(a.indices(), b.indices()), false);
    }
    return Logic.appliesTo(left) || Logic.appliesTo(right)
        ? Logic.binary(sign, left, right)
        : arithmetic.binary(sign, left, right);
  }

  private Value call(Token name, Value argument) {
    if (Logic.appliesTo(argument) && name.is("bool")) {
      return Logic.test(argument, name);
    }
    return Logic.appliesTo(argument) && (name.is("uint") || name.is("int"))
        ? argument
        : arithmetic.function(name, argument);
  }
}
