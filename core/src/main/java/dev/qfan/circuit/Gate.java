package dev.qfan.circuit;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import java.util.Locale;

/**
 * The uncontrolled gates. Any of them takes controls through {@link GateOp}, so {@code ccx} is
 * {@link #X} with two. Matrices are exact, global phase included, and follow Qiskit.
 */
public enum Gate {
  /** {@code exp(i angle)} on no qubit. Under controls it is a relative phase. */
  GPHASE(0, 1, Pauli.Z),
  X(1, 0, Pauli.X),
  Y(1, 0, Pauli.Y),
  Z(1, 0, Pauli.Z),
  H(1, 0, Pauli.I),
  S(1, 0, Pauli.Z),
  SDG(1, 0, Pauli.Z),
  T(1, 0, Pauli.Z),
  TDG(1, 0, Pauli.Z),
  SX(1, 0, Pauli.X),
  SXDG(1, 0, Pauli.X),
  RX(1, 1, Pauli.X),
  RY(1, 1, Pauli.Y),
  RZ(1, 1, Pauli.Z),
  P(1, 1, Pauli.Z),
  /** The usual {@code u3(theta, phi, lambda)}, whose top left entry is real. */
  U(1, 3, Pauli.I),
  /** A turn by theta about the axis of the equator at azimuth phi: {@code r(theta, phi)}. */
  R(1, 2, Pauli.I),
  SWAP(2, 0, Pauli.I),
  ECR(2, 0, Pauli.I),
  RXX(2, 1, Pauli.X),
  RYY(2, 1, Pauli.Y),
  RZZ(2, 1, Pauli.Z);

  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final int qubits;
  private final int angles;
  private final Pauli axis;

  Gate(int qubits, int angles, Pauli axis) {
    this.qubits = qubits;
    this.angles = angles;
    this.axis = axis;
  }

  /** Returns the rotation of one qubit about an axis. */
  public static Gate rotation(Pauli axis) {
    return axis == Pauli.X ? RX : axis == Pauli.Y ? RY : RZ;
  }

  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int qubits() {
    return qubits;
  }

  public int angles() {
    return angles;
  }

  /** Returns the Pauli that commutes with this gate on each of its qubits, or I if none does. */
  public Pauli axis() {
    return axis;
  }

  /** Returns the gate that undoes this one once {@link GateOp#inverse} has negated the angles. */
  Gate inverse() {
    return switch (this) {
      case S -> SDG;
      case SDG -> S;
      case T -> TDG;
      case TDG -> T;
      case SX -> SXDG;
      case SXDG -> SX;
      case GPHASE, X, Y, Z, H, RX, RY, RZ, P, U, R, SWAP, ECR, RXX, RYY, RZZ -> this;
    };
  }

  public Matrix matrix(double... at) {
    return switch (this) {
      case GPHASE -> Matrix.phases(at[0]);
      case X, Y, Z -> axis.matrix();
      case H -> Matrix.of(ROOT_HALF, 0, ROOT_HALF, 0, ROOT_HALF, 0, -ROOT_HALF, 0);
      case S -> Matrix.of(1, 0, 0, 0, 0, 0, 0, 1);
      case SDG -> Matrix.of(1, 0, 0, 0, 0, 0, 0, -1);
      case T -> Matrix.phases(0, PI / 4);
      case TDG -> Matrix.phases(0, -PI / 4);
      case SX -> Matrix.of(.5, .5, .5, -.5, .5, -.5, .5, .5);
      case SXDG -> Matrix.of(.5, -.5, .5, .5, .5, .5, .5, -.5);
      case RX, RY -> axis.matrix().rotation(at[0]);
      case RZ -> Matrix.phases(-at[0] / 2, at[0] / 2);
      case P -> Matrix.phases(0, at[0]);
      case U -> u3(at[0], at[1], at[2]);
      case R -> u3(at[0], at[1] - PI / 2, PI / 2 - at[1]);
      case SWAP ->
          Matrix.identity(4)
              .plus(pair(Pauli.X, Pauli.X))
              .plus(pair(Pauli.Y, Pauli.Y))
              .plus(pair(Pauli.Z, Pauli.Z))
              .times(0.5, 0);
      case ECR ->
          pair(Pauli.X, Pauli.I).plus(pair(Pauli.Y, Pauli.X).times(-1, 0)).times(ROOT_HALF, 0);
      case RXX, RYY, RZZ -> pair(axis, axis).rotation(at[0]);
    };
  }

  /** Returns this gate on the given qubits. Any beyond its own number come first, as controls. */
  public GateOp on(int... controlsThenTargets) {
    return new GateOp(this, controlsThenTargets.clone());
  }

  /** As {@link #on}, for a gate with one angle. */
  public GateOp by(double angle, int... controlsThenTargets) {
    return by(Angle.of(angle), controlsThenTargets);
  }

  /** As {@link #on}, for a gate with one angle. */
  public GateOp by(Angle angle, int... controlsThenTargets) {
    return new GateOp(this, controlsThenTargets.clone(), angle);
  }

  private static Matrix pair(Pauli first, Pauli second) {
    return second.matrix().tensor(first.matrix());
  }

  private static Matrix u3(double theta, double phi, double lambda) {
    double cos = Math.cos(theta / 2);
    double sin = Math.sin(theta / 2);
    return Matrix.of(
        cos,
        0,
        -sin * Math.cos(lambda),
        -sin * Math.sin(lambda),
        sin * Math.cos(phi),
        sin * Math.sin(phi),
        cos * Math.cos(phi + lambda),
        cos * Math.sin(phi + lambda));
  }
}
