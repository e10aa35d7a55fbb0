package dev.qfan.circuit;

import java.util.function.IntUnaryOperator;

/** Returns a qubit to |0>. */
public record Reset(int qubit) implements Operation {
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
    return new Reset(qubits.applyAsInt(qubit));
  }
}
