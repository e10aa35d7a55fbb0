package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a gate as constant gates on one and two qubits, and one-qubit rotations by inputs. It
 * follows the forms that textbooks and other compilers use, so that it cancels against theirs.
 */
final class TextbookForm {
  private TextbookForm() {}

  /** Returns the gates, up to global phase, or null if there are too many controls. */
  static @Nullable List<GateOp> of(GateOp gate) {
    if (gate.isConstant() && gate.arity() <= 2) {
      return List.of(gate);
    }
    if (gate.is(Gate.X, 2)) {
      return toffoli(gate.qubit(0), gate.qubit(1), gate.qubit(2));
    }
    if (gate.is(Gate.Z, 2) || gate.is(Gate.SWAP, 1)) {
      int target = gate.qubit(2);
      return Operations.conjugated(
          List.of(gate.gate() == Gate.Z ? Gate.H.on(target) : GateOp.cx(target, gate.qubit(1))),
          toffoli(gate.qubit(0), gate.qubit(1), target));
    }
    if (gate.controls() > PauliForm.MAX_CONTROLS) {
      return null;
    }
    if (gate.arity() == 2 && gate.gate().angles() == 1) {
      return byInput(gate);
    }
    return PauliForm.inCnots(gate);
  }

  /** The joint rotation is on the second qubit, between two controlled Paulis that reverse it. */
  private static List<GateOp> byInput(GateOp gate) {
    int first = gate.qubit(0);
    int second = gate.qubit(1);
    Gate turn = Gate.rotation(gate.axis(1));
    Angle angle = gate.angle(0);
    if (gate.controls() == 0) {
      List<GateOp> toZ =
          gate.axis(0) == Pauli.Z
              ? List.of()
              : Stream.of(first, second)
                  .map((gate.gate() == Gate.RXX ? Gate.H : Gate.SX)::on)
                  .toList();
      return Operations.conjugated(
          Operations.concat(toZ, List.of(GateOp.cx(first, second))),
          List.of(Gate.RZ.by(angle, second)));
    }
    GateOp reverse = (turn == Gate.RX ? Gate.Z : Gate.X).on(first, second);
    List<GateOp> controlled =
        List.of(
            turn.by(angle.times(0.5), second),
            reverse,
            turn.by(angle.times(-0.5), second),
            reverse);
    return gate.gate() == turn
        ? controlled
        : Operations.concat(List.of(Gate.RZ.by(angle.times(0.5), first)), controlled);
  }

  private static List<GateOp> toffoli(int a, int b, int target) {
    return List.of(
        Gate.H.on(target),
        GateOp.cx(b, target),
        Gate.TDG.on(target),
        GateOp.cx(a, target),
        Gate.T.on(target),
        GateOp.cx(b, target),
        Gate.TDG.on(target),
        GateOp.cx(a, target),
        Gate.T.on(b),
        Gate.T.on(target),
        Gate.H.on(target),
        GateOp.cx(a, b),
        Gate.T.on(a),
        Gate.TDG.on(b),
        GateOp.cx(a, b));
  }
}
