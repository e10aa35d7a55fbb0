package dev.qfan.compile.route;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.compile.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/**
 * A circuit that repeats one layer of commuting pairs, as QAOA and Ising models do. The moves that
 * route one round also route the next when played backwards, so one round is all there is to solve.
 *
 * @param round a stand-in with one gate for each pair
 */
public record CommutingRounds(Task round, int count) {
  /** Known states and final measurements may have removed some gates, but not more than this. */
  private static final double LEAST_FILL = 0.8;

  public static Optional<CommutingRounds> of(Graph graph) {
    var repeats = new HashMap<List<Integer>, Integer>();
    var gates = new ArrayList<GateOp>();
    int[] lastGroup = new int[graph.qubitCount()];
    int[] groups = new int[graph.qubitCount()];
    Arrays.fill(lastGroup, -1);
    int pairs = 0;
    for (Node node : graph.nodes) {
      if (node.kind == Node.Kind.LOCAL) {
        continue;
      }
      if (node.kind != Node.Kind.PAIR || !node.isBridgeable()) {
        return Optional.empty();
      }
      pairs++;
      int a = Math.min(node.qubits[0], node.qubits[1]);
      int b = Math.max(node.qubits[0], node.qubits[1]);
      if (repeats.merge(List.of(a, b), 1, Integer::sum) == 1) {
        gates.add(node.isControlledPauli() ? GateOp.cz(a, b) : Gate.RZZ.by(1, a, b));
      }
      for (int k = 0; k < 2; k++) {
        groups[node.qubits[k]] += lastGroup[node.qubits[k]] == graph.groups[node.id][k] ? 0 : 1;
        lastGroup[node.qubits[k]] = graph.groups[node.id][k];
      }
    }
    int count = repeats.values().stream().max(Integer::compare).orElse(0);
    if (gates.size() < 3
        || pairs < LEAST_FILL * count * gates.size()
        || Arrays.stream(groups).anyMatch(own -> own > count)) {
      return Optional.empty();
    }
    Task task = graph.task();
    // Later rounds find no qubit fresh.
    var round =
        new Task(
            task.circuit().withOps(gates),
            task.device(),
            task.options(),
            task.placed(),
            task.placed(),
            null);
    return Optional.of(new CommutingRounds(round, count));
  }
}
