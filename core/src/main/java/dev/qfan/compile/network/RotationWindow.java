package dev.qfan.compile.network;

import dev.qfan.algebra.PauliString;
import java.util.Arrays;

/**
 * The next few rotations of a network, each in a slot, and which of them must wait for which. Slots
 * are filled in the network's order, so whatever a rotation waits for is in the window too.
 */
final class RotationWindow {
  final int words;
  private final PauliString[] axes;
  private final int[] rotationAt;

  /** For each slot, the slots of earlier rotations that anticommute with it. */
  private final long[] blockers;

  /** For each slot, its blockers, theirs, and so on. */
  private final long[] ancestors;

  private int admitted;

  RotationWindow(PauliString[] axes, int words) {
    this.axes = axes;
    this.words = words;
    rotationAt = new int[Long.SIZE * words];
    blockers = new long[rotationAt.length * words];
    ancestors = new long[rotationAt.length * words];
  }

  int rotations() {
    return axes.length;
  }

  /** Returns for each of so many qubits the index of the last rotation that acts on it, or 0. */
  int[] lastUses(int qubits) {
    int[] last = new int[qubits];
    for (int i = 0; i < axes.length; i++) {
      for (int q = axes[i].nextQubit(0); q >= 0; q = axes[i].nextQubit(q + 1)) {
        last[q] = i;
      }
    }
    return last;
  }

  boolean hasMore() {
    return admitted < axes.length;
  }

  int rotationAt(int slot) {
    return rotationAt[slot];
  }

  /**
   * Puts the next rotation into a free slot, adds that to the slots in use, and returns its axis.
   */
  PauliString admit(int slot, long[] inUse) {
    PauliString axis = axes[admitted];
    rotationAt[slot] = admitted++;
    Arrays.fill(blockers, slot * words, (slot + 1) * words, 0);
    Arrays.fill(ancestors, slot * words, (slot + 1) * words, 0);
    for (int word = 0; word < words; word++) {
      for (long left = inUse[word]; left != 0; left &= left - 1) {
        int other = Long.SIZE * word + Long.numberOfTrailingZeros(left);
        blockers[other * words + slot / Long.SIZE] &= ~(1L << slot);
        ancestors[other * words + slot / Long.SIZE] &= ~(1L << slot);
        if (!axis.commutesWith(axes[rotationAt[other]])) {
          blockers[slot * words + word] |= 1L << other;
          ancestors[slot * words + word] |= 1L << other;
          for (int k = 0; k < words; k++) {
            ancestors[slot * words + k] |= ancestors[other * words + k];
          }
        }
      }
    }
    inUse[slot / Long.SIZE] |= 1L << slot;
    return axis;
  }

  /** Returns how many of the pending rotations anticommute with a slot's and come before it. */
  int blockers(int slot, long[] pending) {
    return count(blockers, slot, pending);
  }

  /** Returns how many of the pending rotations must run before a slot's. */
  int ancestors(int slot, long[] pending) {
    return count(ancestors, slot, pending);
  }

  private int count(long[] sets, int slot, long[] pending) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(sets[slot * words + word] & pending[word]);
    }
    return count;
  }
}
