package dev.qfan.protocol.flags;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Where and when each flag or parity check of a native circuit would notice some fault. */
public final class Coverage {
  /**
   * A time on one qubit, in the schedule's nanoseconds.
   *
   * @param detectors those of {@link Circuit#detectors} that see an X, a Z or a misreading there
   */
  public record Span(int qubit, double start, double end, BitSet detectors) {}

  private Coverage() {}

  /** Returns spans that tile each qubit's time from its first operation to its last. */
  public static List<Span> of(Circuit circuit, Device device, Terminals terminals) {
    Schedule schedule = Schedule.of(circuit, device);
    Sensitivities effects = terminals.watch(circuit, schedule.ops(), device.size());
    var spans = new ArrayList<Span>();
    int[] earliest = new int[device.size()];
    Arrays.fill(earliest, -1);
    for (int i = schedule.ops().size() - 1; i >= 0; i--) {
      Operation op = schedule.ops().get(i);
      if (op instanceof Barrier || schedule.start(i) == schedule.end(i)) {
        effects.stepBack(op);
        continue;
      }
      for (int qubit : op.qubits()) {
        Span next = earliest[qubit] < 0 ? null : spans.get(earliest[qubit]);
        BitSet detectors = seeing(effects.x(qubit), effects);
        detectors.or(
            seeing(op instanceof Measure m ? effects.bit(m.bit()) : effects.z(qubit), effects));
        if (next != null && next.detectors().equals(detectors)) {
          spans.set(earliest[qubit], new Span(qubit, schedule.start(i), next.end(), detectors));
        } else {
          earliest[qubit] = spans.size();
          double end = next == null ? schedule.end(i) : next.start();
          spans.add(new Span(qubit, schedule.start(i), end, detectors));
        }
      }
      effects.stepBack(op);
    }
    return spans;
  }

  private static BitSet seeing(long[] row, Sensitivities effects) {
    long[] words = new long[row.length - 1];
    Arrays.setAll(words, w -> row[w + 1] & ~effects.unreliable()[w + 1]);
    return BitSet.valueOf(words);
  }
}
