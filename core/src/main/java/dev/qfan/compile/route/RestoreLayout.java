package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import java.util.ArrayList;
import java.util.List;

/** Swaps pinned qubits back to their pins at the end of a route. */
final class RestoreLayout {
  private final Graph graph;
  private final Chip chip;
  private final RoutingState state;

  private RestoreLayout(Graph graph, Chip chip, RoutingState state) {
    this.graph = graph;
    this.chip = chip;
    this.state = state;
  }

  static void run(Graph graph, Chip chip, RoutingState state) {
    var restoring = new RestoreLayout(graph, chip, state);
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int qubit : graph.placed()) {
        moved |= restoring.stepIfNobodyLoses(qubit);
      }
    }
    for (int qubit : graph.placed()) {
      restoring.exchangeWithHome(qubit);
    }
  }

  /** Each such swap shortens the sum of all ways home, so they come to an end. */
  private boolean stepIfNobodyLoses(int qubit) {
    int from = state.placeOf[qubit];
    if (wayHome(qubit, from) == 0) {
      return false;
    }
    int to = chip.nextHop(from, graph.task().pin(qubit));
    int other = state.qubitAt[to];
    if (wayHome(other, from) > wayHome(other, to)) {
      return false;
    }
    state.swap(from, to);
    return true;
  }

  /** Exchanges a qubit with what is at its pin, and leaves the places between as they were. */
  private void exchangeWithHome(int qubit) {
    int home = graph.task().pin(qubit);
    if (home == Layout.NOWHERE) {
      return;
    }
    List<Integer> path = new ArrayList<>();
    for (int at = state.placeOf[qubit]; at != home; at = state.placeOf[qubit]) {
      path.add(at);
      state.swap(at, chip.nextHop(at, home));
    }
    for (int i = path.size() - 1; i > 0; i--) {
      state.swap(path.get(i), path.get(i - 1));
    }
  }

  private float wayHome(int qubit, int from) {
    int home = qubit == Layout.NOWHERE ? Layout.NOWHERE : graph.task().pin(qubit);
    return home == Layout.NOWHERE ? 0 : chip.distance(home, from);
  }
}
