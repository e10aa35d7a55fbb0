package dev.qfan.device;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Native operations with their times in nanoseconds, each as late as possible. The last ones end at
 * time 0, so times are negative.
 */
public final class Schedule {
  private final List<Operation> ops;
  private final double[] starts;
  private final double[] ends;
  private final double duration;

  private Schedule(List<Operation> ops, Device device, int bitCount) {
    this.ops = List.copyOf(ops);
    starts = new double[ops.size()];
    ends = new double[ops.size()];
    double[] qubitNeededAt = new double[device.size()];
    double[] bitNeededAt = new double[bitCount];
    double earliest = 0;
    for (int i = ops.size() - 1; i >= 0; i--) {
      Operation op = ops.get(i);
      int index = i;
      for (int k = 0; k < op.arity(); k++) {
        ends[i] = Math.min(ends[i], qubitNeededAt[op.qubit(k)]);
      }
      op.forEachBitWritten(bit -> ends[index] = Math.min(ends[index], bitNeededAt[bit]));
      starts[i] = ends[i] - duration(op, device, bitCount);
      for (int k = 0; k < op.arity(); k++) {
        qubitNeededAt[op.qubit(k)] = starts[i];
      }
      if (op instanceof Conditional conditional) {
        double readBy = starts[i] - device.feedForward().latencyNs();
        for (int bit : conditional.condition().bits()) {
          bitNeededAt[bit] = Math.min(bitNeededAt[bit], readBy);
        }
      }
      earliest = Math.min(earliest, starts[i]);
    }
    duration = 0 - earliest;
    if (ops.stream().anyMatch(op -> stretchOf(op) > 0)) {
      resolveStretches(device.size());
    }
  }

  /** Shares each idle time among the stretches in the run of one-qubit gates that follows it. */
  private void resolveStretches(int qubits) {
    var wires = new ArrayList<List<Integer>>();
    IntStream.range(0, qubits).forEach(q -> wires.add(new ArrayList<>()));
    for (int i = 0; i < ops.size(); i++) {
      for (int q : ops.get(i).qubits()) {
        wires.get(q).add(i);
      }
    }
    for (List<Integer> wire : wires) {
      for (int from = 1, to = 1; from < wire.size(); from = ++to) {
        while (to < wire.size() && isLocal(ops.get(wire.get(to)))) {
          to++;
        }
        stretch(wire.subList(from, to), ends[wire.get(from - 1)]);
      }
    }
  }

  private void stretch(List<Integer> run, double freeSince) {
    double shares = run.stream().mapToDouble(i -> stretchOf(ops.get(i))).sum();
    if (shares > 0) {
      double idle = starts[run.get(0)] - freeSince;
      double time = freeSince;
      for (int i : run) {
        double length = ends[i] - starts[i] + idle * stretchOf(ops.get(i)) / shares;
        starts[i] = time;
        time += length;
        ends[i] = time;
      }
    }
  }

  private static boolean isLocal(Operation op) {
    return op instanceof Delay || (op instanceof GateOp && op.arity() == 1);
  }

  /** Returns the multiple of a stretch, or of an input that is not given yet, in a wait. */
  private static double stretchOf(Operation op) {
    return op instanceof Delay delay && !delay.duration().isConstant()
        ? Math.max(0, delay.duration().terms().values().iterator().next())
        : 0;
  }

  /** Schedules a native circuit. Its final measurements move to the end and finish together. */
  public static Schedule of(Circuit circuit, Device device) {
    List<Operation> ops = circuit.ops();
    var ordered = new ArrayList<Operation>(ops.size());
    for (int index : order(ops)) {
      ordered.add(ops.get(index));
    }
    return new Schedule(ordered, device, circuit.bitCount());
  }

  /** Returns the index in the circuit of each of {@link #ops}. */
  public static int[] order(List<Operation> ops) {
    BitSet last = Operations.finalMeasurements(ops);
    int[] order = new int[ops.size()];
    int early = 0;
    int late = ops.size() - last.cardinality();
    for (int i = 0; i < order.length; i++) {
      order[last.get(i) ? late++ : early++] = i;
    }
    return order;
  }

  /** Returns the operations in an order in which they can run. */
  public List<Operation> ops() {
    return ops;
  }

  public double start(int index) {
    return starts[index];
  }

  public double end(int index) {
    return ends[index];
  }

  public double duration() {
    return duration;
  }

  private static double duration(Operation op, Device device, int bitCount) {
    if (op instanceof Conditional conditional) {
      return device.feedForward().perBitNs() * conditional.condition().bits().size()
          + Math.max(
              new Schedule(conditional.then(), device, bitCount).duration,
              new Schedule(conditional.otherwise(), device, bitCount).duration);
    }
    if (op instanceof Delay delay) {
      return delay.nanoseconds(device.capabilities().dt());
    }
    return op instanceof Barrier ? 0 : device.nativeCalibration(op).durationNs();
  }
}
