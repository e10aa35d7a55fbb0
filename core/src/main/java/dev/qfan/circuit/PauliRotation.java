package dev.qfan.circuit;

import dev.qfan.algebra.CliffordSink;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;

/** The gate {@code exp(-i angle P / 2)} for a product P of Paulis on a few qubits. Immutable. */
public final class PauliRotation {
  /** What {@link #quarterTurns} returns for an angle that is not Clifford. */
  public static final int NOT_CLIFFORD = -1;

  /** Forgives angles printed with ten digits; the infidelity is below 1e-18. */
  private static final double ROUNDING = 2e-9;

  private final int[] qubits;
  private final Pauli[] axes;
  private final Angle angle;

  PauliRotation(int[] qubits, Pauli[] axes, Angle angle) {
    this.qubits = qubits;
    this.axes = axes;
    this.angle = angle;
  }

  /** Returns an angle in quarters of a circle, 0 to 3, or {@link #NOT_CLIFFORD}. */
  public static int quarterTurns(Angle angle) {
    double quarters = Math.rint(angle.constant() / (Math.PI / 2));
    boolean whole = Math.abs(angle.constant() - quarters * (Math.PI / 2)) < ROUNDING;
    return whole && angle.isConstant() && Math.abs(quarters) < 1e6
        ? (int) quarters & 3
        : NOT_CLIFFORD;
  }

  public int weight() {
    return qubits.length;
  }

  public int qubit(int position) {
    return qubits[position];
  }

  public Pauli axis(int position) {
    return axes[position];
  }

  public Angle angle() {
    return angle;
  }

  /** Returns the axis that this rotation has once it is moved before a tableau's gates. */
  public PauliString axisBefore(Tableau gates) {
    PauliString axis = PauliString.identity(gates.qubits());
    for (int k = 0; k < qubits.length; k++) {
      gates.multiplyByPullBack(axis, qubits[k], axes[k]);
    }
    return axis;
  }

  /** Writes a turn about this rotation's axis by quarters of a circle, whatever its own angle. */
  public void turn(int quarters, CliffordSink out) {
    if ((quarters & 3) == 0) {
      return;
    }
    if (qubits.length == 1) {
      out.turn(axes[0], qubits[0], quarters);
      return;
    }
    around(out, () -> out.turn(Pauli.Z, qubits[0], quarters));
  }

  /** Makes this rotation's axis the Z of its first qubit, runs an action, and changes back. */
  void around(CliffordSink out, Runnable action) {
    changeBasis(1, out);
    gatherParity(out);
    action.run();
    gatherParity(out);
    changeBasis(-1, out);
  }

  private void changeBasis(int direction, CliffordSink out) {
    for (int k = 0; k < qubits.length; k++) {
      if (axes[k] == Pauli.X) {
        out.h(qubits[k]);
      } else if (axes[k] == Pauli.Y) {
        out.turn(Pauli.X, qubits[k], direction);
      }
    }
  }

  private void gatherParity(CliffordSink out) {
    for (int k = 1; k < qubits.length; k++) {
      out.cx(qubits[k], qubits[0]);
    }
  }
}
