package dev.qfan.compile.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The best few ways to extend some partial layouts by each place. Unlike a plain beam, this cannot
 * crowd into one cheap corner with no way out, so it finds paths that cover most of a chip.
 */
final class Beam {
  private final int perPlace;
  private final int[] counts;
  private final int[] parents;
  private final double[] scores;
  private final long[] keys;

  /** For each round and survivor, its parent and then its place. */
  private final List<int[]> history = new ArrayList<>();

  private int size;
  private boolean overflowed;

  /** Receives the extensions that were kept. */
  interface Survivor {
    void accept(int index, int parent, int place, double score);
  }

  Beam(int places, int perPlace) {
    this.perPlace = perPlace;
    counts = new int[places];
    parents = new int[places * perPlace];
    scores = new double[parents.length];
    keys = new long[parents.length];
  }

  int size() {
    return size;
  }

  /** Returns whether any extension has been dropped for want of room. */
  boolean overflowed() {
    return overflowed;
  }

  /** Offers an extension. Two with the same place and key have the same future, so one is kept. */
  void offer(int parent, int place, double score, long key) {
    int first = place * perPlace;
    int slot = first + counts[place];
    boolean full = counts[place] == perPlace;
    overflowed |= full;
    if (full && score >= scores[slot - 1]) {
      return;
    }
    int twin = first;
    while (twin < slot && keys[twin] != key) {
      twin++;
    }
    if (twin < slot) {
      if (score >= scores[twin]) {
        return;
      }
      slot = twin;
    } else if (full) {
      slot--;
    } else {
      counts[place]++;
      size++;
    }
    for (; slot > first && scores[slot - 1] > score; slot--) {
      scores[slot] = scores[slot - 1];
      parents[slot] = parents[slot - 1];
      keys[slot] = keys[slot - 1];
    }
    scores[slot] = score;
    parents[slot] = parent;
    keys[slot] = key;
  }

  /** Hands over the survivors, numbered from 0, and empties the beam. */
  void drain(Survivor survivor) {
    int[] round = new int[2 * size];
    history.add(round);
    int index = 0;
    for (int place = 0; place < counts.length; place++) {
      for (int slot = place * perPlace; slot < place * perPlace + counts[place]; slot++) {
        round[2 * index] = parents[slot];
        round[2 * index + 1] = place;
        survivor.accept(index++, parents[slot], place, scores[slot]);
      }
    }
    Arrays.fill(counts, 0);
    size = 0;
  }

  /** Returns the place in each round of the cheapest of the last survivors, given their costs. */
  int[] bestPath(double[] costs) {
    int best = 0;
    for (int i = 1; i < costs.length; i++) {
      best = costs[i] < costs[best] ? i : best;
    }
    int[] path = new int[history.size()];
    for (int round = path.length - 1; round >= 0; round--) {
      path[round] = history.get(round)[2 * best + 1];
      best = history.get(round)[2 * best];
    }
    return path;
  }

  /** Returns a well-mixed key for a pair of numbers. The key of a set is the XOR of its parts'. */
  static long key(int first, int second) {
    long key = (((long) first << Integer.SIZE) + second + 1) * 0x9e3779b97f4a7c15L;
    key = (key ^ key >>> 31) * 0xbf58476d1ce4e5b9L;
    return key ^ key >>> 29;
  }
}
