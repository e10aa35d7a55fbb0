package dev.qfan.device;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.Locale;

/**
 * A two-qubit gate in one direction. A symmetric gate is listed in both.
 *
 * @param zzKhz the static ZZ between the two qubits, or NaN if the calibration does not give it
 */
public record Coupler(int from, int to, Kind kind, Calibration calibration, double zzKhz) {
  public Coupler(int from, int to, Kind kind, Calibration calibration) {
    this(from, to, kind, calibration, Double.NaN);
  }

  /** The native two-qubit gates. */
  public enum Kind {
    CZ(Gate.Z),
    ECR(Gate.ECR),
    CX(Gate.X),
    /** An {@code rzz} of any angle, as on Quantinuum's machines. */
    ZZ(Gate.RZZ),
    /** An {@code rzz} with an angle in (0, pi/2]: IBM's fractional gate, and IonQ's. */
    RZZ(Gate.RZZ),
    /** An {@code rxx} of any angle. */
    XX(Gate.RXX);

    /** The slack of IBM's own check of an angle. */
    private static final double SLACK = 1e-10;

    private final Gate gate;

    Kind(Gate gate) {
      this.gate = gate;
    }

    /** Returns the name in device files. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether the gate takes an angle. The others are a CNOT in some basis. */
    public boolean isRotation() {
      return gate.angles() > 0;
    }

    public boolean isSymmetric() {
      return this != ECR && this != CX;
    }

    /** Returns whether an operation on two qubits is this gate, with an angle that it can take. */
    public boolean runs(GateOp op) {
      return op.gate() == gate && (this != RZZ || isInFirstQuarter(op.angle(0)));
    }

    private static boolean isInFirstQuarter(Angle angle) {
      return angle.isConstant() && angle.value() > 0 && angle.value() <= PI / 2 + SLACK;
    }
  }

  public Coupler reversed() {
    return new Coupler(to, from, kind, calibration, zzKhz);
  }
}
