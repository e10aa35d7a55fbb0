package dev.qfan.verify;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PairMatrix;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Compares two narrow lists of operations by their amplitudes. */
final class Dense {
  /** The most qubits in a state; a wire in an unknown state takes two. */
  static final int MOST_QUBITS = 20;

  /** The infidelity that the contract allows a block, with room for the rounding of this check. */
  static final double TOLERANCE = 1e-12;

  private Dense() {}

  /** Takes constant gates, measurements and resets. Returns false if the claim is too wide. */
  static boolean agree(Claim claim) {
    if (claim.width() <= 2
        && isUnitary(claim.source())
        && isUnitary(claim.output())
        && agreeOnAnyState(claim)) {
      return true;
    }
    int size = claim.width() + (int) claim.states().stream().filter(Objects::isNull).count();
    if (size > MOST_QUBITS || !written(claim.source()).equals(written(claim.output()))) {
      return false;
    }
    // Half of a Bell pair stands for every state at once.
    StateVector input = StateVector.zero(size);
    for (int wire = 0, partner = claim.width(); wire < claim.width(); wire++) {
      Rotation state = claim.states().get(wire);
      if (state == null) {
        input.apply(Gate.H.on(wire)).apply(GateOp.cx(wire, partner++));
      } else {
        input.apply(state.matrix(), wire);
      }
    }
    Map<BitSet, Mixture> wanted = outcomes(claim.source(), input);
    Map<BitSet, Mixture> found = outcomes(claim.output(), input);
    found.keySet().forEach(bits -> wanted.putIfAbsent(bits, new Mixture()));
    double distance = 0;
    for (var outcome : wanted.entrySet()) {
      distance +=
          outcome.getValue().distanceSquared(found.getOrDefault(outcome.getKey(), new Mixture()));
    }
    return distance < 2 * TOLERANCE;
  }

  private static boolean agreeOnAnyState(Claim claim) {
    if (claim.width() == 2) {
      return PairMatrix.of(claim.source(), 0).infidelity(PairMatrix.of(claim.output(), 0))
          < TOLERANCE;
    }
    return product(claim.source()).infidelity(product(claim.output())) < TOLERANCE;
  }

  private static Rotation product(List<Operation> gates) {
    Rotation product = Rotation.IDENTITY;
    for (Operation gate : gates) {
      product = product.then(((GateOp) gate).rotation());
    }
    return product;
  }

  private static Map<BitSet, Mixture> outcomes(List<Operation> ops, StateVector input) {
    var byBits = new HashMap<BitSet, Mixture>();
    for (Exact.Branch branch : Exact.branches(ops, input)) {
      byBits
          .computeIfAbsent(branch.bits(), unused -> new Mixture())
          .add(branch.probability(), branch.state());
    }
    return byBits;
  }

  private static boolean isUnitary(List<Operation> ops) {
    for (Operation op : ops) {
      if (!(op instanceof GateOp)) {
        return false;
      }
    }
    return true;
  }

  private static BitSet written(List<Operation> ops) {
    var bits = new BitSet();
    ops.forEach(op -> op.forEachBitWritten(bits::set));
    return bits;
  }
}
