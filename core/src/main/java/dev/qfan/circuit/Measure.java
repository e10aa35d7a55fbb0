package dev.qfan.circuit;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/** Reads a qubit in the Z basis into a bit. */
public record Measure(int qubit, int bit) implements Operation {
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
    return new Measure(qubits.applyAsInt(qubit), bits.applyAsInt(bit));
  }

  @Override
  public void forEachBitWritten(IntConsumer action) {
    action.accept(bit);
  }
}
