package dev.qfan.circuit;

import java.util.function.IntUnaryOperator;

/**
 * Returns a qubit to |0>.
 *
 * @param name the device's instruction that does it: {@code reset}, or a variant such as {@code
 *     reset_2}
 */
public record Reset(int qubit, String name) implements Operation {
  public static final String PLAIN = "reset";

  public Reset(int qubit) {
    this(qubit, PLAIN);
  }

  public boolean isVariant() {
    return !name.equals(PLAIN);
  }

  /** Returns the same reset, by another instruction. */
  public Reset named(String instruction) {
    return new Reset(qubit, instruction);
  }

  @Override
  public int arity() {
    return 1;
  }

  @Override
  public int qubit(int position) {
    return qubit;
  }

  @Override
  public Reset map(IntUnaryOperator qubits, IntUnaryOperator bits) {
    return new Reset(qubits.applyAsInt(qubit), name);
  }
}
