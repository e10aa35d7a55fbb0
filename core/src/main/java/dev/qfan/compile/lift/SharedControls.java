package dev.qfan.compile.lift;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.route.ControlledPauli;
import dev.qfan.synthesis.ControlledColumn;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** Finds the runs of gates that have one control in common and are more than a plain fan-out. */
final class SharedControls {
  /** With fewer operands than this, the control is never far from any of them. */
  private static final int FEWEST_OPERANDS = 6;

  private SharedControls() {}

  /** Returns the groups that are such runs. */
  static List<Integer> all(Commutation commutation) {
    var groups = new ArrayList<Integer>();
    for (int group = 0; group < commutation.groupCount(); group++) {
      if (commutation.members(group).length >= FEWEST_OPERANDS / 2
          && commutation.axisOf(group) == Pauli.Z
          && isShared(commutation, group)) {
        groups.add(group);
      }
    }
    return groups;
  }

  /**
   * Rewrites the gates of each run so that their control only sends CNOTs, which then line up as
   * fan-outs.
   */
  static Optional<Rewrite> asFanOuts(Circuit circuit, Commutation commutation) {
    var columns = new HashMap<Integer, List<GateOp>>();
    for (int group : all(commutation)) {
      int control = commutation.wireOf(group);
      for (int index : gates(commutation, group)) {
        GateOp gate = (GateOp) circuit.ops().get(index);
        GateOp turned =
            gate.is(Gate.X, 2) && gate.qubit(1) == control
                ? gate.on(control, gate.qubit(0), gate.target())
                : gate;
        if (turned.qubit(0) == control
            && ControlledColumn.fits(turned)
            && !gate.isControlledPauli()) {
          columns.putIfAbsent(index, ControlledColumn.of(turned).gates(control));
        }
      }
    }
    var rewrite = Rewrite.inPlace("shared controls as fan-outs", circuit);
    for (int i = 0; i < circuit.size() && !columns.isEmpty(); i++) {
      if (columns.containsKey(i)) {
        rewrite.replace(columns.get(i), i);
      } else {
        rewrite.keep(i);
      }
    }
    return rewrite.buildIfChanged();
  }

  /** Returns the group with the most gates, or -1. */
  static int busiest(Commutation commutation) {
    int busiest = -1;
    int most = 0;
    for (int group : all(commutation)) {
      int gates = gates(commutation, group).size();
      if (gates > most) {
        most = gates;
        busiest = group;
      }
    }
    return busiest;
  }

  /** Returns the indices of a group's gates on more than one qubit. */
  static List<Integer> gates(Commutation commutation, int group) {
    var gates = new ArrayList<Integer>();
    for (int index : commutation.members(group)) {
      if (commutation.ops().get(index) instanceof GateOp gate && gate.arity() > 1) {
        gates.add(index);
      }
    }
    return gates;
  }

  private static boolean isShared(Commutation commutation, int group) {
    var qubits = new BitSet();
    int beyondPaulis = 0;
    for (int index : gates(commutation, group)) {
      beyondPaulis += ControlledPauli.is(commutation.ops().get(index)) ? 0 : 1;
      for (int qubit : commutation.ops().get(index).qubits()) {
        qubits.set(qubit);
      }
    }
    return qubits.cardinality() > FEWEST_OPERANDS && beyondPaulis >= FEWEST_OPERANDS / 2;
  }
}
