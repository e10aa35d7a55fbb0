package dev.qfan.protocol;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * A plan for a two-qubit gate across a path: the first qubit at position 0, ancillas at 1 to n, the
 * second qubit at n + 1. The first qubit's value travels to position {@code meeting}, and the
 * second's to the position after it. Every published long-range CNOT is one choice of the
 * components, and so are the mixtures between them.
 *
 * @param entries the positions, up to {@code meeting}, at which a measured patch begins
 * @param nearReturns whether the first qubit's own copies are uncopied, not measured
 * @param farReturns the same for the second qubit
 * @param parked the positions that give up their copy until it is uncopied
 */
public record LongRangeGate(
    int meeting,
    BitSet entries,
    Uncomputation clearing,
    boolean nearReturns,
    boolean farReturns,
    BitSet parked) {

  /** No measurement: 2n + 1 CNOTs in about n layers, and every ancilla is a flag. */
  public static LongRangeGate copyAndUncopy(int n) {
    return new LongRangeGate(
        (n + 1) / 2, new BitSet(), Uncomputation.TRAILING, true, true, new BitSet());
  }

  /** The copies meet and are measured there: {@link #pipelined}, run backwards in time. */
  public static LongRangeGate meetAndMeasure(int n) {
    return new LongRangeGate(
        (n + 1) / 2, new BitSet(), Uncomputation.TRAILING, false, false, new BitSet());
  }

  /** Liao et al., arXiv:2411.14638: 2n - 2 CNOTs in n layers, and three measurements. */
  public static LongRangeGate entangleDisentangle(int n) {
    return hybrid(n, 1, Uncomputation.REVERSED);
  }

  /** A Bell pair made without measurement: 2n - 1 CNOTs in n/2 + 3 layers, two measurements. */
  public static LongRangeGate pipelined(int n) {
    return hybrid(n, 1, Uncomputation.TRAILING);
  }

  /** Bäumer et al., arXiv:2308.13065: n + 1 CNOTs in two layers, and n measurements. */
  public static LongRangeGate measurementBased(int n) {
    var entries = new BitSet();
    for (int position = n - 1; position >= 1; position -= 2) {
      entries.set(position);
    }
    return new LongRangeGate(n, entries, Uncomputation.MEASURED, false, true, new BitSet());
  }

  /** Cuts the ancillas into equal blocks, fewer if they would have under two qubits each. */
  public static LongRangeGate hybrid(int n, int blocks, Uncomputation clearing) {
    int count = Math.min(blocks, n / 2);
    var entries = new BitSet();
    for (int block = 0; block < count; block++) {
      entries.set(1 + block * n / count);
    }
    return new LongRangeGate(n, entries, clearing, count > 0, true, new BitSet());
  }

  public LongRangeGate withMeeting(int position) {
    return new LongRangeGate(position, entries, clearing, nearReturns, farReturns, parked);
  }

  public LongRangeGate withEntries(BitSet positions) {
    return new LongRangeGate(meeting, positions, clearing, nearReturns, farReturns, parked);
  }

  public LongRangeGate withReturns(boolean near, boolean far) {
    return new LongRangeGate(meeting, entries, clearing, near, far, parked);
  }

  public LongRangeGate withParked(BitSet positions) {
    return new LongRangeGate(meeting, entries, clearing, nearReturns, farReturns, positions);
  }

  /**
   * Returns the gate, which acts on the two ends of the path in either order. An operand that has
   * no axis, such as the target of a controlled H, cannot be copied: it is moved there and back,
   * whatever the plan says.
   */
  public Gadget apply(GateOp gate, QubitTree path) {
    List<Integer> nodes = path.nodes();
    var farNodes = new ArrayList<>(nodes.subList(meeting + 1, nodes.size()));
    Collections.reverse(farNodes);
    CopyPlan near = arm(gate, path.along(nodes.subList(0, meeting + 1)), nodes, true);
    CopyPlan far = arm(gate, path.along(farNodes), nodes, false);
    List<CopyPlan> arms = List.of(near, far);
    List<Integer> contact = path.hop(nodes.get(meeting), nodes.get(meeting + 1));
    if (gate.isControlledPauli()) {
      return RemoteGates.controlledZ(arms, List.of(contact)).inBasis(BasisChange.toZ(gate));
    }
    GateOp onPorts =
        BasisChange.diagonal(gate)
            .mapQubits(q -> nodes.get(q == path.root() ? meeting : meeting + 1));
    return RemoteGates.gates(arms, Bridge.bySwaps(List.of(onPorts), contact))
        .inBasis(BasisChange.toZ(gate));
  }

  private CopyPlan arm(GateOp gate, QubitTree arm, List<Integer> nodes, boolean near) {
    if (gate.axis(gate.qubit(0) == arm.root() ? 0 : 1) == Pauli.I) {
      return CopyPlan.moving(arm);
    }
    BitSet cuts = near ? qubitsAt(entries, nodes) : new BitSet();
    boolean returns = near ? nearReturns : farReturns;
    return new CopyPlan(arm, CopyPlan.end(arm), cuts, clearing, returns, qubitsAt(parked, nodes));
  }

  private static BitSet qubitsAt(BitSet positions, List<Integer> nodes) {
    var qubits = new BitSet();
    positions.stream().forEach(position -> qubits.set(nodes.get(position)));
    return qubits;
  }
}
