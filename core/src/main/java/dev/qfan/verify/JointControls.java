package dev.qfan.verify;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Controls that only ever appear together act as one, so a claim can be made that much narrower.
 */
final class JointControls {
  private JointControls() {}

  /** Returns a claim on gates that implies this one, on as few wires as possible. */
  static Claim merge(Claim claim) {
    List<Operation> gates = claim.both();
    var uses = new ArrayList<BitSet>();
    for (int wire = 0; wire < claim.width(); wire++) {
      uses.add(new BitSet());
    }
    var targets = new BitSet();
    for (int i = 0; i < gates.size(); i++) {
      GateOp gate = (GateOp) gates.get(i);
      for (int k = 0; k < gate.arity(); k++) {
        uses.get(gate.qubit(k)).set(i);
        if (k >= gate.controls()) {
          targets.set(gate.qubit(k));
        }
      }
    }
    int[] merged = new int[claim.width()];
    var states = new ArrayList<@Nullable Rotation>();
    var firstWith = new HashMap<BitSet, Integer>();
    for (int wire = 0; wire < merged.length; wire++) {
      Integer twin =
          targets.get(wire) ? null : firstWith.putIfAbsent(uses.get(wire), states.size());
      merged[wire] = twin == null ? states.size() : twin;
      if (twin == null) {
        states.add(claim.states().get(wire));
      } else {
        states.set(twin, null);
      }
    }
    return states.size() == merged.length
        ? claim
        : new Claim(
            renamed(claim.source(), merged),
            renamed(claim.output(), merged),
            states,
            new BitSet(),
            Map.of(),
            Integer.MAX_VALUE,
            bit -> false);
  }

  private static List<Operation> renamed(List<Operation> gates, int[] merged) {
    return gates.stream()
        .<Operation>map(
            gate ->
                ((GateOp) gate)
                    .on(Arrays.stream(gate.qubits()).map(q -> merged[q]).distinct().toArray()))
        .toList();
  }
}
