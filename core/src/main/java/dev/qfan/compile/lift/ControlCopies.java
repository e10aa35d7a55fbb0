package dev.qfan.compile.lift;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Copies a shared control onto clean qubits, one for every few operands, so that its gates run side
 * by side. Two fan-outs, to copy and to uncopy, pay for any number of gates.
 */
public final class ControlCopies {
  private ControlCopies() {}

  /**
   * Returns the circuit with its busiest control copied, if that is possible.
   *
   * @param operandsPerCopy how many qubits one copy should serve
   * @param spare the most qubits that may be added
   */
  public static Optional<Rewrite> spread(
      Circuit circuit, Commutation commutation, int operandsPerCopy, int spare) {
    int group = SharedControls.busiest(commutation);
    if (group < 0) {
      return Optional.empty();
    }
    int control = commutation.wireOf(group);
    List<Integer> gates = SharedControls.gates(commutation, group);
    Map<Integer, Integer> ranks = rankOperands(circuit, gates, control);
    int copies = Math.min(spare, (ranks.size() + operandsPerCopy - 1) / operandsPerCopy);
    if (copies < 2) {
      return Optional.empty();
    }

    var fanOut = new ArrayList<GateOp>();
    for (int copy = 0; copy < copies; copy++) {
      fanOut.add(GateOp.cx(control, circuit.qubitCount() + copy));
    }
    var sources = new ArrayList<Integer>();
    var replacement = new ArrayList<Operation>(fanOut);
    BitSet finals = Operations.finalMeasurements(circuit.ops());
    for (int i = gates.get(0); i <= gates.get(gates.size() - 1); i++) {
      if (circuit.ops().get(i) instanceof GateOp gate) {
        int rank = 0;
        for (int k = 0; k < gate.arity(); k++) {
          rank = Math.max(rank, ranks.getOrDefault(gate.qubit(k), 0));
        }
        int share = Math.max(operandsPerCopy, (ranks.size() + copies - 1) / copies);
        int copy = circuit.qubitCount() + rank / share;
        sources.add(i);
        replacement.add(gate.arity() == 1 ? gate : gate.mapQubits(q -> q == control ? copy : q));
      } else if (!finals.get(i)) {
        return Optional.empty();
      }
    }
    replacement.addAll(fanOut);
    var rewrite = Rewrite.inPlace("copy a shared control", circuit);
    rewrite.output().addQubits("qfan_copy", copies);
    var region = new Region(sources, replacement, List.of());
    return Region.replaceAll(rewrite, circuit, commutation, List.of(region));
  }

  /** Numbers the operands so that those of one gate are near each other, wide gates first. */
  private static Map<Integer, Integer> rankOperands(
      Circuit circuit, List<Integer> gates, int control) {
    var ranks = new LinkedHashMap<Integer, Integer>();
    for (int arity = 3; arity >= 2; arity--) {
      for (int index : gates) {
        Operation op = circuit.ops().get(index);
        for (int k = 0; k < arity && op.arity() == arity; k++) {
          if (op.qubit(k) != control) {
            ranks.putIfAbsent(op.qubit(k), ranks.size());
          }
        }
      }
    }
    return ranks;
  }
}
