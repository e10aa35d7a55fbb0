package dev.qfan.compile.lower;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Puts each round of feed-forward between two barriers. Only the hardware knows how long a round
 * takes, and it resolves a stretch only between barriers.
 */
final class FeedForwardRounds {
  /** The source of an operation that was added. */
  static final int ADDED = -1;

  /** A round whose barriers lengthen the circuit by more than this factor keeps fixed delays. */
  private static final double MOST_GROWTH = 1.03;

  /** The rounds that are tried one by one, each of which takes a whole schedule. */
  private static final int MOST_TRIED = 100;

  private static final double INSTANT = 1e-6;

  /**
   * A circuit in order of time, with its rounds fenced.
   *
   * @param sources for each operation, its index in the original or {@link #ADDED}
   */
  record Fenced(Circuit circuit, List<Integer> sources) {
    boolean hasRounds() {
      return sources.contains(ADDED);
    }

    /** Returns the longest wait of each qubit in each round: a qubit may have one stretch there. */
    Set<IdlePeriod> longestInEachRound(List<IdlePeriod> waits) {
      int[] fences =
          IntStream.range(0, sources.size()).filter(i -> sources.get(i) == ADDED).toArray();
      var chosen = new HashSet<IdlePeriod>();
      for (int k = 0; k < fences.length; k += 2) {
        List<Integer> inside = ((Barrier) circuit.ops().get(fences[k])).fenced();
        List<Integer> closing = ((Barrier) circuit.ops().get(fences[k + 1])).fenced();
        var longest = new HashMap<Integer, IdlePeriod>();
        for (IdlePeriod wait : waits) {
          if (fences[k] < wait.before()
              && wait.before() <= fences[k + 1]
              && inside.contains(wait.qubit())
              && closing.contains(wait.qubit())) {
            longest.merge(wait.qubit(), wait, (a, b) -> a.length() < b.length() ? b : a);
          }
        }
        chosen.addAll(longest.values());
      }
      return chosen;
    }
  }

  private record TimedOp(double time, int source, Operation op) {}

  private final List<Operation> ops;
  private final double latency;
  private final double[] starts;
  private final double[] ends;
  private final List<TimedOp> barriers = new ArrayList<>();

  private FeedForwardRounds(Circuit circuit, Schedule schedule, double latency) {
    this.latency = latency;
    ops = circuit.ops();
    starts = new double[ops.size()];
    ends = new double[ops.size()];
    int[] order = Schedule.order(ops);
    for (int i = 0; i < order.length; i++) {
      starts[order[i]] = schedule.start(i);
      ends[order[i]] = schedule.end(i);
    }
  }

  /** Fences the rounds across which some of the given waits last, unless that costs time. */
  static Fenced fence(Circuit circuit, Schedule schedule, Device device, List<IdlePeriod> waits) {
    var rounds = new FeedForwardRounds(circuit, schedule, device.feedForward().latencyNs());
    rounds.addBarriers(waits);
    List<TimedOp> operations = rounds.timed(circuit);
    List<TimedOp> barriers = rounds.barriers;
    Predicate<List<TimedOp>> affordable =
        some ->
            Schedule.of(merged(circuit, some, operations).circuit(), device).duration()
                < MOST_GROWTH * schedule.duration();
    if (barriers.isEmpty() || affordable.test(barriers)) {
      return merged(circuit, barriers, operations);
    }
    List<TimedOp> kept = List.of();
    for (int k = 0; k < Math.min(barriers.size(), 2 * MOST_TRIED); k += 2) {
      List<TimedOp> more = Operations.concat(kept, barriers.subList(k, k + 2));
      kept = affordable.test(more) ? more : kept;
    }
    return merged(circuit, kept, operations);
  }

  private static Fenced merged(Circuit circuit, List<TimedOp> barriers, List<TimedOp> operations) {
    List<TimedOp> all = Operations.concat(barriers, operations);
    if (!barriers.isEmpty()) {
      all.sort(Comparator.comparingDouble(TimedOp::time));
    }
    return new Fenced(
        circuit.withOps(all.stream().map(TimedOp::op).toList()),
        all.stream().map(TimedOp::source).toList());
  }

  private void addBarriers(List<IdlePeriod> waits) {
    List<Integer> conditionals =
        IntStream.range(0, ops.size())
            .filter(i -> ops.get(i) instanceof Conditional)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> starts[i]))
            .toList();
    double closed = Double.NEGATIVE_INFINITY;
    for (int next = 0; next < conditionals.size(); ) {
      int first = conditionals.get(next);
      var corrected = new BitSet();
      double end = ends[first];
      for (;
          next < conditionals.size() && starts[conditionals.get(next)] <= end + INSTANT;
          next++) {
        end = Math.max(end, ends[conditionals.get(next)]);
        Arrays.stream(ops.get(conditionals.get(next)).qubits()).forEach(corrected::set);
      }
      int measurement = awaitedBy(first);
      if (measurement >= 0
          && starts[measurement] >= closed
          && fence(measurement, corrected, end, waits)) {
        closed = end;
      }
    }
  }

  /** Returns the measurement for whose result a conditional has to wait, or -1. */
  private int awaitedBy(int conditional) {
    List<Integer> bits = ((Conditional) ops.get(conditional)).condition().bits();
    for (int i = conditional - 1; i >= 0; i--) {
      if (ops.get(i) instanceof Measure measure
          && bits.contains(measure.bit())
          && ends[i] + latency > starts[conditional] - INSTANT) {
        return i;
      }
    }
    return -1;
  }

  private boolean fence(int measurement, BitSet corrected, double end, List<IdlePeriod> waits) {
    double start = starts[measurement];
    double middle = ends[measurement] + latency / 2;
    var waiting = new BitSet();
    waits.stream().filter(wait -> wait.covers(middle)).forEach(wait -> waiting.set(wait.qubit()));
    BitSet busy = busyAt(end);
    waiting.andNot(busyAt(start));
    waiting.andNot(busy);
    if (waiting.isEmpty()) {
      return false;
    }
    corrected.set(ops.get(measurement).qubit(0));
    corrected.andNot(busy);
    corrected.or(waiting);
    waiting.set(ops.get(measurement).qubit(0));
    barriers.add(
        new TimedOp(start - INSTANT, ADDED, new Barrier(waiting.stream().boxed().toList())));
    barriers.add(
        new TimedOp(end - INSTANT, ADDED, new Barrier(corrected.stream().boxed().toList())));
    return true;
  }

  /** Returns the qubits on which a barrier would shift an operation by more than a short gate. */
  private BitSet busyAt(double time) {
    var busy = new BitSet();
    for (int i = 0; i < ops.size(); i++) {
      if (starts[i] < time - INSTANT && ends[i] > time + latency / 4) {
        Arrays.stream(ops.get(i).qubits()).forEach(busy::set);
      }
    }
    return busy;
  }

  /** Gives each operation a time by which sorting keeps its order on every qubit and bit. */
  private List<TimedOp> timed(Circuit circuit) {
    var timed = new ArrayList<TimedOp>();
    int qubits = circuit.qubitCount();
    double[] latest = new double[qubits + circuit.bitCount()];
    Arrays.fill(latest, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < ops.size(); i++) {
      var wires = new ArrayList<Integer>();
      Arrays.stream(ops.get(i).qubits()).forEach(wires::add);
      ops.get(i).forEachBitWritten(bit -> wires.add(qubits + bit));
      ops.get(i).forEachBitRead(bit -> wires.add(qubits + bit));
      double time = wires.stream().mapToDouble(wire -> latest[wire]).reduce(starts[i], Math::max);
      wires.forEach(wire -> latest[wire] = time);
      timed.add(new TimedOp(time, i, ops.get(i)));
    }
    return timed;
  }
}
