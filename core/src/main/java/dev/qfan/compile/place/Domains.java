package dev.qfan.compile.place;

import dev.qfan.compile.route.Chip;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rules out places at which a vertex cannot sit in any exact embedding. */
final class Domains {
  /** Past this degree, matching neighbours to places costs more than it prunes. */
  private static final int MOST_MATCHED = 4;

  private static final int LARGEST_RADIUS = 24;

  private Domains() {}

  /** Returns the places open to each vertex, or null if some vertex has none. */
  static BitSet @Nullable [] of(InteractionGraph pattern, Chip chip) {
    int widest = chip.widestJunction();
    for (int vertex = 0; vertex < pattern.size(); vertex++) {
      if (pattern.neighbours(vertex).length > widest) {
        return null;
      }
    }
    int[][] room = new int[chip.size()][];
    Arrays.setAll(room, place -> ballSizes(chip.hopsFrom(place)));
    var domains = new BitSet[pattern.size()];
    var changed = new ArrayDeque<Integer>();
    var working = new BitSet();
    IntStream.range(0, chip.size()).filter(chip::works).forEach(working::set);
    for (int vertex = 0; vertex < domains.length; vertex++) {
      // Most vertices of a route's pattern are unused places, which fit anywhere.
      if (pattern.neighbours(vertex).length == 0) {
        domains[vertex] = (BitSet) working.clone();
        continue;
      }
      int[] needed = ballSizes(pattern.hopsFrom(vertex));
      domains[vertex] = new BitSet();
      for (int place = 0; place < room.length; place++) {
        if (chip.works(place) && fits(needed, room[place])) {
          domains[vertex].set(place);
        }
      }
      changed.add(vertex);
    }
    var queued = new BitSet();
    queued.set(0, domains.length);
    while (!changed.isEmpty()) {
      int vertex = changed.remove();
      queued.clear(vertex);
      boolean narrowed = narrow(domains, vertex, pattern.neighbours(vertex), chip);
      if (domains[vertex].isEmpty()) {
        return null;
      }
      for (int next : pattern.neighbours(vertex)) {
        if (narrowed && !queued.get(next)) {
          queued.set(next);
          changed.add(next);
        }
      }
    }
    return domains;
  }

  /** Returns how many vertices lie within each number of hops. An embedding can only add some. */
  private static int[] ballSizes(short[] hops) {
    int[] sizes = new int[LARGEST_RADIUS + 1];
    for (short distance : hops) {
      if (distance < Chip.NO_PATH) {
        sizes[Math.min(distance, LARGEST_RADIUS)]++;
      }
    }
    for (int radius = 1; radius < sizes.length; radius++) {
      sizes[radius] += sizes[radius - 1];
    }
    return sizes;
  }

  private static boolean fits(int[] needed, int[] room) {
    for (int radius = 1; radius < needed.length; radius++) {
      if (needed[radius] > room[radius]) {
        return false;
      }
    }
    return true;
  }

  private static boolean narrow(BitSet[] domains, int vertex, int[] partners, Chip chip) {
    BitSet own = domains[vertex];
    boolean narrowed = false;
    for (int place = own.nextSetBit(0); place >= 0; place = own.nextSetBit(place + 1)) {
      int[] near = chip.neighbours(place);
      if (near.length <= MOST_MATCHED && !matches(domains, partners, 0, near, 0)) {
        own.clear(place);
        narrowed = true;
      }
    }
    return narrowed;
  }

  /** Returns whether the partners from one on can each take a different one of some places. */
  private static boolean matches(
      BitSet[] domains, int[] partners, int from, int[] near, int taken) {
    for (int i = 0; from < partners.length && i < near.length; i++) {
      if ((taken & 1 << i) == 0
          && domains[partners[from]].get(near[i])
          && matches(domains, partners, from + 1, near, taken | 1 << i)) {
        return true;
      }
    }
    return from == partners.length;
  }
}
