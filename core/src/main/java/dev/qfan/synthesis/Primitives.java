package dev.qfan.synthesis;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.stream.IntStream;

/** The plain spellings of one-to-many gates, for the compiler to lay out. */
public final class Primitives {
  private Primitives() {}

  public static Circuit ghz(int qubits) {
    return Circuit.builder(qubits).add(Gate.H.on(0)).addAll(fanOut(qubits - 1).ops()).build();
  }

  /** Returns CNOTs from qubit 0 to each of the others. */
  public static Circuit fanOut(int targets) {
    return Circuit.builder(targets + 1)
        .addAll(IntStream.rangeClosed(1, targets).mapToObj(q -> GateOp.cx(0, q)).toList())
        .build();
  }
}
