package dev.qfan.protocol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A connected part of a tree that holds one GHZ state, and the quickest order to grow it in. */
final class GhzPatch {
  private final QubitTree tree;
  private final BitSet entries;
  private final int top;
  private final Map<Step, Integer> layersAfter = new HashMap<>();

  /** A CNOT that hands a copy from one node to its neighbour. */
  record Step(int from, int to) {}

  /** Creates the patch that reaches from {@code top} down to, but not into, the next entries. */
  GhzPatch(QubitTree tree, BitSet entries, int top) {
    this.tree = tree;
    this.entries = entries;
    this.top = top;
  }

  /** Returns the nodes, each after its parent. */
  List<Integer> nodes() {
    var nodes = new ArrayList<>(List.of(top));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(onwards(nodes.get(i), i == 0 ? top : tree.parent(nodes.get(i))));
    }
    return nodes;
  }

  /** Returns the seed from which the growth takes the fewest layers; the top only if alone. */
  int centre() {
    int best = top;
    int fewest = Integer.MAX_VALUE;
    for (int node : nodes()) {
      int layers = node == top ? Integer.MAX_VALUE : layersFrom(node, node);
      if (layers < fewest) {
        best = node;
        fewest = layers;
      }
    }
    return best;
  }

  /** Returns the steps from a seed outwards. Each node serves its slowest branch first. */
  List<Step> growth(int seed) {
    var steps = new ArrayList<>(branches(seed, seed));
    for (int i = 0; i < steps.size(); i++) {
      steps.addAll(branches(steps.get(i).to(), steps.get(i).from()));
    }
    return steps;
  }

  private List<Step> branches(int node, int cameFrom) {
    var steps = new ArrayList<Step>();
    for (int next : onwards(node, cameFrom)) {
      steps.add(new Step(node, next));
    }
    steps.sort(Comparator.comparingInt(step -> -layersAfter(step)));
    return steps;
  }

  private int layersFrom(int node, int cameFrom) {
    int busy = 0;
    int done = 0;
    for (Step step : branches(node, cameFrom)) {
      busy += Math.max(1, 4 * (tree.hop(node, step.to()).size() - 2));
      done = Math.max(done, busy + layersAfter(step));
    }
    return done;
  }

  private int layersAfter(Step step) {
    Integer known = layersAfter.get(step);
    if (known == null) {
      known = layersFrom(step.to(), step.from());
      layersAfter.put(step, known);
    }
    return known;
  }

  private List<Integer> onwards(int node, int cameFrom) {
    var next = new ArrayList<Integer>();
    for (int child : tree.children(node)) {
      if (child != cameFrom && !entries.get(child)) {
        next.add(child);
      }
    }
    if (node != top && tree.parent(node) != cameFrom) {
      next.add(tree.parent(node));
    }
    return next;
  }
}
