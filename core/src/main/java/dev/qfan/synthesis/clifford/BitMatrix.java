package dev.qfan.synthesis.clifford;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** A square matrix over the field of two elements. Immutable. */
final class BitMatrix {
  /** Gives a matrix its entries. */
  interface Entries {
    boolean at(int row, int column);
  }

  private final BitSet[] rows;

  private BitMatrix(BitSet[] rows) {
    this.rows = rows;
  }

  static BitMatrix of(int size, Entries entries) {
    var rows = new BitSet[size];
    for (int row = 0; row < size; row++) {
      rows[row] = new BitSet(size);
      for (int column = 0; column < size; column++) {
        rows[row].set(column, entries.at(row, column));
      }
    }
    return new BitMatrix(rows);
  }

  static BitMatrix identity(int size) {
    return of(size, (row, column) -> row == column);
  }

  static boolean dot(BitSet a, BitSet b) {
    var both = (BitSet) a.clone();
    both.and(b);
    return both.cardinality() % 2 == 1;
  }

  int size() {
    return rows.length;
  }

  boolean get(int row, int column) {
    return rows[row].get(column);
  }

  BitMatrix transposed() {
    return of(size(), (row, column) -> get(column, row));
  }

  BitMatrix plus(BitMatrix other) {
    return of(size(), (row, column) -> get(row, column) != other.get(row, column));
  }

  BitMatrix times(BitMatrix right) {
    return new BitMatrix(Arrays.stream(rows).map(right::combineRows).toArray(BitSet[]::new));
  }

  /** Returns a row vector times this matrix. */
  BitSet combineRows(BitSet chosen) {
    var sum = new BitSet(size());
    chosen.stream().forEach(row -> sum.xor(rows[row]));
    return sum;
  }

  /** Returns the columns that are not sums of earlier ones. */
  BitSet pivots() {
    return eliminate(identity(size()).rows);
  }

  Optional<BitMatrix> inverse() {
    BitMatrix inverse = identity(size());
    return eliminate(inverse.rows).cardinality() == size()
        ? Optional.of(inverse)
        : Optional.empty();
  }

  /** Runs Gauss-Jordan elimination on a copy, and the same row operations on {@code beside}. */
  private BitSet eliminate(BitSet[] beside) {
    BitSet[] left = Arrays.stream(rows).map(row -> (BitSet) row.clone()).toArray(BitSet[]::new);
    var pivots = new BitSet();
    for (int column = 0, rank = 0; column < size(); column++) {
      int at = column;
      int found =
          IntStream.range(rank, size()).filter(row -> left[row].get(at)).findFirst().orElse(-1);
      if (found < 0) {
        continue;
      }
      if (found != rank) {
        left[rank].xor(left[found]);
        beside[rank].xor(beside[found]);
      }
      for (int row = 0; row < size(); row++) {
        if (row != rank && left[row].get(column)) {
          left[row].xor(left[rank]);
          beside[row].xor(beside[rank]);
        }
      }
      pivots.set(column);
      rank++;
    }
    return pivots;
  }
}
