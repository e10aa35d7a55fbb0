package dev.qfan.protocol.ghz;

import java.util.Arrays;

/** An array whose latest changes can be taken back. */
final class Journal {
  private final long[] values;
  private int[] changed = new int[256];
  private long[] before = new long[256];
  private int changes;

  Journal(int size, long initial) {
    values = new long[size];
    Arrays.fill(values, initial);
  }

  long get(int index) {
    return values[index];
  }

  /** Sets a value, and returns whether that changed it. */
  boolean set(int index, long value) {
    long old = values[index];
    if (old == value) {
      return false;
    }
    if (changes == changed.length) {
      changed = Arrays.copyOf(changed, 2 * changes);
      before = Arrays.copyOf(before, 2 * changes);
    }
    changed[changes] = index;
    before[changes++] = old;
    values[index] = value;
    return true;
  }

  void add(int index, long more) {
    set(index, values[index] + more);
  }

  void commit() {
    changes = 0;
  }

  void rollBack() {
    while (changes > 0) {
      changes--;
      values[changed[changes]] = before[changes];
    }
  }

  void copyFrom(Journal other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
    changes = 0;
  }
}
