package dev.qfan.compile.route;

import java.util.Arrays;

/** A binary heap of places by non-negative cost, without boxing. A place may be added again. */
public final class PlaceQueue {
  private long[] heap = new long[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void add(int place, float cost) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    // The bits of non-negative floats sort as the floats do.
    long entry = ((long) Float.floatToRawIntBits(cost) << Integer.SIZE) | place;
    int at = size++;
    for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = entry;
  }

  public int remove() {
    int cheapest = (int) heap[0];
    long entry = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) {
        child++;
      }
      if (heap[child] >= entry) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = entry;
    return cheapest;
  }
}
