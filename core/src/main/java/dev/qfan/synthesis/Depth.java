package dev.qfan.synthesis;

import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts layers, with each operation as early as possible. Adjacent one-qubit gates are one, and
 * measurements are left out.
 */
public final class Depth {
  private final boolean fanOuts;
  private final Map<Integer, Wire> wires = new HashMap<>();

  /** By control and layer. */
  private final Map<List<Integer>, Integer> targets = new LinkedHashMap<>();

  private int depth;

  /** Where a qubit has come to, and whether more of the same could join its last layer. */
  private record Wire(int layer, Last last) {}

  private enum Last {
    ONE_QUBIT_GATE,
    CONTROL,
    OTHER
  }

  private Depth(boolean fanOuts) {
    this.fanOuts = fanOuts;
  }

  /** Returns the depth if CNOTs from one control may run at once. */
  public static int withFanOuts(List<? extends Operation> ops) {
    return new Depth(true).addAll(ops);
  }

  /** Returns the number of targets of each fan-out, a lone CNOT included. */
  public static List<Integer> fanOutSizes(List<? extends Operation> ops) {
    var counted = new Depth(true);
    counted.addAll(ops);
    return List.copyOf(counted.targets.values());
  }

  /** Returns the depth under exclusive activation, which is the fine-grained schedule. */
  public static int exclusive(List<? extends Operation> ops) {
    return new Depth(false).addAll(ops);
  }

  /** Returns the depth if the textbook form of each gate waits for the one before. */
  public static int serial(ControlledCircuit blueprint) {
    int[] sum = {0};
    blueprint.forEachBlock(ControlledCircuit.Style.SERIAL, block -> sum[0] += exclusive(block));
    return sum[0];
  }

  /**
   * Returns the depth if those forms stay whole, but overlap where they share no qubit: the
   * coarse-grained schedule.
   */
  public static int coarse(ControlledCircuit blueprint) {
    var total = new Depth(false);
    blueprint.forEachBlock(
        ControlledCircuit.Style.SERIAL,
        block -> total.occupy(Operations.qubits(block), exclusive(block), Last.OTHER));
    return total.depth;
  }

  private int addAll(List<? extends Operation> ops) {
    for (Operation op : ops) {
      if (op.arity() == 1 && op instanceof GateOp) {
        occupy(
            op.qubits(),
            wire(op.qubit(0)).last == Last.ONE_QUBIT_GATE ? 0 : 1,
            Last.ONE_QUBIT_GATE);
      } else if (fanOuts && op instanceof GateOp gate && gate.is(Gate.X, 1)) {
        Wire control = wire(op.qubit(0));
        boolean joins = control.last == Last.CONTROL && wire(op.qubit(1)).layer < control.layer;
        occupy(op.qubits(), joins ? 0 : 1, Last.OTHER);
        wires.put(op.qubit(0), new Wire(wire(op.qubit(0)).layer, Last.CONTROL));
        targets.merge(List.of(op.qubit(0), wire(op.qubit(0)).layer), 1, Integer::sum);
      } else {
        occupy(op.qubits(), op instanceof GateOp || op instanceof Conditional ? 1 : 0, Last.OTHER);
      }
    }
    return depth;
  }

  private void occupy(int[] qubits, int layers, Last last) {
    int start = 0;
    for (int qubit : qubits) {
      start = Math.max(start, wire(qubit).layer);
    }
    for (int qubit : qubits) {
      wires.put(qubit, new Wire(start + layers, last));
      depth = Math.max(depth, start + layers);
    }
  }

  private Wire wire(int qubit) {
    return wires.getOrDefault(qubit, new Wire(0, Last.OTHER));
  }
}
