package dev.qfan.protocol;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A CZ from the root of a tree to each target, with one measurement per ancilla and one round of
 * feed-forward. Values pass straight through the targets. The depth grows only with the longest run
 * of adjacent targets, so fewer ancillas make a hybrid with {@link UnitaryFanOut}.
 *
 * <p>Going down from the root, the ancillas are in turn seeds, in |+>, and copies of those seeds.
 * The seeds send first. Then the root and the copies send, and each seed learns how it differs from
 * the value above it.
 */
public final class ConstantDepthFanOut {
  private final QubitTree tree;
  private final BitSet targets;
  private final Gadget.Builder out = new Gadget.Builder();
  private final BitSet inZ = new BitSet();

  private ConstantDepthFanOut(QubitTree tree, BitSet targets) {
    this.tree = tree;
    this.targets = targets;
  }

  /** Returns the fan-out on a tree whose leaves are targets; the other nodes may be ancillas. */
  public static Gadget on(QubitTree tree, BitSet targets) {
    var fanOut = new ConstantDepthFanOut(tree, targets);
    targets.stream().forEach(fanOut.out::h);
    if (fanOut.isAlternatingLine()) {
      fanOut.entangleLine();
    } else {
      fanOut.entangleTree();
    }
    targets.stream().forEach(fanOut.out::h);
    return fanOut.measureAndCorrect();
  }

  private void entangleTree() {
    var senders = new ArrayList<>(List.of(tree.root()));
    var later = new ArrayList<GateOp>();
    for (int i = 0; i < senders.size(); i++) {
      int sender = senders.get(i);
      var receivers = new ArrayList<Integer>();
      List<GateOp> sending = send(sender, receivers);
      if (inZ.get(sender)) {
        out.h(sender);
        out.addAll(sending);
      } else {
        later.addAll(sending);
        receivers.forEach(inZ::set);
      }
      senders.addAll(receivers);
    }
    out.addAll(later);
  }

  /** Returns the gates that add a node's value to the targets and first ancillas below it. */
  private List<GateOp> send(int sender, List<Integer> receivers) {
    var direct = new ArrayList<GateOp>();
    var passing = new ArrayList<GateOp>();
    var reached = new ArrayList<>(tree.children(sender));
    reached.sort((a, b) -> Boolean.compare(passesOn(b), passesOn(a)));
    for (int i = 0; i < reached.size(); i++) {
      int node = reached.get(i);
      int parent = tree.parent(node);
      (parent == sender ? direct : passing).addAll(Bridge.cx(tree.hop(parent, node)));
      if (targets.get(node)) {
        reached.addAll(tree.children(node));
      } else {
        receivers.add(node);
      }
    }
    return Operations.concat(Operations.concat(Operations.inverse(passing), direct), passing);
  }

  private boolean passesOn(int node) {
    return targets.get(node) && !tree.children(node).isEmpty();
  }

  private boolean isAlternatingLine() {
    List<Integer> nodes = tree.nodes();
    for (int i = 1; i < nodes.size(); i++) {
      if (tree.parent(nodes.get(i)) != nodes.get(i - 1)
          || targets.get(nodes.get(i)) != (i % 2 == 0)) {
        return false;
      }
    }
    return true;
  }

  /** Saves a layer: each second ancilla is the seed, and sends backwards to the one before it. */
  private void entangleLine() {
    int last = tree.size() - 1;
    List<Integer> at = tree.nodes();
    for (int i = 3; i < last; i += 4) {
      out.h(at.get(i));
      inZ.set(at.get(i - 2));
    }
    out.cx(tree, at.get(0), at.get(1));
    for (int layer = 1; layer <= 4; layer++) {
      for (int target = 2; target <= last; target += 2) {
        int before = at.get(target - 1);
        int here = at.get(target);
        boolean even = target % 4 == 0;
        if (target == last) {
          if (layer == (even ? 2 : 4)) {
            out.cx(tree, before, here);
          }
        } else if (even && layer < 4) {
          out.cx(tree, layer == 2 ? before : here, layer == 2 ? here : at.get(target + 1));
        } else if (!even && layer > 1) {
          out.cx(tree, layer == 3 ? at.get(target + 1) : here, layer == 3 ? here : before);
        }
      }
    }
  }

  private Gadget measureAndCorrect() {
    var inX = new BitSet();
    for (int child : tree.children(tree.root())) {
      measureBelow(child, new BitSet(), inX);
    }
    out.oweZ(tree.root(), inX);
    return out.build();
  }

  private void measureBelow(int node, BitSet above, BitSet inX) {
    var offset = (BitSet) above.clone();
    if (targets.get(node)) {
      out.oweZ(node, offset);
    } else if (inZ.get(node)) {
      offset.set(out.measureZ(node));
    } else {
      inX.set(out.measureX(node));
    }
    for (int child : tree.children(node)) {
      measureBelow(child, offset, inX);
    }
  }
}
