package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that a new order of operations follows from the old by commutation alone. */
final class Ordering {
  private final List<Operation> ops;
  private final int qubitCount;
  private final int[] firstSlot;

  /**
   * For each operation and wire in turn: the wire, and the run of commuting operations that it is
   * in.
   */
  private int[] wires = new int[64];

  private int[] runs = new int[64];
  private int slots;
  private final Pauli[] axes;
  private final int[] current;

  private Ordering(Circuit circuit) {
    ops = circuit.ops();
    qubitCount = circuit.qubitCount();
    firstSlot = new int[ops.size() + 1];
    axes = new Pauli[qubitCount + circuit.bitCount()];
    current = new int[axes.length];
    for (int i = 0; i < ops.size(); i++) {
      enter(ops.get(i));
      firstSlot[i + 1] = slots;
    }
  }

  /**
   * Returns what is wrong with the order in which some blocks take a circuit's operations, or null.
   */
  static @Nullable String fault(Circuit circuit, List<Rewrite.Block> blocks) {
    var ordering = new Ordering(circuit);
    var taken = new BitSet();
    int[] reached = new int[ordering.axes.length];
    for (Rewrite.Block block : blocks) {
      for (int source : block.sources()) {
        if (source < 0 || source >= circuit.size() || taken.get(source)) {
          return "operation " + source + " is replaced twice, or does not exist";
        }
        taken.set(source);
        for (int slot = ordering.firstSlot[source]; slot < ordering.firstSlot[source + 1]; slot++) {
          if (ordering.runs[slot] < reached[ordering.wires[slot]]) {
            return ordering.ops.get(source)
                + " was overtaken by an operation that it does not commute with";
          }
          reached[ordering.wires[slot]] = ordering.runs[slot];
        }
      }
    }
    return taken.cardinality() == circuit.size()
        ? null
        : ordering.ops.get(taken.nextClearBit(0)) + " was lost";
  }

  private void enter(Operation op) {
    for (int k = 0; k < op.arity(); k++) {
      enter(
          op.qubit(k),
          op instanceof GateOp gate ? gate.axis(k) : op instanceof Measure ? Pauli.Z : Pauli.I);
    }
    if (!(op instanceof GateOp)) {
      var written = new BitSet();
      var touched = new BitSet();
      op.forEachBitWritten(written::set);
      op.forEachBitRead(touched::set);
      touched.or(written);
      touched.stream()
          .forEach(bit -> enter(qubitCount + bit, written.get(bit) ? Pauli.I : Pauli.Z));
    }
  }

  private void enter(int wire, Pauli axis) {
    if (slots == wires.length) {
      wires = Arrays.copyOf(wires, 2 * slots);
      runs = Arrays.copyOf(runs, 2 * slots);
    }
    current[wire] += axis != Pauli.I && axis == axes[wire] ? 0 : 1;
    axes[wire] = axis;
    wires[slots] = wire;
    runs[slots++] = current[wire];
  }
}
