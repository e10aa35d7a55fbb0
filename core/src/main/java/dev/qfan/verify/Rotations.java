package dev.qfan.verify;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.PauliForm;
import java.util.BitSet;

/**
 * A circuit held as Pauli rotations followed by one Clifford gate. A new rotation is moved in front
 * of the Clifford gate, and merges with an earlier one about the same axis if it can reach it. So a
 * circuit followed by the inverse of another leaves no rotation if the two differ only in their
 * Clifford frames, in the order of commuting rotations, and in how these are merged.
 */
final class Rotations {
  /** Covers the rounding of arithmetic, and what {@link PauliForm} takes for a Clifford angle. */
  static final double FINE = 2e-9;

  /** Covers angles that were printed with few digits, or dropped as negligible. */
  static final double COARSE = 2e-6;

  /** What rounding leaves of an input's factors when they cancel. */
  private static final double NO_FACTOR = 1e-12;

  final Tableau clifford;
  private final PauliForm form;
  private final RotationList rotations;
  private final double rounding;
  private double distance;

  /**
   * Starts with no gate, on wires of which some are in |0>.
   *
   * @param rounding an angle this near to a multiple of pi/2 is taken for that multiple
   */
  Rotations(int wires, BitSet zeros, double rounding) {
    this.rounding = rounding;
    clifford = new Tableau(wires);
    rotations = new RotationList(wires, zeros);
    form =
        new PauliForm(clifford, rotation -> add(rotation.axisBefore(clifford), rotation.angle()));
  }

  /** Appends a gate, unless it has too many controls. */
  boolean apply(GateOp gate) {
    if (gate.controls() > PauliForm.MAX_CONTROLS) {
      return false;
    }
    distance += spellingError(gate);
    form.spell(gate);
    return true;
  }

  boolean isClifford() {
    return rotations.isEmpty();
  }

  /** Returns a bound on how far all the rounding so far has moved the state. */
  double distance() {
    return distance;
  }

  /** Returns what a Pauli after the Clifford gate is on the input. The circuit must be Clifford. */
  PauliString observed(int wire, Pauli pauli) {
    return rotations.onInput(clifford.pullBack(wire, pauli));
  }

  /** Counts an approximation that was made outside. */
  void spend(double more) {
    distance += more;
  }

  /** Returns whether an angle's inputs have cancelled, but for the rounding of their factors. */
  static boolean isConstant(Angle angle) {
    return angle.isConstant()
        || angle.terms().values().stream().allMatch(factor -> Math.abs(factor) < NO_FACTOR);
  }

  /** Returns a bound on what {@link PauliForm} rounds away in a gate. */
  static double spellingError(GateOp gate) {
    double sum = 0;
    for (int k = 0; k < gate.gate().angles(); k++) {
      sum += spellingError(gate, gate.angle(k).constant());
    }
    if (gate.gate() == Gate.U) {
      sum += spellingError(gate, gate.angle(2).constant() + gate.angle(1).constant());
      sum += spellingError(gate, gate.angle(2).constant() - gate.angle(1).constant());
    }
    return sum;
  }

  /** Each control halves the angles of a gate's rotations, and so widens what is rounded. */
  private static double spellingError(GateOp gate, double angle) {
    double off = Math.abs(angle - Math.rint(angle / (PI / 2)) * (PI / 2));
    return off < Math.scalb(FINE, gate.controls() + 1) ? off : 0;
  }

  private void add(PauliString axis, Angle given) {
    Angle angle = axis.isNegative() ? given.negated() : given;
    if (axis.isNegative()) {
      axis.negate();
    }
    if (rotations.isStabiliser(axis)) {
      return;
    }
    RotationList.Entry partner = rotations.partner(axis);
    if (partner == null) {
      if (!absorb(axis, angle)) {
        rotations.append(axis, angle);
      }
      return;
    }
    int sign = partner.signOf(axis);
    partner.angle = partner.angle.plus(angle.times(sign));
    if (absorb(axis, partner.angle.times(sign))) {
      rotations.remove(partner);
    }
  }

  /** Moves a last rotation into the Clifford gate, if its angle allows that. */
  private boolean absorb(PauliString axis, Angle angle) {
    long quarters = Math.round(angle.constant() / (PI / 2));
    double off = Math.abs(angle.constant() - quarters * (PI / 2));
    if (off >= rounding || !isConstant(angle)) {
      return false;
    }
    distance += off / 2;
    if ((quarters & 3) != 0) {
      clifford.prependTurn(axis, (int) (quarters & 3));
    }
    return true;
  }
}
