package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.route.Chip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap copy of a pattern in the chip, with every edge on a coupler.
 *
 * <p>A beam search places one vertex at a time and keeps the best few partial copies that end at
 * each place. Unlike a plain beam, that cannot crowd into one cheap corner with no way out, so it
 * finds paths that cover most of a chip.
 */
final class Embedding {
  /** What it costs to put a vertex at a place. */
  interface Rent {
    double of(int vertex, int place);
  }

  /** How many partial copies go on when a new part of the pattern may start anywhere. */
  private static final int FRESH_STARTS = 4;

  private final Pattern pattern;
  private final Chip chip;
  private final Rent rent;
  private final int perPlace;
  private final int[] order;

  /** Each vertex's position in {@link #order}, or the maximum if it is not to be placed. */
  private final int[] rank;

  private final Pattern couplers;
  private final int[] @Nullable [] chipHops;

  private static final class Partial {
    final int[] places;
    final long[] used;
    final double cost;

    Partial(int[] places, long[] used, double cost) {
      this.places = places;
      this.used = used;
      this.cost = cost;
    }

    boolean uses(int place) {
      return (used[place / Long.SIZE] & (1L << place)) != 0;
    }

    Partial with(int vertex, int place, double newCost) {
      var next = new Partial(places.clone(), used.clone(), newCost);
      next.places[vertex] = place;
      next.used[place / Long.SIZE] |= 1L << place;
      return next;
    }
  }

  private Embedding(Pattern pattern, int[] vertices, Chip chip, Rent rent, int perPlace) {
    this.pattern = pattern;
    this.chip = chip;
    this.rent = rent;
    this.perPlace = perPlace;
    rank = new int[pattern.size()];
    order = placingOrder(vertices);
    couplers = new Pattern(chip.size());
    chipHops = new int[chip.size()][];
    for (int place = 0; place < chip.size(); place++) {
      for (int next : chip.neighbours(place)) {
        couplers.add(place, next, 0);
      }
    }
  }

  /**
   * Returns a place for each of some vertices, and {@code NOWHERE} for the others, or null if no
   * copy was found. An edge costs its weight times its coupler's.
   */
  static int @Nullable [] find(
      Pattern pattern, int[] vertices, Chip chip, Rent rent, int perPlace) {
    int widest = 0;
    for (int place = 0; place < chip.size(); place++) {
      widest = Math.max(widest, chip.neighbours(place).length);
    }
    for (int vertex : vertices) {
      if (pattern.neighbours(vertex).length > widest) {
        return null;
      }
    }
    return new Embedding(pattern, vertices, chip, rent, perPlace).search();
  }

  private int @Nullable [] search() {
    int[] nowhere = new int[pattern.size()];
    Arrays.fill(nowhere, Layout.NOWHERE);
    List<Partial> beam = List.of(new Partial(nowhere, new long[chip.size() / Long.SIZE + 1], 0));
    for (int i = 0; i < order.length && !beam.isEmpty(); i++) {
      beam = new Level(order[i]).extend(beam);
    }
    return beam.isEmpty() ? null : cheapest(beam, 1).get(0).places;
  }

  /** Places the most constrained vertex next, the nearest to the last among equals; loners last. */
  private int[] placingOrder(int[] vertices) {
    Arrays.fill(rank, Integer.MAX_VALUE);
    int[] placedNeighbours = new int[pattern.size()];
    int[] touchedAt = new int[pattern.size()];
    int[] sorted = new int[vertices.length];
    for (int i = 0; i < sorted.length; i++) {
      int best = -1;
      long highest = Long.MIN_VALUE;
      for (int vertex : vertices) {
        int degree = pattern.neighbours(vertex).length;
        long priority =
            degree == 0
                ? Integer.MIN_VALUE
                : ((long) placedNeighbours[vertex] << 40)
                    + ((long) touchedAt[vertex] << 20)
                    - degree;
        if (rank[vertex] == Integer.MAX_VALUE && priority > highest) {
          highest = priority;
          best = vertex;
        }
      }
      sorted[i] = best;
      rank[best] = i;
      for (int next : pattern.neighbours(best)) {
        placedNeighbours[next]++;
        touchedAt[next] = i + 1;
      }
    }
    return sorted;
  }

  private static List<Partial> cheapest(List<Partial> beam, int count) {
    var sorted = new ArrayList<>(beam);
    sorted.sort((a, b) -> Double.compare(a.cost, b.cost));
    return sorted.subList(0, Math.min(count, sorted.size()));
  }

  private int hopsOnChip(int from, int to) {
    int[] hops = chipHops[from];
    if (hops == null) {
      hops = couplers.hopsFrom(from);
      chipHops[from] = hops;
    }
    return hops[to];
  }

  /** The placing of one vertex. */
  private final class Level {
    private final int vertex;
    private final @Nullable Partial[] parents = new Partial[chip.size() * perPlace];
    private final double[] costs = new double[parents.length];
    private final double[] rents = new double[chip.size()];
    private int anchor = -1;
    private int neighboursToCome;

    /** The nearest placed vertex that the unplaced ones lead back to, and in how many hops. */
    private int cycleEnd = -1;

    private int cycleHops;

    Level(int vertex) {
      this.vertex = vertex;
      Arrays.fill(costs, Double.MAX_VALUE);
      for (int place = 0; place < rents.length; place++) {
        rents[place] = rent.of(vertex, place);
      }
      for (int next : pattern.neighbours(vertex)) {
        if (rank[next] < rank[vertex]) {
          anchor = next;
        } else {
          neighboursToCome++;
        }
      }
      findCycle();
    }

    List<Partial> extend(List<Partial> beam) {
      if (anchor >= 0) {
        for (Partial partial : beam) {
          for (int place : chip.neighbours(partial.places[anchor])) {
            offer(partial, place);
          }
        }
      } else {
        for (Partial partial : cheapest(beam, neighboursToCome == 0 ? 1 : FRESH_STARTS)) {
          for (int place = 0; place < chip.size(); place++) {
            offer(partial, place);
          }
        }
      }
      var extended = new ArrayList<Partial>();
      int loner = -1;
      for (int slot = 0; slot < parents.length; slot++) {
        Partial parent = parents[slot];
        if (parent != null && (anchor >= 0 || neighboursToCome > 0)) {
          extended.add(parent.with(vertex, slot / perPlace, costs[slot]));
        } else if (parent != null && (loner < 0 || costs[slot] < costs[loner])) {
          loner = slot;
          extended.clear();
          extended.add(parent.with(vertex, slot / perPlace, costs[slot]));
        }
      }
      return extended;
    }

    private void offer(Partial partial, int place) {
      if (partial.uses(place) || !chip.works(place)) {
        return;
      }
      double cost = partial.cost + rents[place];
      int[] near = pattern.neighbours(vertex);
      for (int i = 0; i < near.length; i++) {
        if (rank[near[i]] < rank[vertex]) {
          int edge = chip.edge(place, partial.places[near[i]]);
          if (edge < 0) {
            return;
          }
          cost += pattern.weights(vertex)[i] * chip.weight(edge);
        }
      }
      int first = place * perPlace;
      int slot = first + perPlace - 1;
      if (cost >= costs[slot] || !leavesRoom(partial, place)) {
        return;
      }
      for (; slot > first && costs[slot - 1] > cost; slot--) {
        costs[slot] = costs[slot - 1];
        parents[slot] = parents[slot - 1];
      }
      costs[slot] = cost;
      parents[slot] = partial;
    }

    private boolean leavesRoom(Partial partial, int place) {
      int free = 0;
      for (int next : chip.neighbours(place)) {
        free += partial.uses(next) ? 0 : 1;
      }
      return free >= neighboursToCome
          && (cycleEnd < 0 || hopsOnChip(partial.places[cycleEnd], place) <= cycleHops);
    }

    private void findCycle() {
      int[] hops = new int[pattern.size()];
      int[] queue = new int[pattern.size()];
      int end = 0;
      queue[end++] = vertex;
      for (int i = 0; i < end && cycleEnd < 0; i++) {
        for (int next : pattern.neighbours(queue[i])) {
          if (rank[next] > rank[vertex] && hops[next] == 0) {
            hops[next] = hops[queue[i]] + 1;
            queue[end++] = next;
          } else if (rank[next] < rank[vertex] && i > 0) {
            cycleEnd = next;
            cycleHops = hops[queue[i]] + 1;
          }
        }
      }
    }
  }
}
