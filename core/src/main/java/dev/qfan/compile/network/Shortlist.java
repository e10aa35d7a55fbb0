package dev.qfan.compile.network;

import java.util.Arrays;

/** Keeps the few items with the lowest scores out of very many. The lower item wins a tie. */
final class Shortlist {
  private final int capacity;

  /** A score in the high half, in a form that sorts as an integer, and its item in the low half. */
  private final long[] entries;

  private int size;
  private long worstKept = Long.MAX_VALUE;

  Shortlist(int capacity) {
    this.capacity = capacity;
    entries = new long[2 * capacity];
  }

  void clear() {
    size = 0;
    worstKept = Long.MAX_VALUE;
  }

  /** Offers an item, which must not be negative. */
  void offer(double score, int item) {
    int bits = Float.floatToRawIntBits((float) score);
    long entry = (long) (bits ^ (bits >> 31 >>> 1)) << Integer.SIZE | item;
    if (entry < worstKept) {
      entries[size++] = entry;
      if (size == entries.length) {
        trim();
        worstKept = entries[size - 1];
      }
    }
  }

  /** Returns the items kept, best first. */
  int[] best() {
    trim();
    int[] items = new int[size];
    Arrays.setAll(items, i -> (int) entries[i]);
    return items;
  }

  private void trim() {
    Arrays.sort(entries, 0, size);
    size = Math.min(size, capacity);
  }
}
