package dev.qfan.protocol.checks;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Lists a native circuit's operations by the time at which they start, with the final measurements
 * last. An ancilla that serves two qubits can then take its gates in the order of the list.
 */
public final class TimeOrder {
  private TimeOrder() {}

  public static Rewrite run(Circuit circuit, Device device) {
    Schedule schedule = Schedule.of(circuit, device);
    BitSet last = Operations.finalMeasurements(circuit.ops());
    int[] order = Schedule.order(circuit.ops());
    double[] times = new double[circuit.size()];
    for (int i = 0; i < order.length; i++) {
      times[order[i]] = last.get(order[i]) ? Double.POSITIVE_INFINITY : schedule.start(i);
    }
    // Nothing may overtake an operation with which it shares a qubit or a bit.
    double[] reached = new double[circuit.qubitCount() + circuit.bitCount()];
    Arrays.fill(reached, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < times.length; i++) {
      int[] lines = lines(circuit.ops().get(i), circuit.qubitCount());
      for (int line : lines) {
        times[i] = Math.max(times[i], reached[line]);
      }
      for (int line : lines) {
        reached[line] = times[i];
      }
    }
    var rewrite = Rewrite.inPlace("order by time", circuit);
    IntStream.range(0, times.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> times[i]))
        .forEach(rewrite::keep);
    return rewrite.build();
  }

  /** Returns an operation's qubits, and its bits numbered on from the qubits. */
  private static int[] lines(Operation op, int qubitCount) {
    IntStream.Builder lines = IntStream.builder();
    Arrays.stream(op.qubits()).forEach(lines);
    op.forEachBitRead(bit -> lines.add(qubitCount + bit));
    op.forEachBitWritten(bit -> lines.add(qubitCount + bit));
    return lines.build().toArray();
  }
}
