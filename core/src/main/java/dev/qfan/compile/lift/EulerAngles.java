package dev.qfan.compile.lift;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.PairRuns;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Rewrites the one-qubit gates between two phase gates as rotations about Z, X and Z. Phase stars
 * are then found however their Hadamards were written.
 */
final class EulerAngles {
  private EulerAngles() {}

  static Optional<Rewrite> respell(Circuit circuit, Commutation commutation) {
    var follows = new BitSet();
    for (int i = 0; i < circuit.size(); i++) {
      for (int k = 0; k < 2 && PairPhases.of(circuit.ops().get(i)) != null; k++) {
        if (commutation.next(i, k) >= 0) {
          follows.set(commutation.next(i, k));
        }
      }
    }
    var rewrite = Rewrite.inPlace("respell turns", circuit);
    var taken = new BitSet();
    for (int i = 0; i < circuit.size(); i = taken.nextClearBit(i + 1)) {
      List<Integer> run = follows.get(i) ? oddTurn(commutation, i) : List.of();
      if (run.isEmpty()) {
        rewrite.keep(i);
        continue;
      }
      Rotation turn = Rotation.IDENTITY;
      for (int index : run) {
        taken.set(index);
        turn = turn.then(((GateOp) circuit.ops().get(index)).rotation());
      }
      int qubit = commutation.wire(i, 0);
      rewrite.replace(
          List.of(
              Gate.RZ.by(turn.lambda() - PI / 2, qubit),
              Gate.RX.by(turn.theta(), qubit),
              Gate.RZ.by(turn.phi() + PI / 2, qubit)),
          PairRuns.toArray(run));
    }
    return rewrite.buildIfChanged();
  }

  /** Returns the one-qubit gates up to the next phase gate, unless they are in form already. */
  private static List<Integer> oddTurn(Commutation commutation, int first) {
    var run = new ArrayList<Integer>();
    int tilts = 0;
    int at = first;
    while (at >= 0
        && commutation.ops().get(at) instanceof GateOp gate
        && gate.arity() == 1
        && gate.isConstant()) {
      run.add(at);
      tilts +=
          gate.axis(0) == Pauli.Z ? 0 : gate.gate() == Gate.H || gate.axis(0) == Pauli.X ? 1 : 2;
      at = commutation.next(at, 0);
    }
    return tilts > 1 && at >= 0 && PairPhases.of(commutation.ops().get(at)) != null
        ? run
        : List.of();
  }
}
