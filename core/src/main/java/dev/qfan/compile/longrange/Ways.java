package dev.qfan.compile.longrange;

import dev.qfan.compile.route.PlaceQueue;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.protocol.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds paths and trees between places, which keep to ancillas where they can. */
final class Ways {
  /** A hop over a qubit that holds data takes four CNOTs in place of one. */
  private static final double HOP = 3;

  private final Device device;
  private final BitSet occupied;

  Ways(Device device, BitSet occupied) {
    this.device = device;
    this.occupied = occupied;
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
      for (int next : device.neighbours(place)) {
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
  @Nullable Tree tree(int root, BitSet targets) {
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
    return Tree.of(root, paths);
  }

  /** Returns a path as a tree of its ends and its ancillas. */
  Tree overAncillas(List<Integer> path) {
    var skipped = (BitSet) occupied.clone();
    skipped.clear(path.get(path.size() - 1));
    return Tree.path(path).skipping(skipped);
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
