package dev.qfan.protocol;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.synthesis.ThreeQubitGates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Gates from the root of a tree to its targets, through copies of the root on the tree's ancillas.
 */
public final class TreeFanOut {
  private final QubitTree copies;
  private final BitSet ports = new BitSet();

  /** For each target, the qubits from its port to itself. */
  private final Map<Integer, List<Integer>> contacts = new TreeMap<>();

  /**
   * Prepares a tree whose leaves are all targets. Copies hop over whatever holds data.
   *
   * @param occupied the qubits that hold data, targets included
   */
  public TreeFanOut(QubitTree tree, BitSet targets, BitSet occupied) {
    copies = tree.skipping(occupied);
    targets.stream().forEach(target -> contacts.put(target, tree.reach(target, occupied)));
    contacts.values().forEach(contact -> ports.set(contact.get(0)));
    ports.clear(tree.root());
  }

  /** Returns the number of copies that the longest branch makes. */
  public int depth() {
    return copies.nodes().stream().mapToInt(copies::depth).max().orElse(0);
  }

  /** Returns the plan with measured patches of a depth, the first beside the root. */
  public CopyPlan inPatches(int size, Uncomputation clearing) {
    return CopyPlan.patched(copies, ports, CopyPlan.entriesEvery(copies, 1, size), clearing);
  }

  /** Returns the plan that copies and uncopies, without measurement. */
  public CopyPlan unitary() {
    return CopyPlan.copying(copies, ports);
  }

  /**
   * Returns a CZ to each target. One deep patch with a trailing wave is Fig. 8 of arXiv:2411.14638.
   */
  public Gadget controlledZ(CopyPlan plan) {
    return RemoteGates.controlledZ(List.of(plan), List.copyOf(contacts.values()));
  }

  /**
   * Returns gates that share the root as a control on a cat state. The first other qubit of each is
   * a target; any second one is coupled to that.
   */
  public Gadget sharedControl(CopyPlan plan, List<GateOp> gates) {
    var body = new ArrayList<GateOp>();
    for (GateOp gate : gates) {
      int[] others = Arrays.stream(gate.qubits()).filter(q -> q != copies.root()).toArray();
      List<Integer> contact = Objects.requireNonNull(contacts.get(others[0]));
      GateOp onPort = gate.mapQubits(q -> q == copies.root() ? contact.get(0) : q);
      for (GateOp part : others.length == 1 ? List.of(onPort) : ThreeQubitGates.expand(onPort)) {
        boolean fromPort =
            part.arity() == 2
                && (part.qubit(0) == contact.get(0) || part.qubit(1) == contact.get(0));
        boolean toSecond = fromPort && part.qubit(0) != others[0] && part.qubit(1) != others[0];
        body.addAll(
            !fromPort
                ? List.of(part)
                : across(part, toSecond ? extended(contact, others[1]) : contact));
      }
    }
    return RemoteGates.gates(List.of(plan), body);
  }

  private static List<Integer> extended(List<Integer> contact, int qubit) {
    return contact.contains(qubit)
        ? contact.subList(0, contact.indexOf(qubit) + 1)
        : Operations.concat(contact, List.of(qubit));
  }

  private static List<GateOp> across(GateOp gate, List<Integer> path) {
    return gate.isControlledPauli()
        ? Operations.conjugated(BasisChange.toZ(gate), Bridge.cz(path))
        : Bridge.bySwaps(List.of(gate), path);
  }
}
