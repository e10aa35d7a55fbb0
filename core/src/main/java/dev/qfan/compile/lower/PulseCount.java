package dev.qfan.compile.lower;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Gate;
import dev.qfan.device.Device;
import java.util.stream.Stream;

/** How many pulses a one-qubit gate takes, where Z rotations are free. */
enum PulseCount {
  /** A pulse tilts by a quarter or a half turn, as {@code sx} and {@code x} do. */
  QUARTER_TURNS,
  /** A pulse tilts by any angle, as {@code rx} does. */
  ANY_TILT;

  /** A flip can usually be pushed on into a gate that needs a pulse anyway. */
  private static final double FLIP = 0.3;

  static PulseCount on(Device device, int qubit) {
    return Stream.of(Gate.RX, Gate.RY, Gate.R, Gate.U)
            .anyMatch(gate -> device.calibration(gate, qubit) != null)
        ? ANY_TILT
        : QUARTER_TURNS;
  }

  double cost(Rotation rotation) {
    if (rotation.isAbout(Pauli.Z)) {
      return 0;
    }
    return isFlip(rotation) ? FLIP : this == ANY_TILT || isQuarterTilt(rotation) ? 1 : 2;
  }

  static boolean isFlip(Rotation rotation) {
    return rotation.w() * rotation.w() + rotation.z() * rotation.z() < Rotation.NEGLIGIBLE;
  }

  static boolean isQuarterTilt(Rotation rotation) {
    return Math.abs(rotation.pole(Pauli.Z)) < Rotation.ROUNDING;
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
    if (reach < Rotation.ROUNDING) {
      return new double[0];
    }
    double top = Math.atan2(c, b);
    double pole = a < -Rotation.ROUNDING ? top + PI : top;
    return reach < Math.abs(a) - Rotation.ROUNDING
        ? new double[] {pole}
        : new double[] {pole, top + Math.acos(Math.max(-1, Math.min(1, -a / reach)))};
  }

  /** Returns the Z rotation that is left after the last pulse, if that is about the X axis. */
  double lastTurn(Rotation rotation) {
    if (rotation.isAbout(Pauli.Z)) {
      return rotation.angleAbout(Pauli.Z);
    }
    if (isFlip(rotation)) {
      return 2 * Math.atan2(rotation.y(), rotation.x());
    }
    return rotation.phi() + (cost(rotation) == 1 ? PI / 2 : PI);
  }
}
