package dev.qfan.circuit;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * Reads a qubit in the Z basis into a bit.
 *
 * @param name the device's instruction that does it: {@code measure}, or a variant such as {@code
 *     measure_2}
 */
public record Measure(int qubit, int bit, String name) implements Operation {
  public static final String PLAIN = "measure";

  public Measure(int qubit, int bit) {
    this(qubit, bit, PLAIN);
  }

  public boolean isVariant() {
    return !name.equals(PLAIN);
  }

  /** Returns the same measurement, by another instruction. */
  public Measure named(String instruction) {
    return new Measure(qubit, bit, instruction);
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
  public Measure map(IntUnaryOperator qubits, IntUnaryOperator bits) {
    return new Measure(qubits.applyAsInt(qubit), bits.applyAsInt(bit), name);
  }

  @Override
  public void forEachBitWritten(IntConsumer action) {
    action.accept(bit);
  }
}
