package dev.qfan.verify;

import java.util.BitSet;
import dev.qfan.simulate.Exact;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.List;
import java.util.Objects;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PairMatrix;
import dev.qfan.algebra.Rotation;
import dev.qfan.simulate.StateVector;

/** Compares two narrow lists of operations by their amplitudes. */
final class Dense {
  /** The most qubits in a state; a wire in an unknown state takes two. */
  static final int MOST_QUBITS = 20;

  /** The infidelity that the contract allows a block, with room for the rounding of this check. */
  static final double TOLERANCE = 1e-12;

  private Dense() {}

  /** Takes constant gates, measurements and resets. Returns false if the claim is too wide. */
  static boolean agree(Claim claim) {
    if (claim.width() <= 2 && isUnitary(claim.source()) && isUnitary(claim.output()) && agreeOnAnyState(claim)) { return true; }
    int size = claim.width() + (int) claim.states().stream().filter(Objects::isNull).count();
    if (size > MOST_QUBITS || !written(claim.source()).equals(written(claim.output()))) { return false; }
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
    List<Exact.Branch> wanted = Exact.branches(claim.source(), input);
    List<Exact.Branch> found = Exact.branches(claim.output(), input);
    return overlap(wanted, wanted) + overlap(found, found) - 2 * overlap(wanted, found) < 2 * TOLERANCE * overlap(wanted, wanted);
  }

  private static boolean agreeOnAnyState(Claim claim) {
    if (claim.width() == 2) { return PairMatrix.of(claim.source(), 0).infidelity(PairMatrix.of(claim.output(), 0)) < TOLERANCE; }
    return product(claim.source()).infidelity(product(claim.output())) < TOLERANCE;
  }

  private static Rotation product(List<Operation> gates) {
    Rotation product = Rotation.IDENTITY;
    for (Operation gate : gates) { product = product.then(((GateOp) gate).rotation()); }
    return product;
  }

  /** Returns the trace of the product of two mixed states, each with its record of bits. */
  private static double overlap(List<Exact.Branch> first, List<Exact.Branch> second) {
    double sum = 0;
    for (Exact.Branch a : first) {
      for (Exact.Branch b : second) {
        if (a.bits().equals(b.bits())) {
          double[] inner = a.state().overlap(b.state());
          sum += a.probability() * b.probability() * (inner[0] * inner[0] + inner[1] * inner[1]);
        }
      }
    }
    return sum;
  }

  private static boolean isUnitary(List<Operation> ops) {
    for (Operation op : ops) {
      if (!(op instanceof GateOp)) { return false; }
    }
    return true;
  }

  private static BitSet written(List<Operation> ops) {
    var bits = new BitSet();
    ops.forEach(op -> op.forEachBitWritten(bits::set));
    return bits;
  }
}
