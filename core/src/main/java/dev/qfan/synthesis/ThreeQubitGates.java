package dev.qfan.synthesis;

import static dev.qfan.circuit.GateOp.cx;
import static java.lang.Math.PI;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.List;

/** Toffolis and controlled SWAPs in gates on two qubits. */
public final class ThreeQubitGates {
  private ThreeQubitGates() {}

  /**
   * Returns the textbook form: for a Toffoli or CCZ, four CNOTs onto the target and a controlled S.
   */
  public static List<GateOp> expand(GateOp gate) {
    int a = gate.qubit(0);
    int b = gate.qubit(1);
    int c = gate.qubit(2);
    if (gate.gate() == Gate.SWAP) {
      return Operations.conjugated(List.of(cx(c, b)), expand(Gate.X.on(a, b, c)));
    }
    List<GateOp> ccz =
        List.of(
            cx(b, c),
            Gate.TDG.on(c),
            cx(a, c),
            Gate.T.on(c),
            cx(b, c),
            Gate.TDG.on(c),
            cx(a, c),
            Gate.T.on(c),
            Gate.S.on(a, b));
    return gate.gate() == Gate.Z ? ccz : Operations.conjugated(List.of(Gate.H.on(c)), ccz);
  }

  /**
   * Returns Margolus's gate, in three CNOTs: a Toffoli, and a sign if only its first control and
   * its target are 1.
   */
  public static List<GateOp> upToSign(int a, int b, int target) {
    GateOp turn = Gate.RY.by(PI / 4, target);
    return Operations.conjugated(List.of(turn, cx(b, target), turn), List.of(cx(a, target)));
  }
}
