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
  private static final Rotation S_INVERSE = Rotation.about(Pauli.Z, -PI / 2);
  private static final List<Rotation> INTO_ECR =
      List.of(S_INVERSE, Rotation.HADAMARD.then(Pauli.X, -PI / 2));
  private static final List<Rotation> OUT_OF_ECR =
      List.of(Rotation.about(Pauli.X, PI), Rotation.HADAMARD);

  /**
   * Returns the form of an entangler of a {@link PairForm}. Side 0 is the coupler's first qubit.
   */
  static NativePair of(Coupler coupler, double angle) {
    int from = coupler.from();
    int to = coupler.to();
    return switch (coupler.kind()) {
      case CZ -> new NativePair(GateOp.cz(from, to), NONE, NONE);
      case CX -> new NativePair(GateOp.cx(from, to), ON_TARGET, ON_TARGET);
      case ECR -> new NativePair(Gate.ECR.on(from, to), INTO_ECR, OUT_OF_ECR);
      case ZZ ->
          angle == PairForm.CZ
              ? new NativePair(Gate.RZZ.by(PI / 2, from, to), NONE, List.of(S_INVERSE, S_INVERSE))
              : new NativePair(Gate.RZZ.by(angle, from, to), NONE, NONE);
    };
  }

  Rotation before(int side) {
    return before.get(side);
  }

  Rotation after(int side) {
    return after.get(side);
  }
}
