package dev.qfan.compile.route;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import java.util.List;

/**
 * {@code cx}, {@code cy} and {@code cz}: each is a CNOT in either direction, in the right bases.
 */
public final class ControlledPauli {
  private ControlledPauli() {}

  public static boolean is(Operation op) {
    return op instanceof GateOp gate && gate.isControlledPauli();
  }

  static Pauli axisOn(Operation op, int qubit) {
    return ((GateOp) op).axis(op.qubit(0) == qubit ? 0 : 1);
  }

  /** Returns the gates after which an axis of the qubit at a place is Z, as a control's is. */
  public static List<GateOp> asControl(Pauli axis, int place) {
    return axis == Pauli.Z ? List.of() : List.of((axis == Pauli.X ? Gate.H : Gate.SX).on(place));
  }

  /** Returns the gates after which an axis of the qubit at a place is X, as a target's is. */
  static List<GateOp> asTarget(Pauli axis, int place) {
    return axis == Pauli.X ? List.of() : List.of((axis == Pauli.Z ? Gate.H : Gate.SDG).on(place));
  }
}
