package dev.qfan.compile.simplify;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.PairRuns;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Respells {@code cx, rz, cx} and its like as one ZZ rotation, which commutes with far more. */
final class ZzRotations {
  private ZzRotations() {}

  static Optional<Rewrite> merge(Circuit circuit) {
    var commutation = new Commutation(circuit);
    List<Operation> ops = circuit.ops();
    var rewrite = Rewrite.inPlace("find ZZ rotations", circuit);
    var taken = new BitSet();
    for (int i = taken.nextClearBit(0); i < ops.size(); i = taken.nextClearBit(i + 1)) {
      List<Integer> run =
          ops.get(i) instanceof GateOp gate && gate.is(Gate.X, 1)
              ? sandwich(commutation, i)
              : List.of();
      if (run.isEmpty()) {
        rewrite.keep(i);
        continue;
      }
      Operation first = ops.get(i);
      var gates = new ArrayList<Operation>();
      Angle parity = Angle.ZERO;
      for (int index : run) {
        taken.set(index);
        GateOp gate = (GateOp) ops.get(index);
        if (gate.arity() == 1 && gate.qubit(0) == first.qubit(0)) {
          gates.add(gate);
        } else if (gate.arity() == 1) {
          parity = parity.plus(Cancellation.turn(gate, Pauli.Z));
        }
      }
      gates.add(Gate.RZZ.by(parity, first.qubits()));
      rewrite.replace(gates, PairRuns.toArray(run));
    }
    return rewrite.buildIfChanged();
  }

  /** Returns a CNOT, Z rotations of its qubits, and the same CNOT; or nothing. */
  private static List<Integer> sandwich(Commutation commutation, int first) {
    var run = new ArrayList<>(List.of(first));
    int[] ends = new int[2];
    for (int k = 0; k < 2; k++) {
      int at = commutation.next(first, k);
      for (; at >= 0 && isAboutZ(commutation.ops().get(at)); at = commutation.next(at, 0)) {
        run.add(at);
      }
      ends[k] = at;
    }
    if (ends[0] < 0
        || ends[0] != ends[1]
        || !commutation.ops().get(ends[0]).equals(commutation.ops().get(first))) {
      return List.of();
    }
    run.add(ends[0]);
    run.sort(null);
    return run;
  }

  private static boolean isAboutZ(Operation op) {
    return op instanceof GateOp gate
        && gate.arity() == 1
        && (gate.axis(0) == Pauli.Z || (gate.isConstant() && gate.rotation().isAbout(Pauli.Z)));
  }
}
