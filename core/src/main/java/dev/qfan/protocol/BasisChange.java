package dev.qfan.protocol;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.List;

/**
 * The protocols copy Z values, so they are written for diagonal gates. A CNOT is a CZ in another
 * basis, a fan-in is a fan-out, and a Toffoli is symmetric in its three qubits.
 */
public final class BasisChange {
  private BasisChange() {}

  /** Returns the gates after which an axis of a qubit is its Z axis. */
  public static List<GateOp> toZ(Pauli axis, int qubit) {
    return switch (axis) {
      case X -> List.of(Gate.H.on(qubit));
      case Y -> List.of(Gate.SX.on(qubit));
      case Z, I -> List.of();
    };
  }

  /** Returns the change of basis that turns a gate into its {@link #diagonal} form. */
  public static List<GateOp> toZ(GateOp gate) {
    var change = new ArrayList<GateOp>();
    for (int k = gate.controls(); k < gate.arity(); k++) {
      change.addAll(toZ(gate.axis(k), gate.qubit(k)));
    }
    return change;
  }

  /** Returns the same rotation about Z; a gate without an axis stays as it is. */
  public static GateOp diagonal(GateOp gate) {
    Gate aboutZ =
        switch (gate.gate()) {
          case X, Y -> Gate.Z;
          case SX -> Gate.S;
          case SXDG -> Gate.SDG;
          case RX, RY -> Gate.RZ;
          case RXX, RYY -> Gate.RZZ;
          case GPHASE, Z, H, S, SDG, T, TDG, RZ, P, U, R, SWAP, ECR, RZZ -> gate.gate();
        };
    return GateOp.of(aboutZ, gate.angles(), gate.qubits());
  }
}
