package dev.qfan.compile.lift;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.Task;
import dev.qfan.synthesis.ThreeQubitGates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A Toffoli costs three or four CNOTs if it may leave a phase behind. Two Toffolis on the same
 * controls can each leave one: this writes the phases out beside them, where they then cancel.
 */
final class ToffoliPairs {
  private ToffoliPairs() {}

  static Optional<Rewrite> respell(Task task) {
    Circuit circuit = task.circuit();
    var commutation = new Commutation(circuit);
    var replacements = new HashMap<Integer, List<GateOp>>();
    var waiting = new HashMap<Set<Integer>, Integer>();
    for (int i = 0; i < circuit.size(); i++) {
      int second =
          isToffoli(circuit.ops().get(i)) && !replacements.containsKey(i)
              ? uncomputation(commutation, i)
              : -1;
      if (second >= 0) {
        pairBySign((GateOp) circuit.ops().get(i), i, second, replacements);
      }
    }
    for (int i = 0; i < circuit.size(); i++) {
      if (isToffoli(circuit.ops().get(i)) && !replacements.containsKey(i)) {
        Set<Integer> controls = Set.of(commutation.group(i, 0), commutation.group(i, 1));
        Integer first = waiting.remove(controls);
        if (first == null) {
          waiting.put(controls, i);
        } else {
          pairByControls(circuit.ops(), first, i, replacements);
        }
      }
    }
    var rewrite = Rewrite.inPlace("pair Toffolis", circuit);
    for (int i = 0; i < circuit.size(); i++) {
      List<GateOp> replacement = replacements.get(i);
      if (replacement == null) {
        rewrite.keep(i);
      } else {
        rewrite.replace(replacement, i);
      }
    }
    return rewrite.buildIfChanged();
  }

  /**
   * Returns the same Toffoli later on, if its three qubits only serve as controls until then; or
   * -1.
   */
  private static int uncomputation(Commutation commutation, int first) {
    int group = commutation.group(first, 2);
    int at = commutation.next(first, 2);
    int between = at < 0 ? -1 : commutation.groupAfter(group);
    if (between < 0
        || commutation.members(between)[0] != at
        || commutation.axisOf(between) != Pauli.Z
        || commutation.groupAfter(between) < 0) {
      return -1;
    }
    int second = commutation.members(commutation.groupAfter(between))[0];
    boolean same =
        isToffoli(commutation.ops().get(second))
            && commutation.wire(second, 2) == commutation.wire(first, 2)
            && Set.of(commutation.group(first, 0), commutation.group(first, 1))
                .equals(Set.of(commutation.group(second, 0), commutation.group(second, 1)));
    return same ? second : -1;
  }

  private static void pairBySign(
      GateOp toffoli, int first, int second, Map<Integer, List<GateOp>> replacements) {
    List<GateOp> sign =
        List.of(GateOp.cz(toffoli.qubit(0), toffoli.target()), Gate.Z.on(toffoli.qubits()));
    List<GateOp> gates =
        Operations.concat(
            ThreeQubitGates.upToSign(toffoli.qubit(0), toffoli.qubit(1), toffoli.target()), sign);
    replacements.put(first, gates);
    replacements.put(second, Operations.inverse(gates));
  }

  private static void pairByControls(
      List<Operation> ops, int first, int second, Map<Integer, List<GateOp>> replacements) {
    GateOp toffoli = (GateOp) ops.get(first);
    replacements.put(first, ThreeQubitGates.expand(toffoli));
    replacements.put(
        second,
        Operations.inverse(
            ThreeQubitGates.expand(
                Gate.X.on(toffoli.qubit(0), toffoli.qubit(1), ops.get(second).qubit(2)))));
  }

  private static boolean isToffoli(Operation op) {
    return op instanceof GateOp gate && gate.is(Gate.X, 2);
  }
}
