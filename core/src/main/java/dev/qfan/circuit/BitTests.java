package dev.qfan.circuit;

import dev.qfan.algebra.Pauli;
import dev.qfan.error.InputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Respells a conditional for formats that can test only one bit or one whole register. */
public final class BitTests {
  /** The most bits of a parity that is spelt as nested tests, which double with each bit. */
  public static final int MOST_NESTED = 6;

  /** The most nested tests that any other expression may take. */
  private static final int MOST_TESTS = 256;

  /** The widest register, and the most of its values, that are tested one after another. */
  private static final int MOST_LISTED = 8;

  private final String source;
  private final Conditional conditional;
  private int tests;

  private BitTests(Conditional conditional, String source) {
    this.conditional = conditional;
    this.source = source;
  }

  public static boolean isPlain(Condition condition, List<Register> registers) {
    return (condition.bits().size() == 1 && !condition.isCompound())
        || wholeRegister(condition, registers) != null;
  }

  /** Returns the register whose value a condition tests, or null. */
  public static @Nullable Register wholeRegister(Condition condition, List<Register> registers) {
    for (Register register : registers) {
      if (condition.kind() == Condition.Kind.EQUALS
          && register.size() == condition.bits().size()
          && register.size() > 0
          && register.contains(condition.bits().get(0))) {
        return register.indices().equals(condition.bits()) ? register : null;
      }
    }
    return null;
  }

  /**
   * Returns operations that do what a conditional does, and test one bit or one of some registers
   * at a time. They nest only where no short list of tests will do, since IBM runs no nested {@code
   * if}.
   */
  public static List<Operation> respell(
      Conditional conditional, List<Register> registers, String source) {
    if (!flipsByParity(conditional) && !conditional.writesItsCondition()) {
      for (Register register : registers) {
        List<Operation> listed = byValue(conditional, register);
        if (listed != null) {
          return listed;
        }
      }
    }
    return respell(conditional, source);
  }

  /** Returns operations that do what a conditional does, and test one bit at a time. */
  public static List<Operation> respell(Conditional conditional, String source) {
    Condition condition = conditional.condition();
    if (flipsByParity(conditional)) {
      List<Operation> paulis = conditional.bothBranches();
      var flips = new ArrayList<>(branch(conditional, condition.holds(bit -> false)));
      condition
          .bits()
          .forEach(bit -> flips.add(new Conditional(Condition.isSet(bit), paulis, List.of())));
      return flips;
    }
    if (condition.parity() && condition.bits().size() > MOST_NESTED) {
      throw new InputException(
          source,
          "this format cannot test the parity of "
              + condition.bits().size()
              + " bits, except to apply Pauli gates",
          "use --format qasm3-xor");
    }
    return new BitTests(conditional, source).nested(condition);
  }

  private static boolean flipsByParity(Conditional conditional) {
    return conditional.condition().parity()
        && (conditional.then().isEmpty() || conditional.otherwise().isEmpty())
        && conditional.bothBranches().stream().allMatch(BitTests::isPauli);
  }

  private static List<Operation> branch(Conditional conditional, boolean holds) {
    return holds ? conditional.then() : conditional.otherwise();
  }

  /** Returns a test for each value of a register that runs something, or null if that is unfit. */
  private static @Nullable List<Operation> byValue(Conditional conditional, Register register) {
    if (register.size() > MOST_LISTED
        || !conditional.condition().bits().stream().allMatch(register::contains)) {
      return null;
    }
    var listed = new ArrayList<Conditional>();
    for (int value : IntStream.range(0, 1 << register.size()).toArray()) {
      List<Operation> ops =
          branch(
              conditional,
              conditional.condition().holds(bit -> (value >> (bit - register.offset()) & 1) != 0));
      if (!ops.isEmpty()) {
        listed.add(
            new Conditional(
                Condition.equalTo(register.indices(), BigInteger.valueOf(value)), ops, List.of()));
      }
    }
    return listed.size() > MOST_LISTED || listed.stream().anyMatch(Conditional::writesItsCondition)
        ? null
        : List.copyOf(listed);
  }

  /** Splits on one bit after another, as a decision tree. */
  private List<Operation> nested(Condition condition) {
    if (condition.isConstant()) {
      return branch(conditional, condition.holds(bit -> false));
    }
    if (condition.kind() == Condition.Kind.EQUALS) {
      return nestedEquality(condition);
    }
    if (++tests > MOST_TESTS) {
      throw new InputException(
          source,
          "this format tests one bit or one register at a time, and a condition on %s bits would take over %s such tests"
              .formatted(conditional.condition().bits().size(), MOST_TESTS),
          "use --format qasm3-xor");
    }
    int bit = firstBit(condition);
    List<Operation> set = nested(Conditions.given(condition, bit, true));
    List<Operation> clear = nested(Conditions.given(condition, bit, false));
    if (set.equals(clear)) {
      return set;
    }
    return List.of(
        set.isEmpty()
            ? new Conditional(Condition.isSet(bit).negated(), clear, set)
            : new Conditional(Condition.isSet(bit), set, clear));
  }

  /** Taking bits as they are written settles one operand before it starts on the next. */
  private static int firstBit(Condition condition) {
    return condition.isCompound() ? firstBit(condition.operands().get(0)) : condition.bits().get(0);
  }

  private List<Operation> nestedEquality(Condition condition) {
    if (condition.value().bitLength() > condition.bits().size()) {
      return conditional.otherwise();
    }
    List<Operation> inner = conditional.then();
    for (int i = condition.bits().size() - 1; i >= 0; i--) {
      Condition set = Condition.isSet(condition.bits().get(i));
      inner =
          List.of(
              new Conditional(
                  condition.value().testBit(i) ? set : set.negated(),
                  inner,
                  conditional.otherwise()));
    }
    return inner;
  }

  private static boolean isPauli(Operation op) {
    return op instanceof GateOp gate
        && gate.arity() == 1
        && gate.isConstant()
        && gate.axis(0) != Pauli.I
        && Math.abs(gate.rotation().w()) < 1e-12;
  }
}
