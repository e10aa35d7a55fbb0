package dev.qfan.synthesis.clifford;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import java.util.ArrayList;
import java.util.List;

/** Pauli strings without signs, two bits to a factor, so that a product is an exclusive or. */
final class PackedPaulis {
  static final int I = 0;
  static final int X = 1;
  static final int Z = 2;
  static final int Y = 3;

  private static final List<Pauli> BY_CODE = List.of(Pauli.I, Pauli.X, Pauli.Z, Pauli.Y);
  private static final long LOW_BITS = 0x5555555555555555L;

  private PackedPaulis() {}

  static long[] of(PauliString string) {
    long[] packed = new long[(string.qubits() + 31) / 32];
    for (int q = string.nextQubit(0); q >= 0; q = string.nextQubit(q + 1)) {
      multiply(packed, q, BY_CODE.indexOf(string.get(q)));
    }
    return packed;
  }

  static boolean anticommute(int a, int b) {
    return (((a >> 1) & b) ^ (a & (b >> 1))) != 0;
  }

  static int factor(long[] string, int qubit) {
    return (int) (string[qubit >> 5] >>> (2 * qubit)) & 3;
  }

  static void multiply(long[] string, int qubit, int factor) {
    string[qubit >> 5] ^= (long) factor << (2 * qubit);
  }

  static long[] product(long[] a, long[] b) {
    long[] product = a.clone();
    for (int i = 0; i < product.length; i++) {
      product[i] ^= b[i];
    }
    return product;
  }

  static int weight(long[] string) {
    int weight = 0;
    for (long word : string) {
      weight += Long.bitCount((word | word >>> 1) & LOW_BITS);
    }
    return weight;
  }

  /** Returns whether every factor is I or the given one, which is X or Z. */
  static boolean hasOnly(long[] string, int factor) {
    for (long word : string) {
      if ((word & ~(LOW_BITS * factor)) != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns generators of the same group in reduced echelon form. The pivots are taken from the end
   * of {@code qubits}, so that the last generators act only on its beginning.
   */
  static List<long[]> echelon(List<long[]> generators, int[] qubits) {
    var rows = new ArrayList<>(generators);
    int rank = 0;
    for (int column = 2 * qubits.length - 1; column >= 0 && rank < rows.size(); column--) {
      int qubit = qubits[column / 2];
      int part = 1 + column % 2;
      int found = rank;
      while (found < rows.size() && (factor(rows.get(found), qubit) & part) == 0) {
        found++;
      }
      if (found < rows.size()) {
        long[] pivot = rows.set(found, rows.get(rank));
        rows.replaceAll(row -> (factor(row, qubit) & part) == 0 ? row : product(row, pivot));
        rows.set(rank++, pivot);
      }
    }
    return rows.subList(0, rank);
  }
}
