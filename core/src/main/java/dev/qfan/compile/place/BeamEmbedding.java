package dev.qfan.compile.place;

import dev.qfan.compile.place.PlacementOrder.Level;
import dev.qfan.compile.route.Chip;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One beam search for a cheap layout of a pattern, a vertex at a time. */
final class BeamEmbedding {
  /** How many partial layouts go on when a new part of the pattern may start anywhere. */
  private static final int FRESH_STARTS = 4;

  private final Embedding problem;
  private final Chip chip;
  private final BitSet @Nullable [] domains;
  private final int[] fixed;
  private final List<Level> levels;
  private final Beam beam;
  private final int words;

  /** A partial layout stores a vertex's place only until its last neighbour is placed. */
  private final int[] slotOf;

  private final int[] lastNeeded;
  private int slots;

  private long[] used;
  private int[] places;
  private long[] keys = {0};
  private double[] costs = {0};

  /**
   * Prepares a search.
   *
   * @param domains where each vertex may sit, or null to let edges stretch over several couplers
   * @param fixed the places of the vertices that have one already
   */
  BeamEmbedding(Embedding problem, BitSet @Nullable [] domains, int[] fixed, int perPlace) {
    this.problem = problem;
    this.domains = domains;
    this.fixed = fixed;
    chip = problem.chip;
    levels = PlacementOrder.of(problem.pattern, fixed, null);
    beam = new Beam(chip.size(), perPlace);
    words = chip.size() / Long.SIZE + 1;
    used = new long[words];
    Arrays.stream(fixed).filter(place -> place >= 0).forEach(place -> take(used, 0, place));
    slotOf = new int[fixed.length];
    lastNeeded = new int[fixed.length];
    assignSlots();
    places = new int[slots];
  }

  /** Returns whether the search dropped nothing, so that what it did not find does not exist. */
  boolean wasExhaustive() {
    return !beam.overflowed() && levels.stream().filter(l -> l.anchors().length == 0).count() <= 1;
  }

  /** Returns a place for each vertex that has an edge, or null. */
  int @Nullable [] search() {
    for (int i = 0; i < levels.size(); i++) {
      extend(i);
      if (costs.length == 0) {
        return null;
      }
    }
    int[] found = fixed.clone();
    int[] path = beam.bestPath(costs);
    for (int i = 0; i < path.length; i++) {
      found[levels.get(i).vertex()] = path[i];
    }
    return found;
  }

  private void assignSlots() {
    Arrays.fill(slotOf, -1);
    for (int i = 0; i < levels.size(); i++) {
      lastNeeded[levels.get(i).vertex()] = i;
      for (int anchor : levels.get(i).anchors()) {
        lastNeeded[anchor] = i;
      }
    }
    var free = new ArrayDeque<Integer>();
    for (int i = 0; i < levels.size(); i++) {
      for (int anchor : levels.get(i).anchors()) {
        if (retires(anchor, i)) {
          free.push(slotOf[anchor]);
        }
      }
      if (levels.get(i).toCome() > 0) {
        slotOf[levels.get(i).vertex()] = free.isEmpty() ? slots++ : free.pop();
      }
    }
  }

  private boolean retires(int anchor, int level) {
    return slotOf[anchor] >= 0 && lastNeeded[anchor] == level;
  }

  private void extend(int index) {
    Level level = levels.get(index);
    double[] rents = new double[chip.size()];
    Arrays.setAll(rents, place -> problem.rent.of(level.vertex(), place));
    if (level.anchors().length == 0) {
      for (int partial : cheapest(FRESH_STARTS)) {
        for (int place = 0; place < rents.length; place++) {
          offer(level, partial, place, rents);
        }
      }
    }
    for (int partial = 0; partial < costs.length && level.anchors().length > 0; partial++) {
      for (int anchor : level.anchors()) {
        keys[partial] ^= retires(anchor, index) ? Beam.key(anchor, placeOf(partial, anchor)) : 0;
      }
      for (int k = 0; k < (domains == null ? level.anchors().length : 1); k++) {
        for (int place : chip.neighbours(placeOf(partial, level.anchors()[k]))) {
          offer(level, partial, place, rents);
          for (int j = 0; domains == null && j < chip.neighbours(place).length; j++) {
            offer(level, partial, chip.neighbours(place)[j], rents);
          }
        }
      }
    }
    keepSurvivors(level);
  }

  private void offer(Level level, int partial, int place, double[] rents) {
    if (isTaken(partial, place)
        || !(domains == null ? chip.works(place) : domains[level.vertex()].get(place))) {
      return;
    }
    double score = costs[partial] + rents[place] + stretchToCome(level, partial, place);
    for (int k = 0; k < level.anchors().length; k++) {
      int there = placeOf(partial, level.anchors()[k]);
      if (domains != null && chip.edge(there, place) < 0) {
        return;
      }
      score += level.weights()[k] * problem.edgeCost(there, place);
    }
    if (score < Double.POSITIVE_INFINITY) {
      beam.offer(partial, place, score, keys[partial]);
    }
  }

  /** Returns the least that later edges must cost by stretching; infinite where none may. */
  private double stretchToCome(Level level, int partial, int place) {
    int hops = level.toCome();
    for (int next : chip.neighbours(place)) {
      hops -= isTaken(partial, next) ? 0 : 1;
    }
    double stretch = Math.max(hops, 0) * problem.lightestEdge;
    if (level.cycleEnd() >= 0 && level.beyond() > 1) {
      int excess = chip.hopsFrom(placeOf(partial, level.cycleEnd()))[place] - level.beyond();
      hops = Math.max(hops, excess);
      stretch = Math.max(stretch, excess * level.slack());
    }
    return domains == null ? stretch * problem.hopCost : hops > 0 ? Double.POSITIVE_INFINITY : 0;
  }

  private void keepSurvivors(Level level) {
    int size = beam.size();
    long[] nextUsed = new long[size * words];
    int[] nextPlaces = new int[size * slots];
    long[] nextKeys = new long[size];
    double[] nextCosts = new double[size];
    int slot = slotOf[level.vertex()];
    beam.drain(
        (index, parent, place, score) -> {
          System.arraycopy(used, parent * words, nextUsed, index * words, words);
          System.arraycopy(places, parent * slots, nextPlaces, index * slots, slots);
          take(nextUsed, index, place);
          nextCosts[index] = domains == null ? score - stretchToCome(level, parent, place) : score;
          nextKeys[index] = keys[parent] ^ Beam.key(-1, place);
          if (slot >= 0) {
            nextPlaces[index * slots + slot] = place;
            nextKeys[index] ^= Beam.key(level.vertex(), place);
          }
        });
    used = nextUsed;
    places = nextPlaces;
    keys = nextKeys;
    costs = nextCosts;
  }

  private int[] cheapest(int count) {
    return IntStream.range(0, costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(partial -> costs[partial]))
        .limit(count)
        .mapToInt(partial -> partial)
        .toArray();
  }

  private int placeOf(int partial, int vertex) {
    return slotOf[vertex] < 0 ? fixed[vertex] : places[partial * slots + slotOf[vertex]];
  }

  private boolean isTaken(int partial, int place) {
    return (used[partial * words + place / Long.SIZE] & 1L << place) != 0;
  }

  private void take(long[] sets, int partial, int place) {
    sets[partial * words + place / Long.SIZE] |= 1L << place;
  }
}
