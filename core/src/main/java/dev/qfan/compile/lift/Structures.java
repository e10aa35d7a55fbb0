package dev.qfan.compile.lift;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.Task;
import dev.qfan.compile.route.ControlledPauli;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Names the one-to-many structure in a circuit, for the summary and the report. */
public final class Structures {
  private static final int FEWEST_GATES = 3;

  private final Commutation commutation;
  private final BitSet named = new BitSet();
  private final Map<String, IntSummaryStatistics> widths = new LinkedHashMap<>();

  private Structures(Commutation commutation) {
    this.commutation = commutation;
  }

  /** Returns one phrase for each kind found, such as "4 fan-outs on up to 18 qubits". */
  public static List<String> describe(Task task) {
    var found = new Structures(new Commutation(task.circuit()));
    for (GhzStates.Copying copying : GhzStates.find(task, found.commutation)) {
      found.name("GHZ state", copying.sources());
    }
    for (PhaseStars stars : PhaseStarFinder.find(found.commutation)) {
      found.name("phase-star sequence", stars.sources);
    }
    found.nameStars();
    found.nameLadders();
    var phrases = new ArrayList<String>();
    found.widths.forEach((kind, widths) -> phrases.add(phrase(kind, widths)));
    return phrases;
  }

  private static String phrase(String kind, IntSummaryStatistics widths) {
    String size = (widths.getMin() < widths.getMax() ? "up to " : "") + widths.getMax() + " qubits";
    return widths.getCount() == 1
        ? kind + " on " + size
        : widths.getCount() + " " + kind + "s on " + size;
  }

  private void nameStars() {
    for (int group = 0; group < commutation.groupCount(); group++) {
      if (commutation.members(group).length >= FEWEST_GATES) {
        List<Integer> gates = SharedControls.gates(commutation, group);
        gates.removeIf(named::get);
        if (gates.size() >= FEWEST_GATES && width(gates) > FEWEST_GATES) {
          name(kindOfStar(gates, commutation.axisOf(group)), gates);
        }
      }
    }
  }

  private String kindOfStar(List<Integer> gates, Pauli axis) {
    boolean paulis = true;
    boolean phases = true;
    for (int index : gates) {
      paulis &= ControlledPauli.is(commutation.ops().get(index));
      phases &= PairPhases.of(commutation.ops().get(index)) != null;
    }
    if (axis != Pauli.Z) {
      return "fan-in";
    }
    return phases ? "phase star" : paulis ? "fan-out" : "shared-control block";
  }

  /** A ladder is a run of CNOTs in which each target is the next control. */
  private void nameLadders() {
    for (int first = 0; first < commutation.ops().size(); first++) {
      var rungs = new ArrayList<Integer>();
      var targets = new BitSet();
      for (int at = first; isOpenCnot(at) && !targets.get(commutation.wire(at, 1)); ) {
        rungs.add(at);
        targets.set(commutation.wire(at, 0));
        int next = commutation.next(at, 1);
        at = next >= 0 && commutation.wire(next, 0) == commutation.wire(at, 1) ? next : -1;
      }
      if (rungs.size() > FEWEST_GATES) {
        name("CNOT ladder", rungs);
      }
    }
  }

  private boolean isOpenCnot(int index) {
    return index >= 0
        && !named.get(index)
        && commutation.ops().get(index) instanceof GateOp gate
        && gate.is(Gate.X, 1);
  }

  private void name(String kind, List<Integer> sources) {
    sources.forEach(named::set);
    widths.computeIfAbsent(kind, unused -> new IntSummaryStatistics()).accept(width(sources));
  }

  private int width(List<Integer> sources) {
    var qubits = new BitSet();
    for (int index : sources) {
      Operation op = commutation.ops().get(index);
      for (int k = 0; k < op.arity() && op.arity() > 1; k++) {
        qubits.set(op.qubit(k));
      }
    }
    return qubits.cardinality();
  }
}
