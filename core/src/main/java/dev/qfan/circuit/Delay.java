package dev.qfan.circuit;

import java.util.function.IntUnaryOperator;

/** A wait. */
public record Delay(int qubit, Duration duration) implements Operation {
  /** A wait of known length, in nanoseconds or, if {@code inTicks}, in the device's {@code dt}. */
  public Delay(int qubit, double length, boolean inTicks) {
    this(qubit, Duration.of(length, inTicks));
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
  public Delay map(IntUnaryOperator qubits, IntUnaryOperator bits) {
    return new Delay(qubits.applyAsInt(qubit), duration);
  }

  /** Returns the part of the length that is known: stretches and inputs count as nothing. */
  public double length() {
    return Math.max(0, duration.constant());
  }

  public boolean inTicks() {
    return duration.inTicks();
  }

  /** Returns {@link #length} in nanoseconds. */
  public double nanoseconds(double dt) {
    return inTicks() ? length() * dt : length();
  }
}
