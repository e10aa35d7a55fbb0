package dev.qfan.compile.route;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PairMatrix;
import java.util.ArrayList;
import java.util.List;

/** A controlled gate on a target in a known state only picks between two states: one CZ's work. */
public final class FreshTarget {
  private FreshTarget() {}

  /** Takes the target from a state to the first column of {@code wanted} if the control is 1. */
  public static List<GateOp> choice(int control, int target, Rotation state, Matrix wanted) {
    Matrix seen = state.inverse().matrix().times(wanted);
    double phase = Math.atan2(seen.im(0, 0), seen.re(0, 0));
    double tilt =
        Math.atan2(
            Math.hypot(seen.re(1, 0), seen.im(1, 0)), Math.hypot(seen.re(0, 0), seen.im(0, 0)));
    // The CZ mirrors the state in an axis halfway between the two.
    Rotation toMirror =
        state
            .inverse()
            .then(Pauli.Z, phase - Math.atan2(seen.im(1, 0), seen.re(1, 0)))
            .then(Pauli.Y, -tilt);
    return List.of(
        GateOp.u(toMirror, target),
        GateOp.cz(control, target),
        GateOp.u(toMirror.inverse(), target),
        Gate.P.by(phase, control));
  }

  /** Respells constant gates on two qubits that all commute with an axis of the control. */
  static List<GateOp> respell(
      List<GateOp> run, int control, Pauli axis, int target, Rotation state) {
    List<GateOp> toZ = ControlledPauli.asControl(axis, control);
    List<GateOp> back = Operations.inverse(toZ);
    Matrix both = PairMatrix.of(Operations.concat(Operations.concat(back, run), toZ), target);
    Matrix ifClear = block(both, 0);
    var gates = new ArrayList<>(toZ);
    gates.addAll(
        choice(
            control, target, state, ifClear.adjoint().times(block(both, 2)).times(state.matrix())));
    gates.add(GateOp.u(Rotation.of(ifClear), target));
    gates.addAll(back);
    return gates;
  }

  private static Matrix block(Matrix matrix, int offset) {
    double[] parts = new double[8];
    for (int i = 0; i < 4; i++) {
      parts[2 * i] = matrix.re(offset + i / 2, offset + i % 2);
      parts[2 * i + 1] = matrix.im(offset + i / 2, offset + i % 2);
    }
    return Matrix.of(parts);
  }
}
