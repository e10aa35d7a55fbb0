package dev.qfan.compile.place;

import dev.qfan.compile.route.Chip;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Anneals a cycle of the chip that can hold a ring of qubits. Each move replaces an arc by a random
 * walk through free places, so the cycle stays closed at any length, which a search that grows a
 * path cannot promise.
 */
final class RingAnnealer {
  private static final int LONGEST_WALK = 32;

  private final Chip chip;
  private final int size;
  private final double gatesPerEdge;
  private final double[] rents;
  private final double gapCost;
  private final SplittableRandom random;

  /** Each place's position in the cycle, or -1. */
  private final int[] position;

  private final int[] walk = new int[LONGEST_WALK + 1];
  private int[] cycle = {};
  private double cost;

  /**
   * Prepares a search.
   *
   * @param size the number of qubits
   * @param rents what a qubit costs at each place
   * @param gapCost what it costs to pass through a place of the cycle that holds no qubit
   */
  RingAnnealer(
      Chip chip,
      int size,
      double gatesPerEdge,
      double[] rents,
      double gapCost,
      SplittableRandom random) {
    this.chip = chip;
    this.size = size;
    this.gatesPerEdge = gatesPerEdge;
    this.rents = rents;
    this.gapCost = gapCost;
    this.random = random;
    position = new int[chip.size()];
    Arrays.fill(position, -1);
  }

  /**
   * Returns the places of the qubits in order, or null if no cycle was long enough.
   *
   * @param known a cycle to beat, or none
   */
  int @Nullable [] find(int[] known, int centre, int steps) {
    double perQubit = gatesPerEdge * chip.typicalWeight() + Chip.median(rents, 0);
    double temperature = 8 * perQubit;
    double cooling = Math.pow(0.1, 1.0 / steps);
    int[] best = known.length == 0 ? null : known;
    double least = known.length == 0 ? Double.MAX_VALUE : cost(known);
    cost = Double.MAX_VALUE;
    for (int step = 0; step < steps; step++, temperature *= cooling) {
      int[] next = cycle.length == 0 ? loopFrom(centre) : rerouted();
      if (next == null) {
        continue;
      }
      double own = cost(next);
      // A missing place is priced ever higher, so that a cycle may shrink early on to move.
      double missing = (3 + 2.0 * step / steps) * perQubit;
      double rise = own - cost + missing * (shortfall(next) - shortfall(cycle));
      if (rise < -temperature * Math.log(random.nextDouble())) {
        adopt(next, own);
      }
      if (next.length >= size && own < least) {
        least = own;
        best = next;
      }
    }
    return best == null ? null : withoutGaps(best);
  }

  private int shortfall(int[] places) {
    return Math.max(0, size - places.length);
  }

  private void adopt(int[] next, double nextCost) {
    for (int place : cycle) {
      position[place] = -1;
    }
    for (int i = 0; i < next.length; i++) {
      position[next[i]] = i;
    }
    cycle = next;
    cost = nextCost;
  }

  private int @Nullable [] loopFrom(int start) {
    int length = wander(start);
    for (int i = 0; i < length - 3; i++) {
      if (walk[i] == walk[length - 1]) {
        return Arrays.copyOfRange(walk, i, length - 1);
      }
    }
    return null;
  }

  private int @Nullable [] rerouted() {
    int from = random.nextInt(cycle.length);
    for (int i = 0; i < 8 && chip.neighbours(cycle[from]).length < 3; i++) {
      from = random.nextInt(cycle.length);
    }
    int length = wander(cycle[from]);
    int to = position[walk[length - 1]];
    if (to < 0 || to == from) {
      return null;
    }
    int ahead = Math.floorMod(from - to, cycle.length);
    int kept = Math.max(ahead, cycle.length - ahead) - 1;
    int direction = kept == ahead - 1 ? 1 : -1;
    int[] next = Arrays.copyOf(walk, length + kept);
    for (int i = 1; i <= kept; i++) {
      next[length - 1 + i] = cycle[Math.floorMod(to + direction * i, cycle.length)];
    }
    return next;
  }

  /** Walks without turning back until it meets the cycle or itself, and returns the length. */
  private int wander(int start) {
    walk[0] = start;
    int length = 1;
    for (boolean open = true; open && length < walk.length; ) {
      int[] near = chip.neighbours(walk[length - 1]);
      if (near.length < 2) {
        return length;
      }
      int next = near[random.nextInt(near.length)];
      if (length == 1 && near.length == 2 && position[start] >= 0) {
        return length;
      }
      if (length == 1 ? position[next] < 0 || !areInLine(start, next) : next != walk[length - 2]) {
        open = position[next] < 0;
        for (int i = 0; i < length; i++) {
          open &= walk[i] != next;
        }
        walk[length++] = next;
      }
    }
    return length;
  }

  private boolean areInLine(int a, int b) {
    int apart = Math.abs(position[a] - position[b]);
    return apart == 1 || apart == cycle.length - 1;
  }

  private double cost(int[] places) {
    double total = gapCost * Math.max(0, places.length - size);
    for (int i = 0, last = places[places.length - 1]; i < places.length; last = places[i++]) {
      total += gatesPerEdge * chip.gateCost(chip.edge(last, places[i]));
    }
    for (int place : withoutGaps(places)) {
      total += rents[place];
    }
    return total;
  }

  /** Leaves out the dearest places, if there are more than qubits. */
  private int[] withoutGaps(int[] places) {
    if (places.length <= size) {
      return places;
    }
    int[] kept = places.clone();
    for (int length = kept.length; length > size; length--) {
      int dearest = 0;
      for (int i = 1; i < length; i++) {
        dearest = rents[kept[i]] > rents[kept[dearest]] ? i : dearest;
      }
      System.arraycopy(kept, dearest + 1, kept, dearest, length - dearest - 1);
    }
    return Arrays.copyOf(kept, size);
  }
}
