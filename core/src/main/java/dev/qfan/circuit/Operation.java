package dev.qfan.circuit;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/** One immutable step of a circuit. Qubits and bits are indices into the whole circuit. */
public sealed interface Operation
    permits GateOp, Measure, Reset, Barrier, Delay, Conditional, Pulse, Opaque {

  /** Returns the number of distinct qubits acted on. */
  int arity();

  int qubit(int position);

  /** Returns the same operation on renamed qubits and bits. */
  Operation map(IntUnaryOperator qubits, IntUnaryOperator bits);

  default Operation mapQubits(IntUnaryOperator qubits) {
    return map(qubits, IntUnaryOperator.identity());
  }

  /** Returns a fresh array of the qubits acted on. */
  default int[] qubits() {
    int[] all = new int[arity()];
    for (int i = 0; i < all.length; i++) {
      all[i] = qubit(i);
    }
    return all;
  }

  default void forEachBitRead(IntConsumer action) {}

  default void forEachBitWritten(IntConsumer action) {}
}
