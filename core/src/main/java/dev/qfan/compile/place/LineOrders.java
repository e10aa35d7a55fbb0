package dev.qfan.compile.place;

import dev.qfan.compile.route.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Orders in which a circuit's qubits may be laid on a line. */
final class LineOrders {
  private LineOrders() {}

  /** Returns the orders worth trying, each once. */
  static List<List<Integer>> of(Demand demand) {
    var firstUse = new LinkedHashSet<Integer>();
    for (Node node : demand.graph.nodes()) {
      for (int k = 0; k < node.arity() && node.kind() != Node.Kind.LOCAL; k++) {
        firstUse.add(node.qubit(k));
      }
    }
    var orders = new LinkedHashSet<List<Integer>>();
    Set<Integer> walk = pastBusiest(demand);
    if (2 * walk.size() > firstUse.size()) {
      walk.addAll(firstUse);
      orders.add(List.copyOf(walk));
    }
    orders.add(List.copyOf(firstUse));
    orders.add(firstFit(demand, List.copyOf(firstUse)));
    return List.copyOf(orders);
  }

  /** Returns the most connected qubit and its partners as it meets them, so it can walk past. */
  private static Set<Integer> pastBusiest(Demand demand) {
    InteractionGraph couplings = demand.couplings;
    int walker = -1;
    for (int qubit : demand.interacting) {
      if (walker < 0 || couplings.neighbours(qubit).length > couplings.neighbours(walker).length) {
        walker = qubit;
      }
    }
    var walk = new LinkedHashSet<Integer>();
    for (Node node : demand.graph.nodes()) {
      boolean meetsWalker = false;
      for (int k = 0; k < node.arity() && node.kind() != Node.Kind.LOCAL; k++) {
        meetsWalker |= node.qubit(k) == walker;
      }
      for (int k = 0; k < node.arity() && meetsWalker; k++) {
        walk.add(walker);
        walk.add(node.qubit(k));
      }
    }
    return walk;
  }

  /**
   * Joins the pairs in the order of their gates, as long as they still form lines. For a ladder,
   * such as a Hubbard chain, that is the zigzag from which a swap network starts.
   */
  private static List<Integer> firstFit(Demand demand, List<Integer> qubits) {
    var lines = new InteractionGraph(demand.graph.qubitCount());
    int[] otherEnd = new int[lines.size()];
    Arrays.setAll(otherEnd, qubit -> qubit);
    for (Node node : demand.graph.scheduled()) {
      if (node.kind() == Node.Kind.PAIR) {
        int a = node.qubit(0);
        int b = node.qubit(1);
        if (lines.neighbours(a).length < 2 && lines.neighbours(b).length < 2 && otherEnd[a] != b) {
          lines.add(a, b, 1);
          int first = otherEnd[a];
          int last = otherEnd[b];
          otherEnd[first] = last;
          otherEnd[last] = first;
        }
      }
    }
    var order = new ArrayList<Integer>();
    var ends =
        new ArrayList<>(qubits.stream().filter(q -> lines.neighbours(q).length < 2).toList());
    while (!ends.isEmpty()) {
      int next = ends.get(0);
      if (!order.isEmpty()) {
        short[] hops = demand.attractions.hopsFrom(order.get(order.size() - 1));
        for (int end : ends) {
          next = hops[end] < hops[next] ? end : next;
        }
      }
      Arrays.stream(lines.reachedFrom(next)).forEach(order::add);
      ends.removeAll(List.of(next, otherEnd[next]));
    }
    return order;
  }
}
