package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Rewrite;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A finished routing and its predicted cost. It can be moved to any like-shaped part of the chip.
 */
public final class Route {
  private final Graph graph;
  private final Chip chip;
  private final Start start;
  private final Style style;
  private final int[] finalPlaces;
  private final @Nullable Step last;
  private final int[] embedding;
  private final Usage usage;

  /** Receives entangling gates. */
  public interface GateVisitor {
    void visit(int a, int b, int count);
  }

  Route(Graph graph, Chip chip, Start start, Style style, int[] finalPlaces, @Nullable Step last) {
    this(graph, chip, start, style, finalPlaces, last, Layout.identity(chip.size()).places());
  }

  private Route(
      Graph graph,
      Chip chip,
      Start start,
      Style style,
      int[] finalPlaces,
      @Nullable Step last,
      int[] embedding) {
    this.graph = graph;
    this.chip = chip;
    this.start = start;
    this.style = style;
    this.finalPlaces = finalPlaces;
    this.last = last;
    this.embedding = embedding;
    usage = new Usage(graph, chip, last, finalPlaces, embedding);
  }

  public Graph graph() {
    return graph;
  }

  public Style style() {
    return style;
  }

  public double cost() {
    return usage.cost();
  }

  /** Returns whether the router had to move or bridge anything, so that it had choices to make. */
  public boolean hasDetours() {
    for (Step step = last; step != null; step = step.previous) {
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
  public Usage usage() {
    return usage;
  }

  /** Returns whether a qubit is ever at a place as routed. */
  public boolean[] holdsQubit() {
    boolean[] holds = new boolean[chip.size()];
    for (int q : graph.placed()) {
      holds[start.place(q)] = true;
      holds[finalPlaces[q]] = true;
    }
    for (Step step = last; step != null; step = step.previous) {
      if (step instanceof NodeStep run) {
        for (int place : run.places) {
          holds[place] = true;
        }
      } else if (step instanceof SwapStep swap) {
        holds[swap.a] = holds[swap.b] = true;
      }
    }
    return holds;
  }

  /** Visits the entangling gates on their places as routed. */
  public void forEachGate(GateVisitor visitor) {
    for (Step step = last; step != null; step = step.previous) {
      for (int i = 0; i < step.gates.length; i += 3) {
        visitor.visit(step.gates[i], step.gates[i + 1], step.gates[i + 2]);
      }
    }
  }

  /** Returns this route with each place as routed moved to another, couplers onto couplers. */
  public Route movedBy(int[] newEmbedding) {
    return new Route(graph, chip, start, style, finalPlaces, last, newEmbedding);
  }

  /** Writes the gates. */
  public Rewrite rewrite() {
    var steps = new ArrayDeque<Step>();
    for (Step step = last; step != null; step = step.previous) {
      steps.push(step);
    }
    var out = new Emitter(graph, chip, start.places(), embedding);
    steps.forEach(step -> step.emit(out));
    return out.finish();
  }
}
