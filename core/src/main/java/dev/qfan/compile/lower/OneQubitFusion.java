package dev.qfan.compile.lower;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.PairRuns;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Multiplies each run of one-qubit gates out, and spells it in the fewest pulses. */
final class OneQubitFusion {
  private final List<Operation> ops;
  private final Device device;
  private final Rewrite.Builder rewrite;
  private final List<List<Integer>> runs = new ArrayList<>();

  private OneQubitFusion(Circuit circuit, Device device) {
    this.device = device;
    ops = circuit.ops();
    rewrite = Rewrite.inPlace("fuse one-qubit gates", circuit);
    for (int q = 0; q < circuit.qubitCount(); q++) {
      runs.add(new ArrayList<>());
    }
  }

  static Optional<Rewrite> run(Circuit circuit, Device device) {
    var fusion = new OneQubitFusion(circuit, device);
    BitSet last = Operations.finalMeasurements(circuit.ops());
    boolean ended = false;
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i);
      if (op instanceof GateOp gate && op.arity() == 1 && gate.isConstant()) {
        fusion.runs.get(op.qubit(0)).add(i);
        continue;
      }
      if (!ended && last.nextClearBit(i) >= circuit.size()) {
        // A wall of measurements at the end reads better, and simulators sample it at once.
        fusion.flushAll();
        ended = true;
      }
      for (int k = 0; k < op.arity(); k++) {
        fusion.flush(op.qubit(k));
      }
      fusion.rewrite.keep(i);
    }
    fusion.flushAll();
    return fusion.rewrite.buildIfChanged();
  }

  private void flushAll() {
    for (int q = 0; q < runs.size(); q++) {
      flush(q);
    }
  }

  private void flush(int qubit) {
    List<Integer> run = runs.get(qubit);
    if (!run.isEmpty()) {
      Rotation product = Rotation.IDENTITY;
      for (int index : run) {
        product = product.then(((GateOp) ops.get(index)).rotation());
      }
      rewrite.replace(
          OneQubitSynthesis.of(product.normalised(), qubit, device), PairRuns.toArray(run));
      run.clear();
    }
  }
}
