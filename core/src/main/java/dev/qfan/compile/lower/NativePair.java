package dev.qfan.compile.lower;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.device.Coupler;
import java.util.List;

/** A coupler's own gate, and the rotations around it that make it a CZ or a ZZ rotation. */
record NativePair(GateOp op, List<Rotation> before, List<Rotation> after) {
  private static final List<Rotation> NONE = List.of(Rotation.IDENTITY, Rotation.IDENTITY);
  private static final List<Rotation> ON_TARGET = List.of(Rotation.IDENTITY, Rotation.HADAMARD);
  private static final List<Rotation> ON_BOTH = List.of(Rotation.HADAMARD, Rotation.HADAMARD);
  private static final List<Rotation> INTO_ECR =
      List.of(Rotation.about(Pauli.Z, -PI / 2), Rotation.HADAMARD.then(Pauli.X, -PI / 2));
  private static final List<Rotation> OUT_OF_ECR =
      List.of(Rotation.about(Pauli.X, PI), Rotation.HADAMARD);

  /**
   * Returns the form of an entangler of a {@link PairForm}, which for a fixed gate must be a CZ or
   * a right angle. Side 0 is the coupler's first qubit.
   */
  static NativePair of(Coupler coupler, double angle) {
    int from = coupler.from();
    int to = coupler.to();
    boolean isCz = angle == PairForm.CZ;
    double turn = isCz ? PI / 2 : angle;
    NativePair own =
        switch (coupler.kind()) {
          case CZ -> new NativePair(GateOp.cz(from, to), NONE, NONE);
          case CX -> new NativePair(GateOp.cx(from, to), ON_TARGET, ON_TARGET);
          case ECR -> new NativePair(Gate.ECR.on(from, to), INTO_ECR, OUT_OF_ECR);
          case ZZ, RZZ -> new NativePair(Gate.RZZ.by(turn, from, to), NONE, NONE);
          case XX -> new NativePair(Gate.RXX.by(turn, from, to), ON_BOTH, ON_BOTH);
        };
    // A ZZ rotation by a right angle is a CZ and an S on each qubit.
    return coupler.kind().isRotation() == isCz ? own.thenTurned(isCz ? -PI / 2 : PI / 2) : own;
  }

  Rotation before(int side) {
    return before.get(side);
  }

  Rotation after(int side) {
    return after.get(side);
  }

  private NativePair thenTurned(double angle) {
    return new NativePair(
        op, before, List.of(after(0).then(Pauli.Z, angle), after(1).then(Pauli.Z, angle)));
  }
}
