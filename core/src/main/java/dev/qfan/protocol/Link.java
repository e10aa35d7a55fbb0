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
public record Link(
    int meeting,
    BitSet entries,
    Clearing clearing,
    boolean nearReturns,
    boolean farReturns,
    BitSet parked) {

  /** No measurement: 2n + 1 CNOTs in about n layers, and every ancilla is a flag. */
  public static Link copyAndUncopy(int n) {
    return new Link((n + 1) / 2, new BitSet(), Clearing.TRAILING, true, true, new BitSet());
  }

  /** The copies meet and are measured there: {@link #pipelined}, run backwards in time. */
  public static Link meetAndMeasure(int n) {
    return new Link((n + 1) / 2, new BitSet(), Clearing.TRAILING, false, false, new BitSet());
  }

  /** Liao et al., arXiv:2411.14638: 2n - 2 CNOTs in n layers, and three measurements. */
  public static Link entangleDisentangle(int n) {
    return hybrid(n, 1, Clearing.REVERSED);
  }

  /** A Bell pair made without measurement: 2n - 1 CNOTs in n/2 + 3 layers, two measurements. */
  public static Link pipelined(int n) {
    return hybrid(n, 1, Clearing.TRAILING);
  }

  /** Bäumer et al., arXiv:2308.13065: n + 1 CNOTs in two layers, and n measurements. */
  public static Link measurementBased(int n) {
    var entries = new BitSet();
    for (int position = n - 1; position >= 1; position -= 2) {
      entries.set(position);
    }
    return new Link(n, entries, Clearing.MEASURED, false, true, new BitSet());
  }

  /** Cuts the ancillas into equal blocks, fewer if they would have under two qubits each. */
  public static Link hybrid(int n, int blocks, Clearing clearing) {
    int count = Math.min(blocks, n / 2);
    var entries = new BitSet();
    for (int block = 0; block < count; block++) {
      entries.set(1 + block * n / count);
    }
    return new Link(n, entries, clearing, count > 0, true, new BitSet());
  }

  public Link withMeeting(int position) {
    return new Link(position, entries, clearing, nearReturns, farReturns, parked);
  }

  public Link withEntries(BitSet positions) {
    return new Link(meeting, positions, clearing, nearReturns, farReturns, parked);
  }

  public Link withReturns(boolean near, boolean far) {
    return new Link(meeting, entries, clearing, near, far, parked);
  }

  public Link withParked(BitSet positions) {
    return new Link(meeting, entries, clearing, nearReturns, farReturns, positions);
  }

  /**
   * Returns the gate, which acts on the two ends of the path in either order. An operand that has
   * no axis, such as the target of a controlled H, cannot be copied: it is moved there and back,
   * whatever the plan says.
   */
  public Gadget apply(GateOp gate, Tree path) {
    List<Integer> nodes = path.nodes();
    var farNodes = new ArrayList<>(nodes.subList(meeting + 1, nodes.size()));
    Collections.reverse(farNodes);
    Spread near = arm(gate, path.along(nodes.subList(0, meeting + 1)), nodes, true);
    Spread far = arm(gate, path.along(farNodes), nodes, false);
    List<Spread> arms = List.of(near, far);
    List<Integer> contact = path.hop(nodes.get(meeting), nodes.get(meeting + 1));
    if (gate.isControlledPauli()) {
      return Remote.controlledZ(arms, List.of(contact)).inBasis(Basis.toZ(gate));
    }
    GateOp onPorts =
        Basis.diagonal(gate).mapQubits(q -> nodes.get(q == path.root() ? meeting : meeting + 1));
    return Remote.gates(arms, Bridge.bySwaps(List.of(onPorts), contact)).inBasis(Basis.toZ(gate));
  }

  private Spread arm(GateOp gate, Tree arm, List<Integer> nodes, boolean near) {
    if (gate.axis(gate.qubit(0) == arm.root() ? 0 : 1) == Pauli.I) {
      return Spread.moving(arm);
    }
    BitSet cuts = near ? qubitsAt(entries, nodes) : new BitSet();
    boolean returns = near ? nearReturns : farReturns;
    return new Spread(arm, Spread.end(arm), cuts, clearing, returns, qubitsAt(parked, nodes));
  }

  private static BitSet qubitsAt(BitSet positions, List<Integer> nodes) {
    var qubits = new BitSet();
    positions.stream().forEach(position -> qubits.set(nodes.get(position)));
    return qubits;
  }
}
