package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Angle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Pauli rotations in the order in which they run, on wires of which some start in |0>. It finds the
 * earlier rotation with which a new one can merge.
 *
 * <p>A product of Zs on those wires stabilises the state until a rotation anticommutes with it, so
 * two axes that differ by such a product are the same axis up to there. The axes are also stored by
 * wire, 64 rotations to a word, so that commutation is tested for 64 of them at once.
 */
final class RotationList {
  /** A rotation in the list. Its axis has the sign +. */
  static final class Entry {
    Angle angle;
    private final PauliString axis;
    private final int position;
    private final long key;

    /** Which of the first 64 rotations anticommute with this one. */
    private final long signature;

    private Entry(PauliString axis, Angle angle, int position, long key, long signature) {
      this.axis = axis;
      this.angle = angle;
      this.position = position;
      this.key = key;
      this.signature = signature;
    }

    /** Returns 1 or -1: what an axis that merges with this one is, as a multiple of it. */
    int signOf(PauliString other) {
      return other.copy().multiplyBy(axis).isNegative() ? -1 : 1;
    }
  }

  private final PauliString zeros;

  /** A random word for the X and the Z of each wire, but none for the Z of a wire in |0>. */
  private final long[] keys;

  private final Map<Long, List<Entry>> byKey = new HashMap<>();

  /** For each 64 positions, a word for the X and the Z of each wire, and one for those in use. */
  private final List<long[]> pages = new ArrayList<>();

  private int end;

  RotationList(int wires, BitSet startInZero) {
    zeros = PauliString.identity(wires);
    keys = new SplittableRandom(0).longs(2L * wires).toArray();
    for (int wire : startInZero.stream().toArray()) {
      zeros.set(wire, Pauli.Z);
      keys[2 * wire + 1] = 0;
    }
  }

  boolean isEmpty() {
    return end == 0;
  }

  /** Drops from a string each Z that acts on an initial |0>. */
  PauliString onInput(PauliString string) {
    return string.dropZ(zeros);
  }

  /** Returns whether a string stabilises the state after all the rotations, up to its sign. */
  boolean isStabiliser(PauliString string) {
    return isStabiliserBefore(string, end);
  }

  /** Returns the rotation that one about this axis can reach and merge with, or null. */
  @Nullable Entry partner(PauliString axis) {
    int[] columns = columns(axis);
    List<Entry> alike = byKey.get(key(columns));
    if (alike == null) {
      return null;
    }
    int obstacle = lastAnticommuting(columns, alike.get(0).position);
    long signature = anticommuting(columns, 0);
    for (int i = alike.size() - 1; i >= 0 && alike.get(i).position > obstacle; i--) {
      Entry entry = alike.get(i);
      if (((entry.signature ^ signature) & inUse(0) & before(entry.position, 0)) == 0
          && isStabiliserBefore(axis.copy().multiplyBy(entry.axis), entry.position)) {
        return entry;
      }
    }
    return null;
  }

  void append(PauliString axis, Angle angle) {
    if (end == 64 * pages.size()) {
      pages.add(new long[keys.length + 1]);
    }
    int[] columns = columns(axis);
    var entry = new Entry(axis, angle, end++, key(columns), anticommuting(columns, 0));
    byKey.computeIfAbsent(entry.key, unused -> new ArrayList<>(2)).add(entry);
    toggle(columns, entry.position);
  }

  void remove(Entry entry) {
    byKey.computeIfPresent(
        entry.key,
        (unused, alike) -> {
          alike.remove(alike.lastIndexOf(entry));
          return alike.isEmpty() ? null : alike;
        });
    toggle(columns(entry.axis), entry.position);
    while (end > 0 && (inUse((end - 1) >>> 6) >>> (end - 1) & 1) == 0) {
      end--;
    }
  }

  private boolean isStabiliserBefore(PauliString string, int position) {
    if (!onInput(string.copy()).isIdentity()) {
      return false;
    }
    int[] columns = columns(string);
    for (int page = 0; 64 * page < position && columns.length > 0; page++) {
      if ((anticommuting(columns, page) & before(position, page)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Looks back no further than the page of {@code floor}, and returns -1 if it finds none. */
  private int lastAnticommuting(int[] columns, int floor) {
    for (int page = (end - 1) >>> 6; page >= floor >>> 6; page--) {
      long found = inUse(page) == 0 ? 0 : anticommuting(columns, page);
      if (found != 0) {
        return 64 * page + 63 - Long.numberOfLeadingZeros(found);
      }
    }
    return -1;
  }

  private long anticommuting(int[] columns, int page) {
    long[] words = pages.get(page);
    long found = 0;
    for (int column : columns) {
      found ^= words[column ^ 1];
    }
    return found;
  }

  private void toggle(int[] columns, int position) {
    long[] words = pages.get(position >>> 6);
    words[keys.length] ^= 1L << position;
    for (int column : columns) {
      words[column] ^= 1L << position;
    }
  }

  private long inUse(int page) {
    return pages.get(page)[keys.length];
  }

  private long key(int[] columns) {
    long key = 0;
    for (int column : columns) {
      key ^= keys[column];
    }
    return key;
  }

  /** Returns the positions of a page that come before a given one, which is not before the page. */
  private static long before(int position, int page) {
    return position >= 64 * (page + 1) ? -1L : (1L << position) - 1;
  }

  /** Returns {@code 2 w} for each wire w with X or Y, and {@code 2 w + 1} for each with Z or Y. */
  private static int[] columns(PauliString string) {
    int[] columns = new int[2 * string.weight()];
    int count = 0;
    for (int wire = string.nextQubit(0); wire >= 0; wire = string.nextQubit(wire + 1)) {
      if (string.hasX(wire)) {
        columns[count++] = 2 * wire;
      }
      if (string.hasZ(wire)) {
        columns[count++] = 2 * wire + 1;
      }
    }
    return Arrays.copyOf(columns, count);
  }
}
