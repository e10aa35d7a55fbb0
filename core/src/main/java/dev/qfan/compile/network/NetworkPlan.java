package dev.qfan.compile.network;

import dev.qfan.circuit.Operations;
import dev.qfan.compile.network.NetworkWriter.Written;
import dev.qfan.synthesis.PauliNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One way to go about a circuit's networks: where, from which layout, and with which heuristic.
 *
 * @param layout the node on which each qubit of the networks starts
 * @param pinned whether it must end there too
 */
@SuppressWarnings("ArrayRecordComponent")
record NetworkPlan(
    List<PauliNetwork> networks,
    Subgraph graph,
    int[] layout,
    Heuristic heuristic,
    boolean pinned) {

  /** The gates for each network of a plan, and what they will cost. */
  record Outcome(NetworkPlan plan, List<Written> parts, double cost) {
    int twoQubitGates() {
      return parts.stream().mapToInt(part -> Operations.entangling(part.gates())).sum();
    }
  }

  /** The work on the final frame for each state of the beam. */
  private static final long FRAME_WORK = 10_000;

  /** Synthesises the networks in a beam of some width, unless they cost more than a limit. */
  Optional<Outcome> run(int width, double limit) {
    return run(networks, width, FRAME_WORK * width / networks.size(), limit);
  }

  /** As {@link #run}, for a sample of the networks, with the least work on the frame. */
  Optional<Outcome> pilot(List<PauliNetwork> sample, int width, double limit) {
    return run(sample, width, 0, limit);
  }

  /** Returns the two ways to run a star for each rotation, if every pair of nodes is coupled. */
  List<Outcome> inStars() {
    if (!(graph.trees() instanceof SteinerTrees.Complete)) {
      return List.of();
    }
    var outcomes = new ArrayList<Outcome>();
    for (boolean undo : new boolean[] {true, false}) {
      List<Written> parts =
          networks.stream()
              .map(
                  network ->
                      NetworkWriter.inStars(network.placed(layout, graph.size()), graph, undo))
              .toList();
      outcomes.add(
          new Outcome(
              this, parts, parts.stream().mapToDouble(part -> graph.price(part.gates())).sum()));
    }
    return outcomes;
  }

  private Optional<Outcome> run(
      List<PauliNetwork> course, int width, long frameWork, double limit) {
    var parts = new ArrayList<Written>();
    int[] nodeOf = layout.clone();
    double cost = 0;
    for (PauliNetwork network : course) {
      PauliNetwork placed = network.placed(nodeOf, graph.size());
      if (heuristic.sweeps()) {
        placed = SweepOrder.of(placed);
      }
      Optional<List<NetworkStep>> steps =
          new NetworkSearch(placed, graph, heuristic, width).run(limit - cost);
      if (steps.isEmpty()) {
        return Optional.empty();
      }
      Written part = new NetworkWriter(placed, steps.get()).finish(graph, !pinned, frameWork);
      parts.add(part);
      cost += graph.price(part.gates());
      Arrays.setAll(nodeOf, q -> part.ends().get(nodeOf[q]));
    }
    return cost < limit ? Optional.of(new Outcome(this, parts, cost)) : Optional.empty();
  }
}
