package dev.qfan.compile.longrange;

import dev.qfan.compile.PairRuns;
import dev.qfan.compile.route.PlaceQueue;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.protocol.QubitTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds paths and trees between places, which keep to ancillas where they can. */
final class PathFinder {
  /** A hop over a qubit that holds data takes four CNOTs in place of one. */
  private static final double HOP = 3;

  private final Device device;
  private final BitSet occupied;
  private final IntFunction<int[]> neighbours;

  PathFinder(Device device, BitSet occupied) {
    this(device, occupied, device::neighbours);
  }

  private PathFinder(Device device, BitSet occupied, IntFunction<int[]> neighbours) {
    this.device = device;
    this.occupied = occupied;
    this.neighbours = neighbours;
  }

  /**
   * Where all qubits are coupled, the shortest tree is a star, whose gates run one after another.
   * This keeps to one line through some places instead, as the constant-depth protocols need.
   *
   * @param spaced whether to put an ancilla between each two, as long as there are any
   */
  PathFinder alongLine(List<Integer> places, boolean spaced) {
    var ancillas =
        IntStream.range(0, device.size())
            .filter(q -> spaced && !occupied.get(q) && device.qubit(q).working())
            .iterator();
    var line = new ArrayList<Integer>();
    for (int place : places) {
      if (!line.isEmpty() && ancillas.hasNext()) {
        line.add(ancillas.nextInt());
      }
      line.add(place);
    }
    return along(line, i -> i - 1);
  }

  /**
   * As {@link #alongLine}, on the tree in which the places that are reached double in each layer.
   */
  PathFinder alongBinomialTree(List<Integer> places) {
    return along(places, i -> i - Integer.highestOneBit(i));
  }

  private PathFinder along(List<Integer> places, IntUnaryOperator parentOf) {
    var beside = new HashMap<Integer, List<Integer>>();
    for (int i = 1; i < places.size(); i++) {
      int parent = places.get(parentOf.applyAsInt(i));
      beside.computeIfAbsent(parent, unused -> new ArrayList<>()).add(places.get(i));
      beside.computeIfAbsent(places.get(i), unused -> new ArrayList<>()).add(parent);
    }
    return new PathFinder(
        device, occupied, place -> PairRuns.toArray(beside.getOrDefault(place, List.of())));
  }

  BitSet occupied() {
    return occupied;
  }

  /**
   * Returns the cheapest path from any of some places to any of some others, or an empty one.
   *
   * @param waitNs how long each qubit on it is taken to wait
   * @param readouts how often each is taken to be measured
   */
  List<Integer> path(BitSet from, BitSet to, BitSet barred, double waitNs, double readouts) {
    double[] cost = new double[device.size()];
    int[] via = new int[device.size()];
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    var queue = new PlaceQueue();
    from.stream()
        .forEach(
            place -> {
              cost[place] = 0;
              queue.add(place, 0);
            });
    while (!queue.isEmpty()) {
      int place = queue.remove();
      if (to.get(place)) {
        return traced(place, via, from);
      }
      for (int next : neighbours.apply(place)) {
        Qubit qubit = device.qubit(next);
        double step =
            device.bestCoupler(place, next).calibration().gateFaults(2)
                + 2 * qubit.sx().gateFaults(1)
                + waitNs * qubit.idleRate()
                + readouts * qubit.readout().flipFaults()
                + 1e-6;
        double through = cost[place] + step * (occupied.get(next) && !to.get(next) ? HOP : 1);
        if (through < cost[next] && !barred.get(next)) {
          cost[next] = through;
          via[next] = place;
          queue.add(next, (float) through);
        }
      }
    }
    return List.of();
  }

  List<Integer> path(int from, int to, BitSet barred, double waitNs, double readouts) {
    return path(only(from), only(to), barred, waitNs, readouts);
  }

  /** Joins the nearest target again and again. Returns null if one cannot be reached. */
  @Nullable QubitTree tree(int root, BitSet targets) {
    BitSet joined = only(root);
    var missing = (BitSet) targets.clone();
    var paths = new ArrayList<List<Integer>>();

    while (!missing.isEmpty()) {
      List<Integer> path = path(joined, missing, new BitSet(), 1000, 0);
      if (path.isEmpty()) {
        return null;
      }
      paths.add(path);
      path.forEach(joined::set);
      missing.andNot(joined);
    }
    return QubitTree.of(root, paths);
  }

  /** Returns a path as a tree of its ends and its ancillas. */
  QubitTree overAncillas(List<Integer> path) {
    var skipped = (BitSet) occupied.clone();
    skipped.clear(path.get(path.size() - 1));
    return QubitTree.path(path).skipping(skipped);
  }

  static BitSet only(int place) {
    var set = new BitSet();
    set.set(place);
    return set;
  }

  private static List<Integer> traced(int end, int[] via, BitSet from) {
    var path = new ArrayDeque<>(List.of(end));
    while (!from.get(path.getFirst())) {
      path.push(via[path.getFirst()]);
    }
    return List.copyOf(path);
  }
}
