package dev.qfan.compile.lift;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import org.jspecify.annotations.Nullable;

/** A diagonal gate on two qubits, as Z rotations of each and of their parity. */
record PairPhases(Angle first, Angle second, Angle parity) {

  /** Returns the rotations of an operation, or null if it is no such gate. */
  static @Nullable PairPhases of(Operation op) {
    if (!(op instanceof GateOp gate) || op.arity() != 2) {
      return null;
    }
    return switch (gate.gate()) {
      case RZZ -> new PairPhases(Angle.ZERO, Angle.ZERO, gate.angle(0));
      case RZ -> new PairPhases(Angle.ZERO, gate.angle(0).times(0.5), gate.angle(0).times(-0.5));
      case P, GPHASE -> controlledPhase(gate.angle(0));
      case Z -> controlledPhase(Angle.of(PI));
      case S -> controlledPhase(Angle.of(PI / 2));
      case SDG -> controlledPhase(Angle.of(-PI / 2));
      case T -> controlledPhase(Angle.of(PI / 4));
      case TDG -> controlledPhase(Angle.of(-PI / 4));
      default -> null;
    };
  }

  Angle at(int position) {
    return position == 0 ? first : second;
  }

  private static PairPhases controlledPhase(Angle angle) {
    return new PairPhases(angle.times(0.5), angle.times(0.5), angle.times(-0.5));
  }
}
