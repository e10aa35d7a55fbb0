package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.route.Chip;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap copy of a pattern in the chip. A vertex costs the rent of its place, and an edge
 * its weight times the cost of a gate on its coupler.
 */
final class Embedding {
  /** What it costs to put a vertex at a place. */
  interface Rent {
    double of(int vertex, int place);
  }

  /** The partial layouts that one beam search may build, for each unit of its width. */
  private static final long BEAM_WORK = 40_000;

  /** The steps that the complete search may take for each vertex. */
  private static final long BACKJUMPING_STEPS = 5_000;

  /** With more couplers at a place than this, repairs are cheap to route and slow to search. */
  private static final int WIDEST_TO_REPAIR = 8;

  /** The most vertices that are lifted and laid again at once. */
  private static final int RELAID = 24;

  final InteractionGraph pattern;
  final Chip chip;
  final Rent rent;

  /** What one more hop adds to an edge of unit weight. */
  final double hopCost;

  final double lightestEdge;

  /** What the other qubits lose by waiting, for each hop of one gate's detour. */
  private final double delayPerHop;

  private final int[] vertices;
  private final int perPlace;

  /**
   * Poses the problem. Each search returns a place for each of {@code vertices}, and {@code
   * NOWHERE} for the others, or null if it found none.
   *
   * @param width how many partial layouts to keep for each place, on a chip of ordinary size
   */
  Embedding(InteractionGraph pattern, int[] vertices, Chip chip, Rent rent, int width) {
    this.pattern = pattern;
    this.vertices = vertices;
    this.chip = chip;
    this.rent = rent;
    long affordable = width * BEAM_WORK / (chip.size() * (vertices.length + 1L));
    perPlace = (int) Math.max(1, Math.min(width, affordable));
    delayPerHop =
        0.7 * chip.typicalNs() * (vertices.length * chip.typicalIdleRate() + chip.timeValue());
    hopCost = 2 * chip.typicalWeight() + delayPerHop;
    lightestEdge = pattern.lightestEdge();
  }

  /** Looks briefly for a copy with every edge on a coupler. */
  int @Nullable [] quick() {
    BitSet[] domains = Domains.of(pattern, chip);
    return domains == null ? null : withLoners(beam(domains, perPlace).search());
  }

  /** As {@link #quick}, but a copy that exists is missed only if it is very hard to find. */
  int @Nullable [] exact() {
    BitSet[] domains = Domains.of(pattern, chip);
    if (domains == null) {
      return null;
    }
    BeamEmbedding narrow = beam(domains, perPlace);
    int[] places = narrow.search();
    if (places == null && !narrow.wasExhaustive()) {
      var complete = new Backjumping(pattern, chip, domains);
      Backjumping.Outcome outcome = complete.search(BACKJUMPING_STEPS * vertices.length);
      // Long paths are where a beam beats backtracking.
      boolean isForest =
          pattern.edgeCount()
              < Arrays.stream(vertices).filter(v -> pattern.neighbours(v).length > 0).count();
      if (outcome == Backjumping.Outcome.FOUND
          || (outcome == Backjumping.Outcome.UNDECIDED && isForest)) {
        places = beam(domains, 8 * perPlace).search();
      }
      if (outcome == Backjumping.Outcome.FOUND) {
        places = cheaper(relaid(complete.places(), domains), places);
      }
    }
    return withLoners(places);
  }

  /** Looks for a copy in which a few edges may stretch, at the price of a detour for each gate. */
  int @Nullable [] withRepairs() {
    int[] places =
        chip.widestJunction() > WIDEST_TO_REPAIR
            ? null
            : beam(null, Math.min(perPlace, 1 + vertices.length / 3)).search();
    return places == null ? null : withLoners(relaid(places, null));
  }

  /** Returns the cost of one gate between two places, with its detour there and back. */
  double edgeCost(int a, int b) {
    int edge = chip.edge(a, b);
    return edge >= 0
        ? chip.gateCost(edge)
        : 2 * chip.distance(a, b) - chip.typicalWeight() + delayPerHop * (chip.hopsFrom(a)[b] - 1);
  }

  private BeamEmbedding beam(BitSet @Nullable [] domains, int width) {
    int[] nowhere = new int[pattern.size()];
    Arrays.fill(nowhere, Layout.NOWHERE);
    return new BeamEmbedding(this, domains, nowhere, width);
  }

  /** Improves a layout by lifting one neighbourhood after another, and laying it again. */
  private int[] relaid(int[] places, BitSet @Nullable [] domains) {
    var random = new SplittableRandom(0);
    int[] best = places;
    for (int round = Math.min(vertices.length / 4, 40); round > 0; round--) {
      int[] rest = best.clone();
      int[] near = pattern.reachedFrom(vertices[random.nextInt(vertices.length)]);
      int lifted = Math.min(near.length - 1, random.nextInt(RELAID / 3, RELAID));
      for (int i = 0; i < lifted; i++) {
        rest[near[i]] = Layout.NOWHERE;
      }
      best = cheaper(best, new BeamEmbedding(this, domains, rest, 4).search());
    }
    return best;
  }

  private int[] cheaper(int[] incumbent, int @Nullable [] rival) {
    return rival != null && cost(rival) < cost(incumbent) ? rival : incumbent;
  }

  private double cost(int[] places) {
    double cost = 0;
    for (int vertex : vertices) {
      int[] near = pattern.neighbours(vertex);
      cost += near.length == 0 ? 0 : rent.of(vertex, places[vertex]);
      for (int i = 0; i < near.length; i++) {
        cost += pattern.weights(vertex)[i] * edgeCost(places[vertex], places[near[i]]) / 2;
      }
    }
    return cost;
  }

  private int @Nullable [] withLoners(int @Nullable [] places) {
    return places != null && Packing.addLoners(chip, vertices, rent, places) ? places : null;
  }
}
