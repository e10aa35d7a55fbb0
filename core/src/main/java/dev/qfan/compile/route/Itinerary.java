package dev.qfan.compile.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * A graph's nodes in one order in which they can run, with each fan-out gathered as wide as it
 * goes.
 */
public final class Itinerary {
  /**
   * What runs as a unit.
   *
   * @param loose the one-qubit gates that must run first
   * @param hub the qubit that the gates of a fan share, or -1
   * @param freshTargets whether a fan only copies its hub onto qubits in |0>
   */
  public record Stop(List<Integer> loose, List<Integer> sources, int hub, boolean freshTargets) {}

  private Itinerary() {}

  /** Returns the stops. The last one has only loose gates and the final measurements. */
  public static List<Stop> of(Graph graph) {
    var front = new FrontLayer(graph.forward);
    var loose = new LooseGates(graph);
    var ready = new PriorityQueue<Node>(Comparator.comparingInt(node -> node.id));
    Consumer<Node> onReady =
        node -> (node.kind == Node.Kind.SPOKE ? front.spokes : ready).add(node);
    graph.nodes.stream().filter(node -> front.lag(node) == 0).forEach(onReady);
    var stops = new ArrayList<Stop>();
    var touched = new BitSet();
    while (!ready.isEmpty() || !front.spokes.isEmpty()) {
      List<Node> nodes =
          ready.isEmpty()
              ? Trees.takeWidestFan(front.spokes, graph.qubitCount())
              : List.of(ready.remove());
      var before = new ArrayList<Integer>();
      nodes.forEach(node -> loose.takeBefore(node, before::add));
      boolean fan = nodes.size() > 1;
      boolean fresh = fan;
      for (Node node : nodes) {
        // An earlier CNOT onto a target commutes with this one, so only the order taken shows it.
        fresh = fresh && graph.hasFreshTarget(node) && !touched.get(node.qubits[1]);
        Arrays.stream(node.qubits).forEach(touched::set);
      }
      stops.add(
          new Stop(
              before,
              nodes.stream()
                  .flatMapToInt(node -> Arrays.stream(node.sources))
                  .sorted()
                  .boxed()
                  .toList(),
              fan ? nodes.get(0).qubits[0] : -1,
              fresh));
      nodes.forEach(node -> front.finish(node, onReady));
    }
    var last = new ArrayList<Integer>();
    loose.takeRest(last::add);
    stops.add(new Stop(last, List.of(), -1, false));
    return stops;
  }
}
