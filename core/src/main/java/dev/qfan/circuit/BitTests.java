package dev.qfan.circuit;

import dev.qfan.algebra.Pauli;
import dev.qfan.error.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Respells a conditional for formats that can test only one bit or one whole register. */
public final class BitTests {
  /** The most bits of a parity that is spelt as nested tests, which double with each bit. */
  public static final int MOST_NESTED = 6;

  private BitTests() {}

  public static boolean isPlain(Condition condition, List<Register> registers) {
    return condition.bits().size() == 1 || wholeRegister(condition, registers) != null;
  }

  /** Returns the register whose value a condition tests, or null. */
  public static @Nullable Register wholeRegister(Condition condition, List<Register> registers) {
    for (Register register : registers) {
      if (!condition.parity()
          && register.size() == condition.bits().size()
          && register.contains(condition.bits().get(0))) {
        return register.indices().equals(condition.bits()) ? register : null;
      }
    }
    return null;
  }

  /** Returns operations that do what a conditional does, and test one bit at a time. */
  public static List<Operation> respell(Conditional conditional, String source) {
    Condition condition = conditional.condition();
    List<Operation> odd =
        condition.value().testBit(0) ? conditional.then() : conditional.otherwise();
    List<Operation> even =
        condition.value().testBit(0) ? conditional.otherwise() : conditional.then();
    if (!condition.parity()) {
      return nestedEquality(conditional);
    }
    if (even.isEmpty() && odd.stream().allMatch(BitTests::isPauli)) {
      return condition.bits().stream()
          .<Operation>map(bit -> new Conditional(Condition.isSet(bit), odd, List.of()))
          .toList();
    }
    if (condition.bits().size() > MOST_NESTED) {
      throw new InputException(
          source,
          "this format cannot test the parity of "
              + condition.bits().size()
              + " bits, except to apply Pauli gates",
          "use --format qasm3-xor");
    }
    return nestedParity(condition.bits(), odd, even);
  }

  private static List<Operation> nestedEquality(Conditional conditional) {
    Condition condition = conditional.condition();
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

  private static List<Operation> nestedParity(
      List<Integer> bits, List<Operation> odd, List<Operation> even) {
    if (bits.isEmpty()) {
      return even;
    }
    List<Integer> rest = bits.subList(1, bits.size());
    return List.of(
        new Conditional(
            Condition.isSet(bits.get(0)),
            nestedParity(rest, /* odd= */ even, /* even= */ odd),
            nestedParity(rest, odd, even)));
  }

  private static boolean isPauli(Operation op) {
    return op instanceof GateOp gate
        && gate.arity() == 1
        && gate.isConstant()
        && gate.axis(0) != Pauli.I
        && Math.abs(gate.rotation().w()) < 1e-12;
  }
}
