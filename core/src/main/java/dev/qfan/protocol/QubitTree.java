package dev.qfan.protocol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rooted tree of device qubits. An edge is one coupler, or a hop over qubits that are in use and
 * must be left as they are. Immutable.
 */
public final class QubitTree {
  private final int root;

  /** For each node but the root, parents first: the qubits from its parent to itself. */
  private final Map<Integer, List<Integer>> edges;

  private final Map<Integer, List<Integer>> children = new LinkedHashMap<>();

  private QubitTree(int root, Map<Integer, List<Integer>> edges) {
    this.root = root;
    this.edges = edges;
    children.put(root, new ArrayList<>());
    for (int node : edges.keySet()) {
      children.put(node, new ArrayList<>());
      childList(parent(node)).add(node);
    }
  }

  /** Returns the tree that is one path, rooted at its first qubit. */
  public static QubitTree path(List<Integer> qubits) {
    return of(qubits.get(0), List.of(qubits));
  }

  /** Joins paths, each of which starts on the root or an earlier path and then leaves it. */
  public static QubitTree of(int root, List<List<Integer>> paths) {
    var edges = new LinkedHashMap<Integer, List<Integer>>();
    for (List<Integer> path : paths) {
      for (int i = 1; i < path.size(); i++) {
        List<Integer> edge = List.of(path.get(i - 1), path.get(i));
        if (path.get(i) == root || !edge.equals(edges.getOrDefault(path.get(i), edge))) {
          throw new IllegalArgumentException("these paths close a loop: " + paths);
        }
        edges.put(path.get(i), edge);
      }
    }
    return new QubitTree(root, edges);
  }

  /** Returns this tree with the given qubits hopped over, or dropped where nothing lies beyond. */
  public QubitTree skipping(BitSet qubits) {
    var kept = new LinkedHashMap<Integer, List<Integer>>();
    for (int node : edges.keySet()) {
      if (!qubits.get(node)) {
        kept.put(node, reach(node, qubits));
      }
    }
    return new QubitTree(root, kept);
  }

  /** Returns the qubits to a node from its nearest ancestor that is not skipped, or the root. */
  public List<Integer> reach(int node, BitSet skipped) {
    var hop = new ArrayList<>(edge(node));
    while (hop.get(0) != root && skipped.get(hop.get(0))) {
      List<Integer> above = edge(hop.get(0));
      hop.addAll(0, above.subList(0, above.size() - 1));
    }
    return hop;
  }

  /** Returns the path through these neighbouring nodes, rooted at the first. */
  public QubitTree along(List<Integer> nodes) {
    var hops = new LinkedHashMap<Integer, List<Integer>>();
    for (int i = 1; i < nodes.size(); i++) {
      hops.put(nodes.get(i), hop(nodes.get(i - 1), nodes.get(i)));
    }
    return new QubitTree(nodes.get(0), hops);
  }

  public int root() {
    return root;
  }

  /** Returns the nodes, each after its parent. */
  public List<Integer> nodes() {
    return List.copyOf(children.keySet());
  }

  public int size() {
    return children.size();
  }

  public int parent(int node) {
    return edge(node).get(0);
  }

  public List<Integer> children(int node) {
    return Collections.unmodifiableList(childList(node));
  }

  /** Returns the number of edges between the root and a node. */
  public int depth(int node) {
    int depth = 0;
    for (int above = node; above != root; above = parent(above)) {
      depth++;
    }
    return depth;
  }

  /** Returns the qubits from one node to a neighbouring one, both included. */
  public List<Integer> hop(int from, int to) {
    if (to != root && parent(to) == from) {
      return edge(to);
    }
    var upwards = new ArrayList<>(edge(from));
    Collections.reverse(upwards);
    return upwards;
  }

  private List<Integer> edge(int node) {
    return require(edges.get(node), node);
  }

  private List<Integer> childList(int node) {
    return require(children.get(node), node);
  }

  private static List<Integer> require(@Nullable List<Integer> found, int node) {
    if (found == null) {
      throw new IllegalArgumentException(node + " has no such place in the tree");
    }
    return found;
  }

  @Override
  public String toString() {
    return root + " " + edges.values();
  }
}
