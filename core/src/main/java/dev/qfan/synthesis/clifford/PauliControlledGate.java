package dev.qfan.synthesis.clifford;

import static dev.qfan.synthesis.clifford.PackedPaulis.anticommute;
import static dev.qfan.synthesis.clifford.PackedPaulis.factor;
import static dev.qfan.synthesis.clifford.PackedPaulis.multiply;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.List;

/**
 * A CZ with its two axes turned: it applies either Pauli where the other reads -1. A CNOT has the
 * axes Z and X. Up to one-qubit gates, these nine are all the Clifford gates that cost one CZ.
 */
record PauliControlledGate(int a, int axisA, int b, int axisB) {
  void conjugate(long[] string) {
    int onA = factor(string, a);
    if (anticommute(factor(string, b), axisB)) {
      multiply(string, a, axisA);
    }
    if (anticommute(onA, axisA)) {
      multiply(string, b, axisB);
    }
  }

  List<GateOp> gates() {
    if (axisA + axisB == PackedPaulis.X + PackedPaulis.Z) {
      return List.of(axisA == PackedPaulis.Z ? GateOp.cx(a, b) : GateOp.cx(b, a));
    }
    var turns = new ArrayList<GateOp>();
    turnToZ(a, axisA, turns);
    turnToZ(b, axisB, turns);
    return Operations.conjugated(turns, List.of(GateOp.cz(a, b)));
  }

  static void turnToZ(int qubit, int axis, List<GateOp> gates) {
    if (axis != PackedPaulis.Z) {
      gates.add((axis == PackedPaulis.X ? Gate.H : Gate.SX).on(qubit));
    }
  }
}
