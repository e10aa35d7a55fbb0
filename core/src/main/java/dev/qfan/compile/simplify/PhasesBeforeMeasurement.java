package dev.qfan.compile.simplify;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Drops diagonal gates whose qubits are all about to be read for the last time. */
final class PhasesBeforeMeasurement {
  private PhasesBeforeMeasurement() {}

  static Optional<Rewrite> drop(Circuit circuit) {
    List<Operation> ops = circuit.ops();
    var closing = new BitSet();
    var followed = new BitSet();
    var onlyRead = new BitSet();
    var usedBits = new BitSet();
    boolean found = false;
    for (int i = ops.size() - 1; i >= 0; i--) {
      Operation op = ops.get(i);
      boolean last =
          op instanceof Measure measure
              ? !followed.get(measure.qubit()) && !usedBits.get(measure.bit())
              : op instanceof GateOp;
      for (int k = 0; k < op.arity(); k++) {
        int q = op.qubit(k);
        onlyRead.set(
            q, op instanceof GateOp gate ? gate.axis(k) == Pauli.Z && onlyRead.get(q) : last);
        followed.set(q);
      }
      for (int k = 0; op instanceof GateOp && k < op.arity(); k++) {
        last &= onlyRead.get(op.qubit(k));
      }
      closing.set(i, last);
      found |= last && op.arity() > 1;
      op.forEachBitRead(usedBits::set);
      op.forEachBitWritten(usedBits::set);
    }
    if (!found) {
      return Optional.empty();
    }
    var rewrite = Rewrite.inPlace("drop phases before measurement", circuit);
    for (int i = closing.nextClearBit(0); i < ops.size(); i = closing.nextClearBit(i + 1)) {
      rewrite.keep(i);
    }
    rewrite.replace(
        closing.stream().mapToObj(ops::get).filter(Measure.class::isInstance).toList(),
        closing.stream().toArray());
    return Optional.of(rewrite.build());
  }
}
