package dev.qfan.compile.route;

import dev.qfan.compile.Commutation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** The operations that are in no node, handed out as late as possible. */
final class LooseGates {
  private final Graph graph;
  private final List<ArrayDeque<Integer>> byQubit = new ArrayList<>();

  LooseGates(Graph graph) {
    this.graph = graph;
    var inNode = (BitSet) graph.closing.clone();
    for (Node node : graph.nodes) {
      for (int source : node.sources) {
        inNode.set(source);
      }
    }
    for (int q = 0; q < graph.qubitCount(); q++) {
      byQubit.add(new ArrayDeque<>());
    }
    for (int i = inNode.nextClearBit(0);
        i < graph.commutation.ops().size();
        i = inNode.nextClearBit(i + 1)) {
      byQubit.get(graph.commutation.wire(i, 0)).add(i);
    }
  }

  /** Hands out the one-qubit gates that must come before a node. */
  void takeBefore(Node node, IntConsumer action) {
    Commutation commutation = graph.commutation;
    for (int source : node.sources) {
      for (int k = 0; k < commutation.ops().get(source).arity(); k++) {
        ArrayDeque<Integer> loose = byQubit.get(commutation.wire(source, k));
        while (!loose.isEmpty()
            && commutation.group(loose.getFirst(), 0) < commutation.group(source, k)) {
          action.accept(loose.remove());
        }
      }
    }
  }

  /** Hands out the remaining gates, and then the final measurements. */
  void takeRest(IntConsumer action) {
    byQubit.forEach(loose -> loose.forEach(action::accept));
    graph.closing.stream().forEach(action);
  }
}
