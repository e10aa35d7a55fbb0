package dev.qfan.compile.lift;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.Task;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Turns a SWAP that is written as three CNOTs into a change of layout, as a plain SWAP is. */
final class CnotSwaps {
  private CnotSwaps() {}

  static Optional<Rewrite> respell(Task task) {
    Circuit circuit = task.circuit();
    var commutation = new Commutation(circuit);
    var regions = new ArrayList<Region>();
    var taken = new BitSet();
    for (int first = 0; first < circuit.size() && task.pins() == null; first++) {
      int second = taken.get(first) ? -1 : reverseAfter(commutation, first);
      int third = second < 0 ? -1 : reverseAfter(commutation, second);
      if (third >= 0) {
        taken.set(second);
        taken.set(third);
        int a = commutation.wire(first, 0);
        int b = commutation.wire(first, 1);
        regions.add(
            new Region(
                List.of(first, second, third),
                List.of(),
                List.of(new Rewrite.Move(a, b), new Rewrite.Move(b, a))));
      }
    }
    return regions.isEmpty()
        ? Optional.empty()
        : Region.replaceAll(
            Rewrite.inPlace("relabel swaps", circuit), circuit, commutation, regions);
  }

  /** Returns the CNOT in the other direction that directly follows a CNOT, or -1. */
  private static int reverseAfter(Commutation commutation, int index) {
    if (!(commutation.ops().get(index) instanceof GateOp gate && gate.is(Gate.X, 1))) {
      return -1;
    }
    int next = commutation.next(index, 0);
    return next >= 0
            && next == commutation.next(index, 1)
            && commutation.ops().get(next).equals(GateOp.cx(gate.qubit(1), gate.qubit(0)))
        ? next
        : -1;
  }
}
