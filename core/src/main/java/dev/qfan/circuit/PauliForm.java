package dev.qfan.circuit;

import static java.lang.Math.PI;

import dev.qfan.algebra.CliffordSink;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Tableau;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Spells gates, up to global phase, as Clifford gates and Pauli rotations. A rotation by a multiple
 * of pi/2 comes out as Clifford gates, however it was written. Each control doubles the number of
 * rotations, so a Toffoli has seven.
 */
public final class PauliForm {
  /** The most controls that a gate may have to be spelt. */
  public static final int MAX_CONTROLS = 10;

  private static final Angle HALF_TURN = Angle.of(PI);
  private static final Angle QUARTER_TURN = Angle.of(PI / 2);
  private static final Angle EIGHTH_TURN = Angle.of(PI / 4);

  private final CliffordSink cliffords;
  private final Consumer<PauliRotation> rotations;

  /** Sends the pieces of each gate to these two, in the order in which they run. */
  public PauliForm(CliffordSink cliffords, Consumer<PauliRotation> rotations) {
    this.cliffords = cliffords;
    this.rotations = rotations;
  }

  /** Returns whether a gate is spelt without any rotation. */
  public static boolean isClifford(GateOp gate) {
    var counter = new RotationCounter();
    if (gate.controls() <= 2) {
      new PauliForm(counter, counter).spell(gate);
    }
    return gate.controls() <= 2 && counter.count == 0;
  }

  /** Appends a gate to a {@link Tableau} or other sink. It must be {@link #isClifford Clifford}. */
  public static void applyClifford(GateOp gate, CliffordSink sink) {
    new PauliForm(
            sink,
            rotation -> {
              throw new IllegalArgumentException(gate + " is not a Clifford gate");
            })
        .spell(gate);
  }

  /** Returns a gate, up to global phase, as H, S, CNOT and Z rotations. It is simple, not short. */
  public static List<GateOp> inCnots(GateOp gate) {
    var gates = new ArrayList<GateOp>();
    var cliffords =
        new CliffordSink() {
          @Override
          public void h(int qubit) {
            gates.add(Gate.H.on(qubit));
          }

          @Override
          public void s(int qubit) {
            gates.add(Gate.S.on(qubit));
          }

          @Override
          public void cx(int control, int target) {
            gates.add(GateOp.cx(control, target));
          }
        };
    new PauliForm(
            cliffords,
            rotation ->
                rotation.around(
                    cliffords, () -> gates.add(Gate.RZ.by(rotation.angle(), rotation.qubit(0)))))
        .spell(gate);
    return gates;
  }

  /** Spells a gate with at most {@link #MAX_CONTROLS} controls. */
  public void spell(GateOp gate) {
    int controls = gate.controls();
    if (controls > MAX_CONTROLS) {
      throw new IllegalArgumentException(gate + " has too many controls to spell");
    }
    switch (gate.gate()) {
      case GPHASE -> phase(gate, controls, gate.angle(0));
      case X, Y, Z -> pauli(gate, gate.gate().axis(), gate.target());
      case H -> hadamard(gate);
      case S -> phase(gate, controls + 1, QUARTER_TURN);
      case SDG -> phase(gate, controls + 1, QUARTER_TURN.negated());
      case T -> phase(gate, controls + 1, EIGHTH_TURN);
      case TDG -> phase(gate, controls + 1, EIGHTH_TURN.negated());
      case P -> phase(gate, controls + 1, gate.angle(0));
      case SX -> power(gate, Pauli.X, gate.target(), QUARTER_TURN);
      case SXDG -> power(gate, Pauli.X, gate.target(), QUARTER_TURN.negated());
      case RX, RY, RZ -> rotate(gate, gate.angle(0), gate.gate().axis());
      case RXX, RYY, RZZ -> rotate(gate, gate.angle(0), gate.gate().axis(), gate.gate().axis());
      case U, R -> euler(gate.withoutR());
      case SWAP -> swap(gate, gate.target(), gate.qubit(controls + 1));
      case ECR -> {
        rotate(gate, QUARTER_TURN, Pauli.Z, Pauli.X);
        pauli(gate, Pauli.X, gate.target());
      }
    }
  }

  private void pauli(GateOp gate, Pauli axis, int target) {
    if (gate.controls() == 0) {
      cliffords.turn(axis, target, 2);
    } else if (gate.controls() == 1 && axis == Pauli.X) {
      cliffords.cx(gate.qubit(0), target);
    } else if (gate.controls() == 1 && axis == Pauli.Z) {
      cliffords.cz(gate.qubit(0), target);
    } else {
      power(gate, axis, target, HALF_TURN);
    }
  }

  /** Spells the Pauli raised to {@code angle / pi}. */
  private void power(GateOp gate, Pauli axis, int target, Angle angle) {
    expand(gate, gate.controls(), angle, new int[] {target}, axis);
    phase(gate, gate.controls(), angle.times(0.5));
  }

  private void hadamard(GateOp gate) {
    if (gate.controls() == 0) {
      cliffords.h(gate.target());
      return;
    }
    int[] target = {gate.target()};
    expand(gate, 0, EIGHTH_TURN.negated(), target, Pauli.Y);
    pauli(gate, Pauli.Z, gate.target());
    expand(gate, 0, EIGHTH_TURN, target, Pauli.Y);
  }

  private void swap(GateOp gate, int a, int b) {
    if (gate.controls() == 0) {
      cliffords.swap(a, b);
      return;
    }
    int[] qubits = gate.qubits();
    cliffords.cx(b, a);
    spell(Gate.X.on(qubits));
    cliffords.cx(b, a);
  }

  /** Without a tilt, or with a half turn, the two Z rotations are one, which may be Clifford. */
  private void euler(GateOp gate) {
    Angle phi = gate.angle(1);
    Angle lambda = gate.angle(2);
    int tilt = PauliRotation.quarterTurns(gate.angle(0));
    boolean merges = tilt == 0 || tilt == 2;
    rotate(gate, merges ? lambda.plus(phi.times(1 - tilt)) : lambda, Pauli.Z);
    rotate(gate, gate.angle(0), Pauli.Y);
    rotate(gate, merges ? Angle.ZERO : phi, Pauli.Z);
    phase(gate, gate.controls(), phi.plus(lambda).times(0.5));
  }

  /** Spells {@code exp(i angle)} on the state in which a gate's first qubits are all 1. */
  private void phase(GateOp gate, int qubits, Angle angle) {
    Angle share = angle;
    for (int last = qubits - 1; last >= 0; last--) {
      expand(gate, last, share, new int[] {gate.qubit(last)}, Pauli.Z);
      share = share.times(0.5);
    }
  }

  private void rotate(GateOp gate, Angle angle, Pauli... axes) {
    int[] targets = new int[axes.length];
    for (int k = 0; k < targets.length; k++) {
      targets[k] = gate.qubit(gate.controls() + k);
    }
    expand(gate, gate.controls(), angle, targets, axes);
  }

  /** Spells a rotation under a gate's first qubits as controls: one for each subset of them. */
  private void expand(GateOp gate, int controls, Angle angle, int[] targets, Pauli... axes) {
    if (controls == 0) {
      emit(new PauliRotation(targets, axes, angle));
      return;
    }
    for (int subset = 0; subset < 1 << controls; subset++) {
      int size = Integer.bitCount(subset);
      int[] qubits = new int[size + targets.length];
      Pauli[] factors = new Pauli[qubits.length];
      for (int k = 0, left = subset; k < size; k++, left &= left - 1) {
        qubits[k] = gate.qubit(Integer.numberOfTrailingZeros(left));
        factors[k] = Pauli.Z;
      }
      System.arraycopy(targets, 0, qubits, size, targets.length);
      System.arraycopy(axes, 0, factors, size, targets.length);
      double share = (size % 2 == 0 ? 1.0 : -1.0) / (1 << controls);
      emit(new PauliRotation(qubits, factors, angle.times(share)));
    }
  }

  private void emit(PauliRotation rotation) {
    int quarters = PauliRotation.quarterTurns(rotation.angle());
    if (quarters == PauliRotation.NOT_CLIFFORD) {
      rotations.accept(rotation);
    } else {
      rotation.turn(quarters, cliffords);
    }
  }

  private static final class RotationCounter implements CliffordSink, Consumer<PauliRotation> {
    int count;

    @Override
    public void h(int qubit) {}

    @Override
    public void s(int qubit) {}

    @Override
    public void cx(int control, int target) {}

    @Override
    public void accept(PauliRotation rotation) {
      count++;
    }
  }
}
