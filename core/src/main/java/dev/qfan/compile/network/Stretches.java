package dev.qfan.compile.network;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Task;
import dev.qfan.synthesis.PauliNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Cuts a circuit into networks at its barriers, resets, conditionals and early measurements. */
final class Stretches {
  /**
   * A run of gates and the operations that end it, both as indices into the circuit.
   *
   * @param network the gates, on the task's placed qubits numbered from 0
   */
  record Stretch(List<Integer> gates, PauliNetwork network, List<Integer> fences) {}

  private Stretches() {}

  /** Returns the stretches; none if some operation other than a gate needs a coupler. */
  static List<Stretch> of(Task task, int[] qubits) {
    List<Operation> ops = task.circuit().ops();
    BitSet closing = Operations.finalMeasurements(ops);
    var stretches = new ArrayList<Stretch>();
    var gates = new ArrayList<Integer>();
    var fences = new ArrayList<Integer>();
    boolean ended = false;
    for (int i = 0; i < ops.size(); i++) {
      Operation op = ops.get(i);
      if (op instanceof GateOp) {
        if (ended) {
          stretches.add(stretch(ops, gates, fences, qubits));
          gates.clear();
          fences.clear();
          ended = false;
        }
        gates.add(i);
      } else if (op.arity() <= 1 || op instanceof Barrier) {
        fences.add(i);
        ended |= !closing.get(i);
      } else {
        return List.of();
      }
    }
    stretches.add(stretch(ops, gates, fences, qubits));
    return stretches;
  }

  private static Stretch stretch(
      List<Operation> ops, List<Integer> gates, List<Integer> fences, int[] qubits) {
    var renumbered = new ArrayList<GateOp>(gates.size());
    for (int index : gates) {
      renumbered.add(((GateOp) ops.get(index)).mapQubits(q -> Arrays.binarySearch(qubits, q)));
    }
    return new Stretch(
        List.copyOf(gates), PauliNetwork.of(renumbered, qubits.length), List.copyOf(fences));
  }
}
