package dev.qfan.protocol.checks;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * Up to 32 wires that one ancilla can reach, and the checks that it can make on them.
 *
 * <p>A check is a word with two bits for each wire, which number the Pauli that the ancilla
 * controls there. The valid checks are a vector space.
 *
 * @param wires ascending
 * @param basis spans the valid checks
 * @param seen for X and then Z on each wire of the circuit, a mask: a check sees that fault if it
 *     shares an odd number of bits with the mask
 * @param bits likewise for each bit of the circuit: whether the check's parity includes it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the search's inner loops.
record Window(int ancilla, int[] wires, long[] basis, long[] seen, long[] bits) {
  static final int MOST_WIRES = Long.SIZE / 2;
  private static final long LOW_BITS = 0x5555_5555_5555_5555L;

  /** Returns a word with the lower bit set for each wire on which a check has a gate. */
  static long gates(long check) {
    return (check | check >>> 1) & LOW_BITS;
  }

  /** Returns the Pauli of a check whose lower bit is at {@code shift}. */
  static int pauli(long check, int shift) {
    return (int) (check >>> shift & 3);
  }

  static boolean isOdd(long word) {
    return (Long.bitCount(word) & 1) != 0;
  }

  /** Returns a basis of the combinations of some vectors that a linear map takes to 0. */
  static long[] kernel(long[] vectors, LongUnaryOperator map) {
    long[] sums = vectors.clone();
    long[] images = new long[sums.length];
    int kept = 0;
    for (int i = 0; i < sums.length; i++) {
      images[i] = map.applyAsLong(sums[i]);
    }
    for (int i = 0; i < sums.length; i++) {
      long pivot = Long.lowestOneBit(images[i]);
      for (int j = i + 1; pivot != 0 && j < sums.length; j++) {
        if ((images[j] & pivot) != 0) {
          images[j] ^= images[i];
          sums[j] ^= sums[i];
        }
      }
      if (pivot == 0) {
        sums[kept++] = sums[i];
      }
    }
    return Arrays.copyOf(sums, kept);
  }
}
