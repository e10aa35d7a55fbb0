package dev.qfan.compile.lower;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.List;

/** Writes one-qubit gates, up to global phase, in the fewest pulses of a qubit's own gates. */
final class OneQubitSynthesis {
  private final Device device;
  private final int qubit;
  private final List<GateOp> gates = new ArrayList<>(5);

  private OneQubitSynthesis(Device device, int qubit) {
    this.device = device;
    this.qubit = qubit;
  }

  static List<GateOp> of(Rotation rotation, int qubit, Device device) {
    var synthesis = new OneQubitSynthesis(device, qubit);
    if (!rotation.isIdentity()) {
      synthesis.write(rotation);
    }
    return synthesis.gates;
  }

  /**
   * Returns a Z rotation by an angle that is still to be given, as one native gate among others.
   */
  static List<GateOp> ofInput(Angle angle, int qubit, Device device) {
    var synthesis = new OneQubitSynthesis(device, qubit);
    if (synthesis.has(Gate.RZ)) {
      return List.of(Gate.RZ.by(angle, qubit));
    }
    if (synthesis.has(Gate.U)) {
      return List.of(GateOp.of(Gate.U, List.of(Angle.ZERO, Angle.ZERO, angle), qubit));
    }
    GateOp aboutX =
        synthesis.has(Gate.RX)
            ? Gate.RX.by(angle, qubit)
            : GateOp.of(Gate.R, List.of(angle, Angle.ZERO), qubit);
    return List.of(Gate.H.on(qubit), aboutX, Gate.H.on(qubit));
  }

  private boolean has(Gate gate) {
    return device.calibration(gate, qubit) != null;
  }

  private void write(Rotation rotation) {
    boolean flip = PulseCount.isFlip(rotation);
    boolean virtualZ = has(Gate.RZ);
    if (virtualZ && rotation.isAbout(Pauli.Z)) {
      turn(Gate.RZ, rotation.angleAbout(Pauli.Z));
    } else if (virtualZ && flip && has(Gate.X)) {
      gates.add(Gate.X.on(qubit));
      turn(Gate.RZ, PulseCount.ANY_TILT.lastTurn(rotation));
    } else if (virtualZ && PulseCount.isQuarterTilt(rotation) && has(Gate.SX)) {
      tilted(rotation, Gate.SX.on(qubit));
    } else if (virtualZ && has(Gate.RX)) {
      tilted(rotation, Gate.RX.by(tidy(rotation.theta()), qubit));
    } else if (has(Gate.U)) {
      gates.add(
          GateOp.u(tidy(rotation.theta()), tidy(rotation.phi()), tidy(rotation.lambda()), qubit));
    } else if (has(Gate.R)) {
      inEquatorialPulses(rotation);
    } else if (virtualZ && has(Gate.RY)) {
      euler(rotation, Gate.RZ, 1);
    } else if (virtualZ) {
      inTwoQuarterTurns(rotation);
    } else {
      // A Hadamard on each side turns Z into X, and Y into -Y.
      euler(Rotation.HADAMARD.then(rotation).then(Rotation.HADAMARD), Gate.RX, -1);
    }
  }

  /** Writes a pulse about X that has the rotation's tilt, between two Z rotations. */
  private void tilted(Rotation rotation, GateOp pulse) {
    if (!PulseCount.isFlip(rotation)) {
      turn(Gate.RZ, rotation.lambda() - PI / 2);
    }
    gates.add(pulse);
    turn(Gate.RZ, PulseCount.ANY_TILT.lastTurn(rotation));
  }

  private void inTwoQuarterTurns(Rotation rotation) {
    boolean flip = PulseCount.isFlip(rotation);
    turn(Gate.RZ, flip ? 0 : rotation.lambda());
    gates.add(Gate.SX.on(qubit));
    turn(Gate.RZ, flip ? 0 : rotation.theta() + PI);
    gates.add(Gate.SX.on(qubit));
    turn(Gate.RZ, PulseCount.QUARTER_TURNS.lastTurn(rotation));
  }

  private void euler(Rotation rotation, Gate outer, int sense) {
    boolean merges = rotation.isAbout(Pauli.Z) || PulseCount.isFlip(rotation);
    turn(outer, merges ? 0 : rotation.lambda());
    turn(Gate.RY, sense * rotation.theta());
    double carried =
        !merges ? 0 : PulseCount.isFlip(rotation) ? -rotation.lambda() : rotation.lambda();
    turn(outer, rotation.phi() + carried);
  }

  /** A rotation is a turn about an axis on the equator, and then Z or a half turn about another. */
  private void inEquatorialPulses(Rotation rotation) {
    double residual = VirtualZ.residual(rotation);
    if (tidy(residual) == 0 || has(Gate.RZ)) {
      equatorial(rotation.then(Pauli.Z, -residual));
      turn(Gate.RZ, residual);
      return;
    }
    double azimuth = Math.atan2(rotation.y(), rotation.x());
    var halfTurn = new Rotation(0, Math.cos(azimuth), Math.sin(azimuth), 0);
    equatorial(rotation.then(halfTurn.inverse()));
    equatorial(halfTurn);
  }

  private void equatorial(Rotation rotation) {
    double sign = rotation.w() < 0 ? -1 : 1;
    double azimuth = Math.atan2(sign * rotation.y(), sign * rotation.x());
    gates.add(
        GateOp.of(
            Gate.R, List.of(Angle.of(tidy(rotation.theta())), Angle.of(tidy(azimuth))), qubit));
  }

  private void turn(Gate gate, double angle) {
    if (tidy(angle) != 0) {
      gates.add(gate.by(tidy(angle), qubit));
    }
  }

  /** Returns an angle in (-pi, pi], and as an exact multiple of pi/4 if it nearly is one. */
  private static double tidy(double angle) {
    double wrapped = angle - 2 * PI * Math.rint(angle / (2 * PI));
    double eighths = Math.rint(wrapped / (PI / 4));
    return Math.abs(wrapped - eighths * PI / 4) > Rotation.ROUNDING
        ? wrapped
        : eighths == -4 ? PI : eighths * PI / 4;
  }
}
