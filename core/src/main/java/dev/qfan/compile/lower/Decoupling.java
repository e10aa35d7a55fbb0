package dev.qfan.compile.lower;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Duration;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

  private static final int STEPS_PER_PERIOD = 16;

  /** The shifts tried, in steps, the plainest first. */
  private static final int[] SHIFTS = {4, 8, 0, 2, 6, 1, 3, 5, 7};

  /**
   * The turn by ZZ, in nanoseconds of it, that is as bad as two more pulses: 0.05 radians at 50
   * kHz.
   */
  private static final double WORTH_TWO_PULSES = 600;

  private static final Rotation FLIP = Rotation.about(Pauli.X, Math.PI);

  /** A wait with the middles of its pulses, of which the first comes {@code shift} steps in. */
  private record Echo(IdlePeriod gap, int shift, List<Double> pulses) {}

  private final Device device;
  private final List<TreeMap<Double, Echo>> settled = new ArrayList<>();
  private int stretches;

  private Decoupling(Device device) {
    this.device = device;
    for (int q = 0; q < device.size(); q++) {
      settled.add(new TreeMap<>());
    }
  }

  /**
   * Returns a native circuit with its waits filled, if it has any that are long enough. A wait
   * across feed-forward is timed by a stretch, in the one format that writes parities and so can.
   */
  public static Optional<Rewrite> run(Circuit circuit, Device device, Options.Tests tests) {
    var pass = new Decoupling(device);
    var schedule = Schedule.of(circuit, device);
    boolean stretching =
        tests == Options.Tests.PARITIES
            && device.clock().ticking()
            && device.feedForward().rules().stretches()
            && !hasOwnTiming(circuit);
    FeedForwardRounds.Fenced fenced =
        FeedForwardRounds.fence(
            circuit, schedule, device, stretching ? pass.longWaits(circuit, schedule) : List.of());
    return pass.fill(
        circuit, fenced, fenced.hasRounds() ? Schedule.of(fenced.circuit(), device) : schedule);
  }

  /** More barriers would change what the user's stretches and boxes mean. */
  private static boolean hasOwnTiming(Circuit circuit) {
    return Operations.anyLeaf(
        circuit.ops(),
        op -> Boxes.isEdge(op) || (op instanceof Delay delay && !delay.duration().isConstant()));
  }

  private Optional<Rewrite> fill(
      Circuit original, FeedForwardRounds.Fenced fenced, Schedule schedule) {
    List<Operation> ops = fenced.circuit().ops();
    List<IdlePeriod> waits = longWaits(fenced.circuit(), schedule);
    Set<IdlePeriod> elastic = fenced.longestInEachRound(waits);
    var filling = new HashMap<Integer, List<Echo>>();
    waits.stream()
        .sorted(Comparator.comparingDouble(IdlePeriod::length))
        .forEachOrdered(
            wait ->
                filling
                    .computeIfAbsent(wait.before(), unused -> new ArrayList<>())
                    .add(settle(wait)));
    var rewrite = Rewrite.inPlace("dynamical decoupling", original);
    for (int i = 0; i < ops.size(); i++) {
      for (Echo echo : filling.getOrDefault(i, List.of())) {
        rewrite.replace(elastic.contains(echo.gap) ? stretched(echo) : timed(echo));
      }
      if (fenced.sources().get(i) == FeedForwardRounds.ADDED) {
        rewrite.replace(List.of(ops.get(i)));
      } else {
        rewrite.keep(fenced.sources().get(i));
      }
    }
    return rewrite.buildIfChanged();
  }

  private List<IdlePeriod> longWaits(Circuit circuit, Schedule schedule) {
    double step = device.clock().dt() * device.clock().alignment();
    return IdlePeriod.in(circuit, schedule).stream()
        .filter(wait -> wait.length() >= SHORTEST * Math.max(flipNs(wait.qubit()), step))
        .toList();
  }

  private List<GateOp> flip(int qubit) {
    return OneQubitSynthesis.of(FLIP, qubit, device);
  }

  private double flipNs(int qubit) {
    return flip(qubit).stream()
        .mapToDouble(gate -> device.nativeCalibration(gate).durationNs())
        .sum();
  }

  private Echo settle(IdlePeriod wait) {
    double pulse = flipNs(wait.qubit());
    var best = new Echo(wait, 0, List.of());
    double least = Double.POSITIVE_INFINITY;
    for (int pairs = 1;
        pairs <= 4 && (pairs == 1 || 2 * SHORTEST * pairs * pulse <= wait.length());
        pairs *= 2) {
      double period = wait.length() / pairs;
      for (int shift : SHIFTS) {
        double first =
            wait.start()
                + Math.max(
                    pulse / 2, Math.min(shift * period / STEPS_PER_PERIOD, period / 2 - pulse / 2));
        var tried =
            new Echo(
                wait,
                shift,
                IntStream.range(0, 2 * pairs).mapToObj(k -> first + k * period / 2).toList());
        double cost = crosstalk(tried) + pairs * WORTH_TWO_PULSES * WORTH_TWO_PULSES;
        if (cost < least - 1) {
          least = cost;
          best = tried;
        }
      }
    }
    settled.get(wait.qubit()).put(wait.start(), best);
    return best;
  }

  private double crosstalk(Echo echo) {
    double sum = 0;
    for (int other : device.neighbours(echo.gap.qubit())) {
      for (Echo beside :
          settled.get(other).headMap(echo.gap.end(), false).descendingMap().values()) {
        if (beside.gap.end() <= echo.gap.start()) {
          break;
        }
        sum += Math.pow(overlap(echo, beside), 2);
      }
    }
    return sum;
  }

  /**
   * Integrates the product of two waits' signs, which each pulse flips, over the time that they
   * share.
   */
  private static double overlap(Echo a, Echo b) {
    double from = Math.max(a.gap.start(), b.gap.start());
    double to = Math.min(a.gap.end(), b.gap.end());
    double sum = to - from;
    int sign = 1;
    for (double flip : Stream.concat(a.pulses.stream(), b.pulses.stream()).sorted().toList()) {
      sign = -sign;
      sum += 2 * sign * (to - Math.max(from, Math.min(flip, to)));
    }
    return sum;
  }

  /** Works back from the end, on the timing grid, so that rounding never lengthens the circuit. */
  private List<Operation> timed(Echo echo) {
    int qubit = echo.gap.qubit();
    double pulse = flipNs(qubit);
    var pieces = new ArrayDeque<List<? extends Operation>>();
    double time = echo.gap.end();
    for (int k = echo.pulses.size() - 1; k >= -1; k--) {
      double ticks =
          device.ticksIn(time - (k < 0 ? echo.gap.start() : echo.pulses.get(k) + pulse / 2));
      if (ticks > 0) {
        pieces.push(List.of(device.clock().delay(qubit, ticks)));
      }
      if (k >= 0) {
        pieces.push(flip(qubit));
      }
      time -= ticks * device.clock().dt() + pulse;
    }
    return pieces.stream().<Operation>flatMap(List::stream).toList();
  }

  /** Spaces the pulses by multiples of one stretch, such as s, 2s, s. */
  private List<Operation> stretched(Echo echo) {
    int qubit = echo.gap.qubit();
    int half = STEPS_PER_PERIOD / 2;
    int unit = Integer.lowestOneBit(echo.shift | half);
    String name = "qfan_s" + stretches++;
    var ops = new ArrayList<Operation>();
    for (int k = 0; k <= echo.pulses.size(); k++) {
      int steps = k == 0 ? echo.shift : k == echo.pulses.size() ? half - echo.shift : half;
      ops.addAll(k == 0 ? List.of() : flip(qubit));
      if (steps > 0) {
        ops.add(new Delay(qubit, Duration.stretch(name, (double) steps / unit)));
      }
    }
    return ops;
  }
}
