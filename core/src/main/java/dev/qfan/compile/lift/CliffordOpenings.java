package dev.qfan.compile.lift;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.PairRuns;
import dev.qfan.compile.Task;
import dev.qfan.synthesis.StabiliserStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the Clifford gates with which a circuit starts from |0>, and makes the same state afresh
 * wherever that takes fewer gates.
 */
final class CliffordOpenings {
  /** The tries are this many divided by the square of the qubits. */
  private static final int WORK = 600;

  private CliffordOpenings() {}

  static Optional<Rewrite> respell(Task task) {
    Circuit circuit = task.circuit();
    var rewrite = Rewrite.inPlace("prepare stabiliser states afresh", circuit);
    var replaced = new BitSet();
    for (List<Integer> part : connectedOpenings(task)) {
      List<GateOp> gates = part.stream().map(i -> (GateOp) circuit.ops().get(i)).toList();
      int[] qubits = Operations.qubits(gates);
      // A tree is already the fewest gates that join its qubits.
      if (qubits.length > 2
          && qubits.length <= StabiliserStates.MOST_QUBITS
          && Operations.entangling(gates) >= qubits.length) {
        List<GateOp> fresh =
            StabiliserStates.prepare(
                gates.stream()
                    .map(gate -> gate.mapQubits(q -> Arrays.binarySearch(qubits, q)))
                    .toList(),
                qubits.length,
                1 + WORK / (qubits.length * qubits.length));
        if (Operations.entangling(fresh) < Operations.entangling(gates)) {
          rewrite.replace(
              fresh.stream().map(gate -> gate.mapQubits(q -> qubits[q])).toList(),
              PairRuns.toArray(part));
          part.forEach(replaced::set);
        }
      }
    }
    IntStream.range(0, replaced.isEmpty() ? 0 : circuit.size())
        .filter(i -> !replaced.get(i))
        .forEach(rewrite::keep);
    return rewrite.buildIfChanged();
  }

  /** Returns the indices of the opening's gates, for each set of qubits that they join. */
  private static Collection<List<Integer>> connectedOpenings(Task task) {
    List<Operation> ops = task.circuit().ops();
    var closed = (BitSet) task.unknown().clone();
    int[] leader = Layout.identity(task.circuit().qubitCount()).places();
    var opening = new ArrayList<Integer>();
    for (int i = 0; i < ops.size(); i++) {
      int[] qubits = ops.get(i).qubits();
      if (!closed.get(qubits[0])
          && !closed.get(qubits[qubits.length - 1])
          && qubits.length <= 2
          && ops.get(i) instanceof GateOp gate
          && PauliForm.isClifford(gate)) {
        opening.add(i);
        leader[root(leader, qubits[0])] = root(leader, qubits[qubits.length - 1]);
      } else {
        Arrays.stream(qubits).forEach(closed::set);
      }
    }
    return opening.stream()
        .collect(
            Collectors.groupingBy(
                i -> root(leader, ops.get(i).qubit(0)), TreeMap::new, Collectors.toList()))
        .values();
  }

  private static int root(int[] leader, int qubit) {
    int at = qubit;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }
}
