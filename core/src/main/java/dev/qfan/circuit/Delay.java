package dev.qfan.circuit;

import java.util.function.IntUnaryOperator;

/** A wait, in nanoseconds or, if {@code inTicks}, in the device's {@code dt}. */
public record Delay(int qubit, double length, boolean inTicks) implements Operation {
  @Override
  public int arity() {
    return 1;
  }

  @Override
  public int qubit(int position) {
    return qubit;
  }

  @Override
  public Delay map(IntUnaryOperator qubits, IntUnaryOperator bits) {
    return new Delay(qubits.applyAsInt(qubit), length, inTicks);
  }

  public double nanoseconds(double dt) {
    return inTicks ? length * dt : length;
  }
}
