package dev.qfan.compile.lower;

import dev.qfan.protocol.Basis;

import java.util.ArrayList;
import dev.qfan.algebra.CliffordSink;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.List;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.PauliRotation;

/** Spells a gate whose angle is still to be given as constant gates around Z rotations, which are free. */
final class Inputs {
  private Inputs() {}

  /** Takes a gate on one or two qubits; {@code nativeZz} keeps a ZZ rotation whole. */
  static List<GateOp> isolate(GateOp gate, boolean nativeZz) {
    var gates = new ArrayList<GateOp>();
    var cliffords = new CliffordSink() {
      @Override public void h(int qubit) { gates.add(Gate.H.on(qubit)); }

      @Override public void s(int qubit) { gates.add(Gate.S.on(qubit)); }

      @Override public void cx(int control, int target) { gates.add(GateOp.cx(control, target)); }
    };
    new PauliForm(cliffords, rotation -> gates.addAll(aboutZ(rotation, nativeZz))).spell(gate);
    return gates;
  }

  private static List<GateOp> aboutZ(PauliRotation rotation, boolean nativeZz) {
    var change = new ArrayList<GateOp>();
    for (int k = 0; k < rotation.weight(); k++) { change.addAll(Basis.toZ(rotation.axis(k), rotation.qubit(k))); }
    if (rotation.weight() == 2 && nativeZz) {
      return Operations.conjugated(change, List.of(Gate.RZZ.by(rotation.angle(), rotation.qubit(0), rotation.qubit(1))));
    }
    if (rotation.weight() == 2) { change.add(GateOp.cx(rotation.qubit(1), rotation.qubit(0))); }
    return Operations.conjugated(change, List.of(Gate.RZ.by(rotation.angle(), rotation.qubit(0))));
  }
}
