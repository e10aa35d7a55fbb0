package dev.qfan.verify;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.PauliForm;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A circuit held as Pauli rotations followed by one Clifford gate. A new rotation is moved in front
 * of the Clifford gate, and merges with an earlier one about the same axis if it can reach it.
 */
final class Rotations {
  /** An angle this small has an infidelity below the tolerance of a block. */
  private static final double ROUNDING = 1e-6;

  final Tableau clifford;

  private final PauliForm form;
  private final List<Turn> turns = new ArrayList<>();

  /** Has a Z on each wire that is still in |0> after all the rotations. */
  private final PauliString stillZero;

  private final BitSet zeros;
  private final int[] flips;

  private record Turn(PauliString axis, Angle angle) {}

  /** Starts with no gate, on wires of which some are in |0>. */
  Rotations(int wires, BitSet zeros) {
    this.zeros = zeros;
    clifford = new Tableau(wires);
    form =
        new PauliForm(clifford, rotation -> add(rotation.axisBefore(clifford), rotation.angle()));
    stillZero = PauliString.identity(wires);
    flips = new int[wires];
    zeros.stream().forEach(wire -> stillZero.set(wire, Pauli.Z));
  }

  /** Appends a gate, unless it has too many controls. */
  boolean apply(GateOp gate) {
    boolean fits = gate.controls() <= PauliForm.MAX_CONTROLS;
    if (fits) {
      form.spell(gate);
    }
    return fits;
  }

  boolean isClifford() {
    return turns.stream().allMatch(turn -> isSmall(turn.angle, 2 * ROUNDING));
  }

  /** Returns what a Pauli after the Clifford gate is on the input. The circuit must be Clifford. */
  PauliString observed(int wire, Pauli pauli) {
    return clifford.pullBack(wire, pauli).dropZ(stillZero);
  }

  private void add(PauliString signed, Angle given) {
    PauliString axis = signed.dropZ(stillZero);
    Angle angle = axis.isNegative() ? given.negated() : given;
    if (axis.isNegative()) {
      axis.negate();
    }
    if (axis.isIdentity()) {
      return;
    }
    for (int i = turns.size() - 1; i >= 0; i--) {
      Turn earlier = turns.get(i);
      if (earlier.axis.hasFactorsOf(axis)) {
        angle = angle.plus(earlier.angle);
        countFlips(turns.remove(i), -1);
        break;
      }
      if (!earlier.axis.commutesWith(axis) && !isSmall(earlier.angle, ROUNDING)) {
        break;
      }
    }
    long quarters = Math.round(angle.constant() / (PI / 2));
    if (isSmall(angle.plus(-quarters * PI / 2), ROUNDING)) {
      angle = angle.plus(-quarters * PI / 2);
      if ((quarters & 3) != 0) {
        clifford.prependTurn(axis, (int) (quarters & 3));
      }
    }
    // A small angle blocks nothing, but is kept, so that many of them cannot add up unseen.
    if (!isSmall(angle, ROUNDING / 1000)) {
      turns.add(new Turn(axis, angle));
      countFlips(turns.get(turns.size() - 1), 1);
    }
  }

  private void countFlips(Turn turn, int change) {
    PauliString axis = turn.axis;
    for (int wire = axis.nextQubit(0);
        wire >= 0 && !isSmall(turn.angle, ROUNDING);
        wire = axis.nextQubit(wire + 1)) {
      if (axis.hasX(wire) && zeros.get(wire)) {
        flips[wire] += change;
        stillZero.set(wire, flips[wire] == 0 ? Pauli.Z : Pauli.I);
      }
    }
  }

  private static boolean isSmall(Angle angle, double bound) {
    return Math.abs(angle.constant()) < bound
        && (angle.isConstant()
            || angle.terms().values().stream().allMatch(factor -> Math.abs(factor) < 1e-12));
  }
}
