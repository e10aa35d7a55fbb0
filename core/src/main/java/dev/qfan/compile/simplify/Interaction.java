package dev.qfan.compile.simplify;

import static java.lang.Math.PI;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A two-qubit gate with one constant angle, as one-qubit gates and a rotation of both qubits that
 * commutes with them.
 *
 * @param local the one-qubit gates
 * @param angle that of the joint rotation, from -pi/2 to pi/2
 */
record Interaction(List<GateOp> local, double angle) {
  /** Returns null for any other gate. */
  static @Nullable Interaction of(GateOp gate) {
    if (gate.arity() != 2 || gate.gate().angles() != 1 || !gate.isConstant()) {
      return null;
    }
    double given = gate.angle(0).value();
    Gate turn = Gate.rotation(gate.axis(1));
    double first = gate.gate() == Gate.P || gate.gate() == Gate.GPHASE ? given / 2 : 0;
    double second = gate.controls() > 0 ? given / 2 : 0;
    double joint = gate.controls() > 0 ? -given / 2 : given;
    // A joint half turn is a half turn of each qubit.
    double halves = Math.rint(joint / PI) * PI;
    var local = new ArrayList<GateOp>(2);
    if (first + halves != 0) {
      local.add(Gate.rotation(gate.axis(0)).by(first + halves, gate.qubit(0)));
    }
    if (second + halves != 0) {
      local.add(turn.by(second + halves, gate.qubit(1)));
    }
    return new Interaction(local, joint - halves);
  }

  /** Returns the nearest gates that are a CNOT in some basis, for a gate that {@link #of} takes. */
  static List<GateOp> madeRight(GateOp gate) {
    double joint = Objects.requireNonNull(of(gate)).angle;
    double excess = (joint - Math.copySign(PI / 2, joint)) * (gate.controls() > 0 ? -2 : 1);
    return Operations.concat(
        List.of(gate.gate().by(gate.angle(0).plus(-excess), gate.qubits())),
        Objects.requireNonNull(of(gate.gate().by(excess, gate.qubits()))).local);
  }

  /** Returns a bound on the distance between the gate and its one-qubit gates alone. */
  double distanceToLocal() {
    return Math.abs(angle) / 2;
  }
}
