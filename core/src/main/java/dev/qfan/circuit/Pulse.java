package dev.qfan.circuit;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** Commuting gates that one global pulse drives at once. It equals those gates in any order. */
public final class Pulse implements Operation {
  private final List<GateOp> gates;
  private final int[] qubits;

  public Pulse(List<GateOp> gates) {
    this.gates = List.copyOf(gates);
    this.qubits = Operations.qubits(gates);
  }

  public List<GateOp> gates() {
    return gates;
  }

  @Override
  public int arity() {
    return qubits.length;
  }

  @Override
  public int qubit(int position) {
    return qubits[position];
  }

  @Override
  public Pulse map(IntUnaryOperator rename, IntUnaryOperator bits) {
    return new Pulse(gates.stream().map(gate -> gate.mapQubits(rename)).toList());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pulse pulse && gates.equals(pulse.gates);
  }

  @Override
  public int hashCode() {
    return gates.hashCode();
  }

  @Override
  public String toString() {
    return "pulse " + gates;
  }
}
