package dev.qfan.compile.place;

import dev.qfan.compile.route.Caterpillar;
import dev.qfan.compile.route.Chip;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A beam search for the cheapest line with side branches, whose shape is free. */
public final class CaterpillarSearch {
  /** The partial shapes that one search may build, for each unit of effort. */
  private static final long WORK = 100_000;

  /**
   * The gates that each coupler of a jump counts as: four for the bridge, and as many for delay.
   */
  private static final double JUMP_COST = 8;

  /** What a circuit asks of each vertex, by its number and by whether it is a leg. */
  public interface Load {
    /** Returns the gates between the vertex and its parent. */
    double gates(int vertex, boolean isLeg);

    /** Returns the layers of gates that the vertex sits out. */
    double waits(int vertex, boolean isLeg);
  }

  /** A shape, the place of each vertex, and the predicted cost. */
  public record Found(Caterpillar shape, List<Integer> places, double cost) {}

  private final Chip chip;
  private final Load load;
  private final int mostLegs;
  private final boolean mayJump;
  private final int words;

  /** Its places are the chip's, and then the chip's again as legs. */
  private final Beam beam;

  private long[] used;
  private long[] keys = {0};
  private double[] costs = {0};
  private int[] ends = {-1};
  private int[] legs = {0};

  private CaterpillarSearch(Chip chip, Load load, int mostLegs, int perPlace, boolean mayJump) {
    this.mayJump = mayJump;
    this.chip = chip;
    this.load = load;
    this.mostLegs = mostLegs;
    words = chip.size() / Long.SIZE + 1;
    used = new long[words];
    beam = new Beam(2 * chip.size(), perPlace);
  }

  /**
   * Returns a shape of some size with at most so many legs at one vertex, if one is found. Where
   * the chip has no room for one, the spine of a shape with legs may jump out of dead ends.
   */
  static Optional<Found> find(Chip chip, int size, Load load, int mostLegs, int effort) {
    long affordable = WORK * effort / ((long) chip.size() * size);
    int perPlace = (int) Math.max(1, Math.min(affordable, (long) effort * size / 4));
    return new CaterpillarSearch(chip, load, mostLegs, perPlace, false)
        .search(size)
        .or(
            () ->
                new CaterpillarSearch(chip, load, mostLegs, 6 * perPlace, mostLegs > 0)
                    .search(size));
  }

  private Optional<Found> search(int size) {
    for (int vertex = 0; vertex < size && costs.length > 0; vertex++) {
      extend(vertex);
    }
    if (costs.length == 0) {
      return Optional.empty();
    }
    int[] path = beam.bestPath(costs);
    boolean[] isLeg = new boolean[size];
    for (int vertex = 0; vertex < size; vertex++) {
      isLeg[vertex] = path[vertex] >= chip.size();
    }
    List<Integer> places = Arrays.stream(path).mapToObj(place -> place % chip.size()).toList();
    return Optional.of(
        new Found(new Caterpillar(isLeg), places, Arrays.stream(costs).min().orElseThrow()));
  }

  private void extend(int vertex) {
    for (int place = 0; vertex == 0 && place < chip.size(); place++) {
      if (chip.works(place)) {
        beam.offer(0, place, waiting(0, false, place), 0);
      }
    }
    for (int partial = 0; vertex > 0 && partial < costs.length; partial++) {
      int end = ends[partial];
      boolean open = false;
      for (int i = 0; i < chip.neighbours(end).length; i++) {
        int place = chip.neighbours(end)[i];
        if (isFree(partial, place)) {
          open = true;
          offer(partial, vertex, false, place, chip.edges(end)[i]);
          if (legs[partial] < mostLegs) {
            offer(partial, vertex, true, place, chip.edges(end)[i]);
          }
        }
      }
      if (mayJump && !open) {
        jump(partial, vertex);
      }
    }
    keepSurvivors();
  }

  /**
   * Offers the nearest free place. Each gate on the way there is bridged, and holds up the rest.
   */
  private void jump(int partial, int vertex) {
    int end = ends[partial];
    for (int place : chip.nearest(end, chip.size())) {
      if (isFree(partial, place)) {
        double cost = JUMP_COST * load.gates(vertex, false) * chip.distance(end, place);
        beam.offer(
            partial, place, costs[partial] + cost + waiting(vertex, false, place), keys[partial]);
        return;
      }
    }
  }

  private boolean isFree(int partial, int place) {
    return (used[partial * words + place / Long.SIZE] & 1L << place) == 0;
  }

  private void offer(int partial, int vertex, boolean isLeg, int place, int edge) {
    double cost = load.gates(vertex, isLeg) * chip.gateCost(edge) + waiting(vertex, isLeg, place);
    long key = keys[partial] ^ (isLeg ? Beam.key(1, ends[partial]) : 0);
    beam.offer(partial, isLeg ? place + chip.size() : place, costs[partial] + cost, key);
  }

  private double waiting(int vertex, boolean isLeg, int place) {
    return load.waits(vertex, isLeg) * chip.typicalNs() * chip.idleRate(place);
  }

  private void keepSurvivors() {
    int size = beam.size();
    long[] nextUsed = new long[size * words];
    long[] nextKeys = new long[size];
    double[] nextCosts = new double[size];
    int[] nextEnds = new int[size];
    int[] nextLegs = new int[size];
    beam.drain(
        (index, parent, choice, cost) -> {
          int place = choice % chip.size();
          System.arraycopy(used, parent * words, nextUsed, index * words, words);
          nextUsed[index * words + place / Long.SIZE] |= 1L << place;
          nextKeys[index] = keys[parent] ^ Beam.key(0, place);
          nextCosts[index] = cost;
          nextEnds[index] = place == choice ? place : ends[parent];
          nextLegs[index] = place == choice ? 0 : legs[parent] + 1;
        });
    used = nextUsed;
    keys = nextKeys;
    costs = nextCosts;
    ends = nextEnds;
    legs = nextLegs;
  }
}
