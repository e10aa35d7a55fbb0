package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Rewrite;
import java.util.Arrays;
import java.util.List;

/**
 * A finished routing and its predicted cost. It can be moved to any like-shaped part of the chip.
 */
public final class Route {
  private final Graph graph;
  private final Chip chip;
  private final Start start;
  private final RoutingStyle style;
  private final int[] finalPlaces;
  final RouteStep[] steps;
  private final long work;
  private final int[] embedding;
  private final RouteCost usage;

  /** Receives entangling gates. */
  public interface GateVisitor {
    void visit(int a, int b, int count);
  }

  Route(
      Graph graph,
      Chip chip,
      Start start,
      RoutingStyle style,
      int[] finalPlaces,
      RouteStep[] steps,
      long work) {
    this(
        graph, chip, start, style, finalPlaces, steps, work, Layout.identity(chip.size()).places());
  }

  private Route(
      Graph graph,
      Chip chip,
      Start start,
      RoutingStyle style,
      int[] finalPlaces,
      RouteStep[] steps,
      long work,
      int[] embedding) {
    this.graph = graph;
    this.chip = chip;
    this.start = start;
    this.style = style;
    this.finalPlaces = finalPlaces;
    this.steps = steps;
    this.work = work;
    this.embedding = embedding;
    usage = new RouteCost(graph, chip, steps, start, finalPlaces, embedding);
  }

  public Graph graph() {
    return graph;
  }

  public Chip chip() {
    return chip;
  }

  public RoutingStyle style() {
    return style;
  }

  /** Returns the {@link Router#work} of the pass that found it. */
  public long work() {
    return work;
  }

  public double cost() {
    return usage.cost();
  }

  /** Returns whether the router had to move or bridge anything, so that it had choices to make. */
  public boolean hasDetours() {
    for (RouteStep step : steps) {
      if (!(step instanceof NodeStep || step instanceof TreeStep)) {
        return true;
      }
    }
    return false;
  }

  /** Returns where the qubits start on the chip. */
  public Start start() {
    return start.movedBy(embedding);
  }

  /** Returns where the qubits end on the chip, as the start of a backward pass. */
  public Start end() {
    return start.withPlaces(finalPlaces).movedBy(embedding);
  }

  /** Returns the demands on each place as routed, that is, before any {@link #movedBy}. */
  public RouteCost usage() {
    return usage;
  }

  /** Returns whether a qubit is ever at a place as routed. */
  public boolean[] holdsQubit() {
    boolean[] holds = new boolean[chip.size()];
    for (int q : graph.placed()) {
      holds[start.place(q)] = true;
      holds[finalPlaces[q]] = true;
    }
    for (RouteStep step : steps) {
      for (int place : step.places()) {
        holds[place] = true;
      }
    }
    return holds;
  }

  /** Visits the entangling gates on their places as routed. */
  public void forEachGate(GateVisitor visitor) {
    for (RouteStep step : steps) {
      for (int i = 0; i < step.gates.length; i += 3) {
        visitor.visit(step.gates[i], step.gates[i + 1], step.gates[i + 2]);
      }
    }
  }

  /** Returns this route with each place as routed moved to another, couplers onto couplers. */
  public Route movedBy(int[] newEmbedding) {
    return new Route(graph, chip, start, style, finalPlaces, steps, work, newEmbedding);
  }

  List<Integer> onChip(int[] asRouted) {
    return Arrays.stream(asRouted).mapToObj(place -> embedding[place]).toList();
  }

  Route reordered(RouteStep[] order) {
    return new Route(graph, chip, start, style, finalPlaces, order, work, embedding);
  }

  /** Returns the time of a step's entangling gates, as if none ran side by side. */
  double durationNs(RouteStep step) {
    double ns = 0;
    int[] gates = step.gates;
    for (int i = 0; i < gates.length; i += 3) {
      ns += gates[i + 2] * chip.ns(chip.edge(embedding[gates[i]], embedding[gates[i + 1]]));
    }
    return ns;
  }

  /** Writes the gates. */
  public Rewrite rewrite() {
    var out = new Emitter(graph, chip, start.places(), embedding);
    for (RouteStep step : steps) {
      step.emit(out);
    }
    return out.finish();
  }
}
