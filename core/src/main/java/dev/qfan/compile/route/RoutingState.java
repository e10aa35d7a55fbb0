package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The chip partway through routing: what each place holds, when it is free, and the steps so far.
 */
final class RoutingState {
  private static final int SWAP_CNOTS = 3;
  private static final int MOVE_CNOTS = 2;

  private final Chip chip;
  private final Graph graph;
  final int[] placeOf;
  final int[] qubitAt;

  /** Which places are known to hold |0>: the empty ones, and those whose qubit has not begun. */
  final boolean[] isZero;

  /** When each place's last gate ends, if all run as early as they can. */
  final double[] freeAt;

  /**
   * For each place, the group of commuting nodes that it has been running since it last changed.
   */
  private final int[] openGroup;

  /** For each coupler, the pair that ran on it last, if it commutes with all that came after. */
  private final @Nullable NodeStep[] mergeable;

  private @Nullable RouteStep last;
  double faults;

  RoutingState(Chip chip, Graph graph, Start start, boolean atBeginning) {
    this.chip = chip;
    this.graph = graph;
    placeOf = start.places();
    qubitAt = new int[chip.size()];
    isZero = new boolean[chip.size()];
    freeAt = new double[chip.size()];
    openGroup = new int[chip.size()];
    mergeable = new NodeStep[chip.edgeCount()];
    Arrays.fill(qubitAt, Layout.NOWHERE);
    Arrays.fill(isZero, true);
    for (int q : graph.placed()) {
      qubitAt[placeOf[q]] = q;
      isZero[placeOf[q]] =
          atBeginning && !graph.task().unknown().get(q) && graph.task().pin(q) == Layout.NOWHERE;
    }
  }

  RoutingState(RoutingState other) {
    chip = other.chip;
    graph = other.graph;
    placeOf = other.placeOf.clone();
    qubitAt = other.qubitAt.clone();
    isZero = other.isZero.clone();
    freeAt = other.freeAt.clone();
    openGroup = other.openGroup.clone();
    mergeable = other.mergeable.clone();
    last = other.last;
    faults = other.faults;
  }

  /** Returns the entangling gates that swapping two coupled places would add. */
  int swapCnots(int a, int b, int edge) {
    if (isZero[a] || isZero[b]) {
      return isZero[a] && isZero[b] ? 0 : MOVE_CNOTS;
    }
    NodeStep pair = mergeable[edge];
    return pair == null ? SWAP_CNOTS : pair.node.cnotsWithSwap - pair.node.cnots;
  }

  void swap(int a, int b) {
    boolean aWasZero = isZero[a];
    int edge = chip.edge(a, b);
    NodeStep pair = mergeable[edge];
    int added = swapCnots(a, b, edge);
    int cnots = pair == null ? added : pair.node.cnotsWithSwap;
    append(new SwapStep(a, b, aWasZero, isZero[b], pair, cnots));
    if (!aWasZero || !isZero[b]) {
      entangle(a, b, added);
    }
    close(a);
    close(b);
    isZero[a] = isZero[b];
    isZero[b] = aWasZero;
    exchange(a, b);
  }

  /** Changes the layout alone, to try a swap out. A second call undoes it. */
  void exchange(int a, int b) {
    int qubit = qubitAt[a];
    put(qubitAt[b], a);
    put(qubit, b);
  }

  /** Rearranges the qubits on a line, and returns them as they were. */
  int[] permute(int[] line, int[] origins) {
    int[] before = {qubitAt[line[0]], qubitAt[line[1]], qubitAt[line[2]]};
    for (int wire = 0; wire < 3; wire++) {
      put(before[origins[wire]], line[wire]);
    }
    return before;
  }

  /** Returns the place of a pair's other qubit. */
  int otherEnd(Node pair, int place) {
    return placeOf[pair.qubits[qubitAt[place] == pair.qubits[0] ? 1 : 0]];
  }

  void put(int qubit, int place) {
    qubitAt[place] = qubit;
    if (qubit != Layout.NOWHERE) {
      placeOf[qubit] = place;
    }
  }

  /** Runs a pair or a local node where its qubits are. */
  void run(Node node) {
    int[] places = new int[node.qubits.length];
    double latest = 0;
    for (int k = 0; k < places.length; k++) {
      places[k] = placeOf[node.qubits[k]];
      latest = Math.max(latest, freeAt[places[k]]);
    }
    var step = new NodeStep(node, places);
    append(step);
    for (int k = 0; k < places.length; k++) {
      freeAt[places[k]] = latest;
      if (openGroup[places[k]] != graph.groups[node.id][k]) {
        close(places[k]);
        openGroup[places[k]] = graph.groups[node.id][k];
      }
    }
    if (node.kind != Node.Kind.LOCAL) {
      boolean merges = node.cnotsWithSwap - node.cnots < SWAP_CNOTS;
      mergeable[entangle(places[0], places[1], node.cnots)] = merges ? step : null;
    }
  }

  /** Adds a step that commutes with nothing. */
  void record(RouteStep step) {
    append(step);
    int[] gates = step.gates;
    for (int i = 0; i < gates.length; i += 3) {
      entangle(gates[i], gates[i + 1], gates[i + 2]);
      close(gates[i]);
      close(gates[i + 1]);
    }
  }

  /** Returns the steps in time order, without the pairs that have merged into later swaps. */
  RouteStep[] steps() {
    var steps = new ArrayDeque<RouteStep>();
    var merged = new BitSet();
    for (RouteStep step = last; step != null; step = step.previous) {
      if (step instanceof SwapStep swap && swap.merged != null) {
        merged.set(swap.merged.node.id);
      }
      if (!(step instanceof NodeStep run && merged.get(run.node.id))) {
        steps.push(step);
      }
    }
    return steps.toArray(RouteStep[]::new);
  }

  private void append(RouteStep step) {
    step.previous = last;
    last = step;
  }

  private int entangle(int a, int b, int count) {
    int edge = chip.edge(a, b);
    freeAt[a] = freeAt[b] = Math.max(freeAt[a], freeAt[b]) + count * chip.ns(edge);
    faults += count * chip.faults(edge);
    return edge;
  }

  private void close(int place) {
    for (int edge : chip.edges(place)) {
      mergeable[edge] = null;
    }
  }
}
