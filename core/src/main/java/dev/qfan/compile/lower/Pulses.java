package dev.qfan.compile.lower;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.List;

/** One-qubit gates as {@code rz}, {@code sx} and {@code x}. Only the last two cost anything. */
final class Pulses {
  private static final double ROUNDING = 1e-7;

  /** A flip can usually be pushed on into a gate that needs a pulse anyway. */
  private static final double FLIP = 0.3;

  private Pulses() {}

  static double cost(Rotation rotation) {
    return rotation.isAbout(Pauli.Z)
        ? 0
        : isFlip(rotation) ? FLIP : Math.abs(rotation.pole(Pauli.Z)) < ROUNDING ? 1 : 2;
  }

  static boolean isFlip(Rotation rotation) {
    return rotation.w() * rotation.w() + rotation.z() * rotation.z() < Rotation.NEGLIGIBLE;
  }

  /**
   * Returns the angles of a turn, between two rotations, at which the three together may need fewer
   * pulses.
   */
  static double[] promisingTurns(Rotation before, Pauli axis, Rotation after) {
    // The height of the pole is a + b cos(angle) + c sin(angle).
    double level = before.then(after).pole(Pauli.Z);
    double opposite = before.then(axis, PI).then(after).pole(Pauli.Z);
    double a = (level + opposite) / 2;
    double b = (level - opposite) / 2;
    double c = before.then(axis, PI / 2).then(after).pole(Pauli.Z) - a;
    double reach = Math.sqrt(b * b + c * c);
    if (reach < ROUNDING || reach < Math.abs(a) - ROUNDING) {
      return new double[0];
    }
    double top = Math.atan2(c, b);
    return new double[] {top, top + Math.acos(Math.max(-1, Math.min(1, -a / reach)))};
  }

  /** Returns the Z rotation with which {@link #spell} ends. */
  static double lastTurn(Rotation rotation) {
    if (rotation.isAbout(Pauli.Z)) {
      return rotation.angleAbout(Pauli.Z);
    }
    if (isFlip(rotation)) {
      return 2 * Math.atan2(rotation.y(), rotation.x());
    }
    return rotation.phi() + (cost(rotation) == 1 ? PI / 2 : PI);
  }

  static List<GateOp> spell(Rotation rotation, int qubit) {
    var gates = new ArrayList<GateOp>(5);
    if (isFlip(rotation)) {
      gates.add(Gate.X.on(qubit));
    } else if (!rotation.isAbout(Pauli.Z)) {
      boolean single = cost(rotation) == 1;
      turn(gates, rotation.lambda() - (single ? PI / 2 : 0), qubit);
      gates.add(Gate.SX.on(qubit));
      if (!single) {
        turn(gates, rotation.theta() + PI, qubit);
        gates.add(Gate.SX.on(qubit));
      }
    }
    turn(gates, lastTurn(rotation), qubit);
    return gates;
  }

  private static void turn(List<GateOp> gates, double angle, int qubit) {
    double wrapped = angle - 2 * PI * Math.rint(angle / (2 * PI));
    double eighths = Math.rint(wrapped / (PI / 4));
    if (Math.abs(wrapped - eighths * PI / 4) > ROUNDING) {
      gates.add(Gate.RZ.by(wrapped, qubit));
    } else if (eighths != 0) {
      gates.add(Gate.RZ.by(eighths == -4 ? PI : eighths * PI / 4, qubit));
    }
  }
}
