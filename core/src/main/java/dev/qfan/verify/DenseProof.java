package dev.qfan.verify;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PairMatrix;
import dev.qfan.circuit.Pulse;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compares two narrow lists of operations by their amplitudes, for every outcome. */
final class DenseProof {
  /** Two to this many amplitudes fit: an unknown wire counts twice, and each measurement once. */
  private static final int MOST_QUBITS = 21;

  /** Amplitudes times operations, over all values of the bits. */
  private static final double MOST_WORK = 4e9;

  private DenseProof() {}

  /** Returns a bound on the distance, or {@link Proof#NONE} if the claim is too large to try. */
  static double distance(Claim claim) {
    double onAnyState = Proof.NONE;
    if (claim.width() <= 2 && claim.isUnitary() && claim.isConstant()) {
      onAnyState =
          PairMatrix.of(claim.source(), 0).operatorDistance(PairMatrix.of(claim.output(), 0));
      if (onAnyState < Proof.EXACT || claim.unknownWires() == claim.width()) {
        return onAnyState;
      }
    }
    int[] free = freeBits(claim);
    if (!fits(claim, free.length)) {
      return Proof.NONE;
    }
    StateVector input = input(claim);
    var bits = new BitSet();
    claim.bits().forEach(bits::set);
    double largest = 0;
    for (int values = 0; values < 1 << free.length; values++) {
      for (int k = 0; k < free.length; k++) {
        bits.set(free[k], (values >> k & 1) != 0);
      }
      largest = Math.max(largest, distanceSquared(claim, input, bits));
    }
    // The worst input is no worse than the sum over a basis, of which Bell pairs give the mean.
    return Math.min(onAnyState, Math.sqrt(largest * (1 << claim.unknownWires())));
  }

  private static boolean fits(Claim claim, int freeBits) {
    int[] collapses = new int[2];
    int[] size = {0};
    for (int side = 0; side < 2; side++) {
      int at = side;
      Operations.forEachLeaf(
          side == 0 ? claim.source() : claim.output(),
          op -> {
            collapses[at] += op instanceof GateOp ? 0 : 1;
            size[0]++;
          });
    }
    int branching = Math.max(collapses[0], collapses[1]);
    int qubits = claim.width() + claim.unknownWires() + branching;
    return qubits <= MOST_QUBITS
        && Math.pow(2, Math.max(qubits, branching + 8) + freeBits) * size[0] < MOST_WORK
        && claim.isConstant()
        && !Operations.anyLeaf(claim.both(), op -> op instanceof Opaque || op instanceof Pulse);
  }

  /** Returns the unknown bits that are read, or that are not overwritten for certain. */
  private static int[] freeBits(Claim claim) {
    var free = new BitSet();
    for (List<Operation> side : List.of(claim.source(), claim.output())) {
      var written = new BitSet();
      side.stream()
          .filter(Measure.class::isInstance)
          .forEach(op -> op.forEachBitWritten(written::set));
      free.xor(written);
    }
    for (Operation op : claim.both()) {
      if (op instanceof Conditional) {
        op.forEachBitRead(free::set);
        op.forEachBitWritten(free::set);
      }
    }
    claim.bits().keySet().forEach(free::clear);
    return free.stream().toArray();
  }

  /** Half of a Bell pair stands for every state at once. */
  private static StateVector input(Claim claim) {
    StateVector input = StateVector.zero(claim.width() + claim.unknownWires());
    for (int wire = 0, partner = claim.width(); wire < claim.width(); wire++) {
      Rotation state = claim.states().get(wire);
      if (state == null) {
        input.apply(Gate.H.on(wire)).apply(GateOp.cx(wire, partner++));
      } else {
        input.apply(state.matrix(), wire);
      }
    }
    return input;
  }

  private static double distanceSquared(Claim claim, StateVector input, BitSet bits) {
    Map<BitSet, List<Exact.Branch>> wanted = outcomes(claim.source(), input, bits);
    Map<BitSet, List<Exact.Branch>> found = outcomes(claim.output(), input, bits);
    found.keySet().forEach(outcome -> wanted.putIfAbsent(outcome, List.of()));
    double sum = 0;
    for (var outcome : wanted.entrySet()) {
      sum +=
          BuresDistance.squared(
              outcome.getValue(), found.getOrDefault(outcome.getKey(), List.of()));
    }
    return sum;
  }

  private static Map<BitSet, List<Exact.Branch>> outcomes(
      List<Operation> ops, StateVector input, BitSet bits) {
    var byBits = new HashMap<BitSet, List<Exact.Branch>>();
    for (Exact.Branch branch : Exact.branches(ops, input, bits)) {
      byBits.computeIfAbsent(branch.bits(), unused -> new ArrayList<>()).add(branch);
    }
    return byBits;
  }
}
