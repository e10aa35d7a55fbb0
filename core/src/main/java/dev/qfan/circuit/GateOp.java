package dev.qfan.circuit;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A {@link Gate} that acts when all its controls are 1. The controls come first. */
public final class GateOp implements Operation {
  /** The operands of one-qubit gates, which are most of a native circuit, shared among them. */
  private static final int[][] SINGLES = new int[2048][];

  static {
    Arrays.setAll(SINGLES, qubit -> new int[] {qubit});
  }

  private final Gate gate;
  private final int[] qubits;

  // Constant angles are held in place, in a third of the memory. Those that a gate lacks are 0.
  private final double first;
  private final double second;
  private final double third;

  /** The angles if any depends on an input, and otherwise null. */
  private final Angle @Nullable [] symbolic;

  GateOp(Gate gate, int[] qubits, Angle... angles) {
    this(
        gate,
        qubits,
        angles.length > 0 ? angles[0].constant() : 0,
        angles.length > 1 ? angles[1].constant() : 0,
        angles.length > 2 ? angles[2].constant() : 0,
        areConstant(angles) ? null : angles);
    if (angles.length != gate.angles()) {
      throw new IllegalArgumentException(gate + " cannot take " + Arrays.toString(angles));
    }
  }

  private GateOp(
      Gate gate,
      int[] qubits,
      double first,
      double second,
      double third,
      Angle @Nullable [] symbolic) {
    if (qubits.length < gate.qubits() || repeats(qubits)) {
      throw new IllegalArgumentException(gate + " cannot act on " + Arrays.toString(qubits));
    }
    boolean single = qubits.length == 1 && qubits[0] >= 0 && qubits[0] < SINGLES.length;
    this.gate = gate;
    this.qubits = single ? SINGLES[qubits[0]] : qubits;
    this.first = first + 0.0; // so that minus zero equals zero
    this.second = second + 0.0;
    this.third = third + 0.0;
    this.symbolic = symbolic;
  }

  public static GateOp of(Gate gate, List<Angle> angles, int... controlsThenTargets) {
    return new GateOp(gate, controlsThenTargets.clone(), angles.toArray(new Angle[0]));
  }

  public static GateOp cx(int control, int target) {
    return Gate.X.on(control, target);
  }

  public static GateOp cz(int a, int b) {
    return Gate.Z.on(a, b);
  }

  public static GateOp u(double theta, double phi, double lambda, int qubit) {
    return new GateOp(Gate.U, new int[] {qubit}, theta, phi, lambda, null);
  }

  /** Returns a rotation as one gate, up to global phase. */
  public static GateOp u(Rotation rotation, int qubit) {
    double theta = tidy(rotation.theta());
    double halfSum = rotation.halfSum();
    double halfDifference = rotation.halfDifference();
    double phi = halfSum + halfDifference;
    double lambda = halfSum - halfDifference;
    // At either pole only one combination of the other two angles counts, and the rest is noise.
    return theta == 0 || theta == PI
        ? u(theta, 0, tidy(theta == 0 ? lambda + phi : lambda - phi), qubit)
        : u(theta, tidy(phi), tidy(lambda), qubit);
  }

  /** Takes the noise off a multiple of pi/4, so that equal gates are equal and can be shared. */
  private static double tidy(double angle) {
    double nearest = Math.rint(angle / (PI / 4)) * (PI / 4);
    return Math.abs(angle - nearest) < 1e-13 ? nearest : angle;
  }

  /** Returns a one-qubit matrix under some controls, with its phase. */
  public static List<GateOp> exactly(Matrix matrix, int... controlsThenTarget) {
    GateOp gate = u(Rotation.of(matrix), 0).on(controlsThenTarget);
    Matrix ratio = matrix.times(gate.targetMatrix().adjoint());
    double phase = Math.atan2(ratio.im(0, 0), ratio.re(0, 0));
    return List.of(gate, Gate.GPHASE.by(phase, Arrays.copyOf(controlsThenTarget, gate.controls())));
  }

  public Gate gate() {
    return gate;
  }

  public int controls() {
    return qubits.length - gate.qubits();
  }

  /** Returns whether this is the given gate with exactly that many controls. */
  public boolean is(Gate wanted, int controls) {
    return gate == wanted && controls() == controls;
  }

  @Override
  public int arity() {
    return qubits.length;
  }

  @Override
  public int qubit(int position) {
    return qubits[position];
  }

  /** Returns the first qubit after the controls. */
  public int target() {
    return qubits[controls()];
  }

  public Angle angle(int position) {
    return symbolic == null ? Angle.of(value(position)) : symbolic[position];
  }

  /** Returns the value of an angle that does not depend on an input. */
  private double value(int position) {
    if (symbolic != null) {
      return symbolic[position].value();
    }
    return switch (Objects.checkIndex(position, gate.angles())) {
      case 0 -> first;
      case 1 -> second;
      default -> third;
    };
  }

  public List<Angle> angles() {
    var angles = new Angle[gate.angles()];
    Arrays.setAll(angles, this::angle);
    return List.of(angles);
  }

  /** Returns whether no angle depends on an input, so that {@link #matrix} exists. */
  public boolean isConstant() {
    return symbolic == null;
  }

  private static boolean areConstant(Angle[] angles) {
    for (Angle angle : angles) {
      if (!angle.isConstant()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the Pauli that commutes with this gate on the qubit at a position, or I for none. */
  public Pauli axis(int position) {
    return position < controls() ? Pauli.Z : gate.axis();
  }

  /** Returns the matrix without the controls. */
  public Matrix targetMatrix() {
    double[] values = new double[gate.angles()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(i);
    }
    return gate.matrix(values);
  }

  /** Returns what a constant gate on one qubit, or a controlled one on its target, does there. */
  public Rotation rotation() {
    return switch (gate) {
      case RX, RY, RZ, P -> Rotation.about(gate.axis(), value(0));
      case GPHASE -> Rotation.about(Pauli.Z, value(0));
      case H -> Rotation.HADAMARD;
      case U -> Rotation.about(Pauli.Z, value(2)).then(Pauli.Y, value(0)).then(Pauli.Z, value(1));
      case R -> withoutR().rotation();
      case X, Y, Z -> Rotation.about(gate.axis(), PI);
      case S, SX -> Rotation.about(gate.axis(), PI / 2);
      case SDG, SXDG -> Rotation.about(gate.axis(), -PI / 2);
      case T -> Rotation.about(Pauli.Z, PI / 4);
      case TDG -> Rotation.about(Pauli.Z, -PI / 4);
      case SWAP, ECR, RXX, RYY, RZZ -> throw new IllegalStateException(this + " has two targets");
    };
  }

  /** Returns whether this is a controlled X, Y or Z, and so a CNOT in some basis. */
  public boolean isControlledPauli() {
    return controls() == 1 && (gate == Gate.X || gate == Gate.Y || gate == Gate.Z);
  }

  /** Returns the matrix on all qubits, the first one as the low bit. */
  public Matrix matrix() {
    return targetMatrix().controlled(controls());
  }

  public GateOp inverse() {
    if (gate == Gate.U) {
      return new GateOp(gate, qubits, angle(0).negated(), angle(2).negated(), angle(1).negated());
    }
    if (gate == Gate.R) {
      return new GateOp(gate, qubits, angle(0).negated(), angle(1));
    }
    return gate.angles() == 0
        ? new GateOp(gate.inverse(), qubits)
        : new GateOp(gate, qubits, angle(0).negated());
  }

  /**
   * Returns an {@link Gate#R} as the {@link Gate#U} that it equals, and any other gate as it is.
   */
  public GateOp withoutR() {
    return gate == Gate.R
        ? new GateOp(
            Gate.U, qubits, angle(0), angle(1).plus(-PI / 2), angle(1).negated().plus(PI / 2))
        : this;
  }

  /** Returns the same gate and angles on other qubits, with any number of controls. */
  public GateOp on(int... controlsThenTargets) {
    return new GateOp(gate, controlsThenTargets.clone(), first, second, third, symbolic);
  }

  public GateOp bind(Map<String, Double> values) {
    if (isConstant()) {
      return this;
    }
    return new GateOp(
        gate, qubits, angles().stream().map(a -> a.bind(values)).toArray(Angle[]::new));
  }

  @Override
  public GateOp mapQubits(IntUnaryOperator rename) {
    int[] renamed = new int[qubits.length];
    for (int i = 0; i < renamed.length; i++) {
      renamed[i] = rename.applyAsInt(qubits[i]);
    }
    return new GateOp(gate, renamed, first, second, third, symbolic);
  }

  @Override
  public GateOp map(IntUnaryOperator rename, IntUnaryOperator bits) {
    return mapQubits(rename);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GateOp op && hasGateAndAnglesOf(op) && Arrays.equals(qubits, op.qubits);
  }

  private boolean hasGateAndAnglesOf(GateOp other) {
    return gate == other.gate
        && first == other.first
        && second == other.second
        && third == other.third
        && Arrays.equals(symbolic, other.symbolic);
  }

  /** Returns whether this gate, with each qubit q at {@code places[q]}, is another. */
  public boolean equalsWhenPlaced(int[] places, GateOp other) {
    boolean same = hasGateAndAnglesOf(other) && qubits.length == other.qubits.length;
    for (int k = 0; same && k < qubits.length; k++) {
      same = places[qubits[k]] == other.qubits[k];
    }
    return same;
  }

  @Override
  public int hashCode() {
    int hash = 31 * gate.symbol().hashCode() + Arrays.hashCode(qubits);
    hash = 31 * hash + Double.hashCode(first);
    return 31 * (31 * hash + Double.hashCode(second)) + Double.hashCode(third);
  }

  @Override
  public String toString() {
    String arguments = gate.angles() == 0 ? "" : angles().toString();
    return "c".repeat(controls()) + gate.symbol() + arguments + " " + Arrays.toString(qubits);
  }

  private static boolean repeats(int[] qubits) {
    for (int i = 1; i < qubits.length; i++) {
      for (int j = 0; j < i; j++) {
        if (qubits[i] == qubits[j]) {
          return true;
        }
      }
    }
    return false;
  }
}
