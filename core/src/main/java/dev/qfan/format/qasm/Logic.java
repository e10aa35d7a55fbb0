package dev.qfan.format.qasm;

import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import dev.qfan.format.qasm.Value.Both;
import dev.qfan.format.qasm.Value.Holds;
import dev.qfan.format.qasm.Value.Not;
import dev.qfan.format.qasm.Value.Test;
import dev.qfan.format.qasm.Value.Whole;
import dev.qfan.format.qasm.Value.Wires;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;

/** Operators on measured bits, and the conditionals that test them. */
final class Logic {
  private Logic() {}

  static boolean appliesTo(Value value) {
    return value instanceof Test || (value instanceof Wires wires && !wires.quantum());
  }

  /** Returns the test that a value is not zero. */
  static Test test(Value value, Token at) {
    if (value instanceof Test test) {
      return test;
    }
    if (value instanceof Whole whole) {
      return new Holds(
          Condition.equalTo(
              List.of(), whole.value().signum() == 0 ? BigInteger.ONE : BigInteger.ZERO));
    }
    if (value instanceof Wires bits && !bits.quantum()) {
      return not(new Holds(Condition.equalTo(bits.indices(), BigInteger.ZERO)));
    }
    throw at.error("a condition tests bits", "measure into a bit, and test that");
  }

  static Test not(Test test) {
    if (test instanceof Holds holds && holds.condition().isLinear()) {
      return new Holds(holds.condition().negated());
    }
    return test instanceof Not not ? not.operand() : new Not(test);
  }

  static Test binary(Token sign, Value left, Value right) {
    if (sign.is("==") || sign.is("!=")) {
      Test same = left instanceof Whole ? same(sign, right, left) : same(sign, left, right);
      return sign.is("==") ? same : not(same);
    }
    if (!sign.is("&&") && !sign.is("||") && (isRegister(left) || isRegister(right))) {
      throw unsupported(sign);
    }
    Test a = test(left, sign);
    Test b = test(right, sign);
    return switch (sign.text()) {
      case "&&", "&" -> both(a, b);
      case "||", "|" -> not(both(not(a), not(b)));
      case "^" -> differ(sign, a, b);
      default -> throw unsupported(sign);
    };
  }

  /** Returns operations that run one of two lists, as a test says. */
  static List<Operation> branch(Test test, List<Operation> then, List<Operation> otherwise) {
    if (test instanceof Not not) {
      return branch(not.operand(), otherwise, then);
    }
    if (test instanceof Both both) {
      return branch(both.left(), branch(both.right(), then, otherwise), otherwise);
    }
    Condition condition = ((Holds) test).condition();
    if (condition.bits().isEmpty() || condition.value().bitLength() > condition.bits().size()) {
      return condition.holds(bit -> false) ? then : otherwise;
    }
    return then.isEmpty() && otherwise.isEmpty()
        ? List.of()
        : List.of(new Conditional(condition, then, otherwise));
  }

  /** Returns a bound on the copies of a branch that {@link #branch} makes. */
  static double copies(Test test) {
    if (test instanceof Both both) {
      return copies(both.left()) * (1 + copies(both.right()));
    }
    return test instanceof Not not ? copies(not.operand()) : 1;
  }

  private static Test same(Token sign, Value left, Value right) {
    if (left instanceof Wires bits
        && !bits.quantum()
        && right instanceof Whole whole
        && whole.value().signum() >= 0) {
      return new Holds(Condition.equalTo(bits.indices(), whole.value()));
    }
    if (isRegister(left)
        || isRegister(right)
        || (right instanceof Whole whole
            && (whole.value().bitLength() > 1 || whole.value().signum() < 0))) {
      throw unsupported(sign);
    }
    Test a = test(left, sign);
    if (right instanceof Whole whole) {
      return whole.value().signum() == 0 ? not(a) : a;
    }
    return not(differ(sign, a, test(right, sign)));
  }

  private static Test both(Test a, Test b) {
    if (a instanceof Holds first
        && b instanceof Holds second
        && isPlain(first.condition())
        && isPlain(second.condition())
        && Collections.disjoint(first.condition().bits(), second.condition().bits())) {
      Condition low = first.condition();
      Condition high = second.condition();
      return new Holds(
          Condition.equalTo(
              Operations.concat(low.bits(), high.bits()),
              low.value().or(high.value().shiftLeft(low.bits().size()))));
    }
    return new Both(a, b);
  }

  private static Test differ(Token sign, Test a, Test b) {
    if (!(a instanceof Holds first
        && first.condition().isLinear()
        && b instanceof Holds second
        && second.condition().isLinear())) {
      throw unsupported(sign);
    }
    var bits = new LinkedHashSet<>(first.condition().bits());
    for (int bit : second.condition().bits()) {
      if (!bits.remove(bit)) {
        bits.add(bit);
      }
    }
    Condition odd = Condition.oddParity(List.copyOf(bits));
    return new Holds(
        first.condition().value().equals(second.condition().value()) ? odd : odd.negated());
  }

  private static boolean isPlain(Condition condition) {
    return !condition.parity() && condition.value().bitLength() <= condition.bits().size();
  }

  private static boolean isRegister(Value value) {
    return value instanceof Wires wires && wires.indices().size() > 1;
  }

  private static InputException unsupported(Token sign) {
    return sign.error(
        sign.quoted() + " is not supported on these operands in a condition",
        "test single bits, their parity, or a register with == or != and a constant");
  }
}
