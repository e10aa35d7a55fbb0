package dev.qfan.compile.lower;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Reset;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Device;
import dev.qfan.device.ErrorBudget;
import dev.qfan.device.Schedule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fills waits with pairs of X pulses, half a period apart, which undo a steady detuning. Each wait
 * shifts its pulses to where they also undo most of the ZZ with the waits on coupled qubits.
 */
public final class Decoupling {
  /** A wait of fewer pulse lengths than this loses less than the pulses would cost. */
  private static final int SHORTEST = 6;

  /** The shifts tried, as sixteenths of a period, the plainest first. */
  private static final int[] SHIFTS = {4, 8, 0, 2, 6, 1, 3, 5, 7};

  /**
   * The turn by ZZ, in nanoseconds of it, that is as bad as two more pulses: 0.05 radians at 50
   * kHz.
   */
  private static final double WORTH_TWO_PULSES = 600;

  /** A wait before an operation, and the middles of its pulses once they are chosen. */
  private record Wait(int qubit, int before, double start, double end, List<Double> pulses) {
    double length() {
      return end - start;
    }
  }

  private final Device device;
  private final List<TreeMap<Double, Wait>> settled = new ArrayList<>();

  private Decoupling(Device device) {
    this.device = device;
    for (int q = 0; q < device.size(); q++) {
      settled.add(new TreeMap<>());
    }
  }

  /**
   * Returns a native circuit with its waits filled, if it has any that are long enough. Its timing
   * stays as it is.
   */
  public static Optional<Rewrite> run(Circuit circuit, Device device) {
    var pass = new Decoupling(device);
    var filling = new HashMap<Integer, List<List<Operation>>>();
    List<Wait> waits = pass.waits(circuit);
    waits.sort(Comparator.comparingDouble(Wait::length));
    for (Wait wait : waits) {
      filling
          .computeIfAbsent(wait.before, unused -> new ArrayList<>())
          .add(pass.spell(pass.settle(wait)));
    }
    var rewrite = Rewrite.inPlace("dynamical decoupling", circuit);
    for (int i = 0; i < circuit.size(); i++) {
      filling.getOrDefault(i, List.of()).forEach(rewrite::replace);
      rewrite.keep(i);
    }
    return rewrite.buildIfChanged();
  }

  /** A qubit has no phase to lose before its first pulse, or after it is measured or reset. */
  private List<Wait> waits(Circuit circuit) {
    var schedule = Schedule.of(circuit, device);
    int[] order = Schedule.order(circuit.ops());
    BitSet matters = ErrorBudget.lightCone(schedule.ops(), circuit.userBits());
    var waits = new ArrayList<Wait>();
    var coherent = new BitSet();
    double[] freeSince = new double[device.size()];
    for (int i = 0; i < order.length; i++) {
      Operation op = schedule.ops().get(i);
      for (int q : op.qubits()) {
        double shortest =
            SHORTEST
                * Math.max(
                    device.qubit(q).x().durationNs(),
                    device.capabilities().dt() * device.capabilities().alignment());
        if (coherent.get(q)
            && (matters.get(i) || op instanceof Barrier)
            && schedule.start(i) - freeSince[q] >= shortest) {
          waits.add(new Wait(q, order[i], freeSince[q], schedule.start(i), List.of()));
        }
        freeSince[q] = schedule.end(i);
        if (!(op instanceof Barrier
            || op instanceof Delay
            || (op instanceof GateOp gate && gate.is(Gate.RZ, 0)))) {
          coherent.set(q, !(op instanceof Measure || op instanceof Reset));
        }
      }
    }
    return waits;
  }

  private Wait settle(Wait wait) {
    double pulse = device.qubit(wait.qubit).x().durationNs();
    Wait best = wait;
    double least = Double.POSITIVE_INFINITY;
    for (int pairs = 1;
        pairs <= 4 && (pairs == 1 || 2 * SHORTEST * pairs * pulse <= wait.length());
        pairs *= 2) {
      double period = wait.length() / pairs;
      for (int shift : SHIFTS) {
        double first =
            wait.start + Math.max(pulse / 2, Math.min(shift * period / 16, period / 2 - pulse / 2));
        var tried =
            new Wait(
                wait.qubit,
                wait.before,
                wait.start,
                wait.end,
                IntStream.range(0, 2 * pairs).mapToObj(k -> first + k * period / 2).toList());
        double cost = crosstalk(tried) + pairs * WORTH_TWO_PULSES * WORTH_TWO_PULSES;
        if (cost < least - 1) {
          least = cost;
          best = tried;
        }
      }
    }
    settled.get(wait.qubit).put(wait.start, best);
    return best;
  }

  private double crosstalk(Wait wait) {
    double sum = 0;
    for (int other : device.neighbours(wait.qubit)) {
      for (Wait beside : settled.get(other).headMap(wait.end, false).descendingMap().values()) {
        if (beside.end <= wait.start) {
          break;
        }
        sum += Math.pow(overlap(wait, beside), 2);
      }
    }
    return sum;
  }

  /**
   * Integrates the product of two waits' signs, which each pulse flips, over the time that they
   * share.
   */
  private static double overlap(Wait a, Wait b) {
    double from = Math.max(a.start, b.start);
    double to = Math.min(a.end, b.end);
    double sum = to - from;
    int sign = 1;
    for (double flip : Stream.concat(a.pulses.stream(), b.pulses.stream()).sorted().toList()) {
      sign = -sign;
      sum += 2 * sign * (to - Math.max(from, Math.min(flip, to)));
    }
    return sum;
  }

  /** Works back from the end, on the timing grid, so that rounding never lengthens the circuit. */
  private List<Operation> spell(Wait wait) {
    double pulse = device.qubit(wait.qubit).x().durationNs();
    var ops = new ArrayDeque<Operation>();
    double time = wait.end;
    for (int k = wait.pulses.size() - 1; k >= -1; k--) {
      double ticks = device.ticksIn(time - (k < 0 ? wait.start : wait.pulses.get(k) + pulse / 2));
      if (ticks > 0) {
        ops.push(device.clock().delay(wait.qubit, ticks));
      }
      if (k >= 0) {
        ops.push(Gate.X.on(wait.qubit));
      }
      time -= ticks * device.capabilities().dt() + pulse;
    }
    return List.copyOf(ops);
  }
}
