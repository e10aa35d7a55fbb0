package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Condition;
import java.math.BigInteger;
import java.util.List;

/** What an expression stands for. */
sealed interface Value {
  record Whole(BigInteger value) implements Value {
    static Whole of(long value) {
      return new Whole(BigInteger.valueOf(value));
    }
  }

  record Real(Angle value) implements Value {}

  record Time(double length, boolean inTicks) implements Value {}

  /**
   * Qubits or bits. A single one is repeated when a gate is broadcast; a register of one is not.
   */
  record Wires(boolean quantum, List<Integer> indices, boolean single) implements Value {}

  /** A test of bits, whose truth is known only when the circuit runs. */
  sealed interface Test extends Value {}

  record Holds(Condition condition) implements Test {}

  record Not(Test operand) implements Test {}

  record Both(Test left, Test right) implements Test {}
}
