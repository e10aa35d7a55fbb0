package dev.qfan.protocol;

import java.util.BitSet;
import java.util.List;

/**
 * A plan for copying the Z value of a tree's root, a data qubit, onto some of its other nodes.
 *
 * <p>The tree is cut into patches. The <i>home</i> patch copies the root directly. Every other one
 * grows a GHZ state from its centre at the same time, and is then joined to its parent by measuring
 * its top node, the <i>entry</i>. One patch is a unitary circuit, and patches of two have constant
 * depth; the other published protocols lie between.
 *
 * @param ports the nodes on which a copy is wanted, which include all leaves
 * @param returns whether the home patch is uncopied at the end, whatever the clearing of the others
 * @param parked nodes of a returning home patch that give up their copy while it is not needed: two
 *     more CNOTs, in place of the dephasing that no flag can see
 */
public record CopyPlan(
    QubitTree tree,
    BitSet ports,
    BitSet entries,
    Uncomputation clearing,
    boolean returns,
    BitSet parked) {

  public CopyPlan {
    for (int node : tree.nodes()) {
      if (tree.children(node).isEmpty() && node != tree.root() && !ports.get(node)) {
        throw new IllegalArgumentException("the leaf " + node + " is not a port");
      }
    }
  }

  /** Returns the plan that copies the root along the whole tree, and uncopies it afterwards. */
  public static CopyPlan copying(QubitTree tree, BitSet ports) {
    return new CopyPlan(tree, ports, new BitSet(), Uncomputation.TRAILING, true, new BitSet());
  }

  /** Returns the plan with measured patches. The home patch is cleared in the same way. */
  public static CopyPlan patched(
      QubitTree tree, BitSet ports, BitSet entries, Uncomputation clearing) {
    return new CopyPlan(tree, ports, entries, clearing, false, new BitSet());
  }

  /** Returns the plan that moves the root to the end of a path and back, for a gate of any kind. */
  public static CopyPlan moving(QubitTree path) {
    var all = new BitSet();
    path.nodes().forEach(all::set);
    return copying(path, end(path)).parking(all);
  }

  public CopyPlan parking(BitSet nodes) {
    return new CopyPlan(tree, ports, entries, clearing, returns, nodes);
  }

  /** Returns the last node of a path, as a set of ports. */
  public static BitSet end(QubitTree path) {
    List<Integer> nodes = path.nodes();
    var port = new BitSet();
    port.set(nodes.get(nodes.size() - 1));
    return port;
  }

  /**
   * Returns entries that cut a tree into patches {@code size} nodes deep, the first at depth {@code
   * first}. A leaf joins the patch above it.
   */
  public static BitSet entriesEvery(QubitTree tree, int first, int size) {
    var entries = new BitSet();
    for (int node : tree.nodes()) {
      int below = tree.depth(node) - first;
      entries.set(node, below >= 0 && below % size == 0 && !tree.children(node).isEmpty());
    }
    return entries;
  }
}
