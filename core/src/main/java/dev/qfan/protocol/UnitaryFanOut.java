package dev.qfan.protocol;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A CZ from the root of a tree to each target, without measurement. The root is copied a little way
 * down, the targets' parity is gathered up to meet it, and both are undone. That is two CNOTs for
 * an edge, even through a target, and four through a qubit that holds other data.
 */
public final class UnitaryFanOut {
  private final QubitTree tree;
  private final BitSet bystanders;
  private final Map<Integer, Integer> heights = new HashMap<>();

  private UnitaryFanOut(QubitTree tree, BitSet bystanders) {
    this.tree = tree;
    this.bystanders = bystanders;
    List<Integer> nodes = tree.nodes();
    for (int i = nodes.size() - 1; i > 0; i--) {
      heights.merge(tree.parent(nodes.get(i)), height(nodes.get(i)) + 1, Math::max);
    }
  }

  /**
   * Returns the fan-out on a tree of couplers whose leaves are all targets.
   *
   * @param occupied the qubits that hold data, targets included; the other nodes are ancillas
   * @param reach the depth to which the root is copied, as far as ancillas lead
   */
  public static Gadget on(QubitTree tree, BitSet targets, BitSet occupied, int reach) {
    var bystanders = (BitSet) occupied.clone();
    bystanders.andNot(targets);
    var fanOut = new UnitaryFanOut(tree, bystanders);
    var out = new Gadget.Builder();
    var copying = new ArrayList<GateOp>();
    var meeting = new ArrayList<GateOp>();
    var copies = new ArrayList<>(List.of(tree.root()));
    for (int i = 0; i < copies.size(); i++) {
      int node = copies.get(i);
      for (int child : fanOut.byHeight(node, -1)) {
        if (!occupied.get(child) && tree.depth(child) <= reach) {
          copying.add(GateOp.cx(node, child));
          copies.add(child);
        } else {
          fanOut.meet(node, child, meeting);
        }
      }
    }
    tree.nodes().stream().skip(1).filter(node -> !occupied.get(node)).forEach(out::markCleared);
    return out.addAll(copying).addAll(meeting).addAll(Operations.inverse(copying)).build();
  }

  private void meet(int copy, int top, List<GateOp> gates) {
    var gathering = new ArrayList<GateOp>();
    gather(top, gathering);
    if (bystanders.get(top)) {
      gates.add(GateOp.cz(copy, top));
    }
    gates.addAll(gathering);
    gates.add(GateOp.cz(copy, top));
    gates.addAll(Operations.inverse(gathering));
  }

  /** Adds the parity of the targets below a node to it. A bystander's own value is added twice. */
  private void gather(int node, List<GateOp> gates) {
    List<Integer> children = byHeight(node, 1);
    for (int child : children) {
      if (bystanders.get(child)) {
        gates.add(GateOp.cx(child, node));
      }
    }
    for (int child : children) {
      gather(child, gates);
      gates.add(GateOp.cx(child, node));
    }
  }

  private List<Integer> byHeight(int node, int direction) {
    var children = new ArrayList<>(tree.children(node));
    children.sort(Comparator.comparingInt(child -> direction * height(child)));
    return children;
  }

  private int height(int node) {
    return heights.getOrDefault(node, 0);
  }
}
