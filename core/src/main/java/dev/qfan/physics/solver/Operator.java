package dev.qfan.physics.solver;

import dev.qfan.algebra.Matrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** An immutable sparse complex square matrix, stored by columns. */
public final class Operator {
  final int size;

  /** Column c owns the entries from {@code start[c]} up to {@code start[c + 1]}. */
  final int[] start;

  final int[] row;
  final double[] re;
  final double[] im;

  private Operator(int size, int[] start, int[] row, double[] re, double[] im) {
    this.size = size;
    this.start = start;
    this.row = row;
    this.re = re;
    this.im = im;
  }

  /** Takes the entries of one column. Entries given for the same row add up. */
  public interface Entries {
    void add(int row, double re, double im);
  }

  /** Lists the entries of any column. */
  public interface Columns {
    void list(int column, Entries entries);
  }

  public static Operator of(int size, Columns columns) {
    var collector = new Collector(size);
    int[] start = new int[size + 1];
    for (int column = 0; column < size; column++) {
      columns.list(column, collector);
      start[column + 1] = collector.closeColumn();
    }
    return new Operator(size, start, collector.row, collector.re, collector.im);
  }

  public static Operator of(Matrix matrix) {
    return of(
        matrix.size(),
        (column, entries) -> {
          for (int row = 0; row < matrix.size(); row++) {
            entries.add(row, matrix.re(row, column), matrix.im(row, column));
          }
        });
  }

  public static Operator diagonal(int size, IntToDoubleFunction entry) {
    return of(size, (column, entries) -> entries.add(column, entry.applyAsDouble(column), 0));
  }

  public static Operator zero(int size) {
    return diagonal(size, index -> 0);
  }

  public int size() {
    return size;
  }

  public Matrix toMatrix() {
    double[] parts = new double[2 * size * size];
    for (int column = 0; column < size; column++) {
      for (int k = start[column]; k < start[column + 1]; k++) {
        parts[2 * (row[k] * size + column)] = re[k];
        parts[2 * (row[k] * size + column) + 1] = im[k];
      }
    }
    return Matrix.of(parts);
  }

  /** Lists the entries of a column, each multiplied by a complex factor. */
  public void list(int column, double factorRe, double factorIm, Entries entries) {
    for (int k = start[column]; k < start[column + 1]; k++) {
      entries.add(row[k], factorRe * re[k] - factorIm * im[k], factorRe * im[k] + factorIm * re[k]);
    }
  }

  public Operator plus(Operator other) {
    return of(
        size,
        (column, entries) -> {
          list(column, 1, 0, entries);
          other.list(column, 1, 0, entries);
        });
  }

  public Operator times(double factor) {
    return times(factor, 0);
  }

  public Operator times(double factorRe, double factorIm) {
    return of(size, (column, entries) -> list(column, factorRe, factorIm, entries));
  }

  /** Returns the product in which {@code right} acts first. */
  public Operator times(Operator right) {
    return of(
        size, (column, entries) -> right.list(column, 1, 0, (k, x, y) -> list(k, x, y, entries)));
  }

  public Operator adjoint() {
    int count = start[size];
    int[] starts = new int[size + 1];
    for (int k = 0; k < count; k++) {
      starts[row[k] + 1]++;
    }
    for (int i = 0; i < size; i++) {
      starts[i + 1] += starts[i];
    }
    var result = new Operator(size, starts, new int[count], new double[count], new double[count]);
    int[] next = starts.clone();
    for (int column = 0; column < size; column++) {
      for (int k = start[column]; k < start[column + 1]; k++) {
        int at = next[row[k]]++;
        result.row[at] = column;
        result.re[at] = re[k];
        result.im[at] = -im[k];
      }
    }
    return result;
  }

  /** Returns this operator plus its Hermitian conjugate. */
  public Operator plusAdjoint() {
    return plus(adjoint());
  }

  /** Returns the largest column sum of moduli, which bounds every eigenvalue. */
  double norm() {
    double largest = 0;
    for (int column = 0; column < size; column++) {
      double sum = 0;
      for (int k = start[column]; k < start[column + 1]; k++) {
        sum += Math.sqrt(re[k] * re[k] + im[k] * im[k]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  /** Adds {@code factor A x} to {@code y}. Both hold real and imaginary parts in turn. */
  void addProduct(double factorRe, double factorIm, double[] x, double[] y) {
    for (int column = 0; column < size; column++) {
      double xRe = factorRe * x[2 * column] - factorIm * x[2 * column + 1];
      double xIm = factorRe * x[2 * column + 1] + factorIm * x[2 * column];
      if (xRe == 0 && xIm == 0) {
        continue;
      }
      for (int k = start[column], end = start[column + 1]; k < end; k++) {
        int at = 2 * row[k];
        y[at] += re[k] * xRe - im[k] * xIm;
        y[at + 1] += re[k] * xIm + im[k] * xRe;
      }
    }
  }

  /** Gathers one column at a time, merging repeated rows and dropping exact zeros. */
  private static final class Collector implements Entries {
    private int[] row = new int[16];
    private double[] re = new double[16];
    private double[] im = new double[16];

    /** Where each row's entry was last put; stale unless it points back at that row. */
    private final int[] slot;

    private int columnStart;
    private int count;

    Collector(int size) {
      slot = new int[size];
    }

    @Override
    public void add(int at, double x, double y) {
      int k = slot[at];
      if (k >= columnStart && k < count && row[k] == at) {
        re[k] += x;
        im[k] += y;
        return;
      }
      if (count == row.length) {
        row = Arrays.copyOf(row, 2 * count);
        re = Arrays.copyOf(re, 2 * count);
        im = Arrays.copyOf(im, 2 * count);
      }
      slot[at] = count;
      row[count] = at;
      re[count] = x;
      im[count++] = y;
    }

    int closeColumn() {
      int kept = columnStart;
      for (int k = columnStart; k < count; k++) {
        if (re[k] != 0 || im[k] != 0) {
          row[kept] = row[k];
          re[kept] = re[k];
          im[kept++] = im[k];
        }
      }
      count = kept;
      columnStart = kept;
      return kept;
    }
  }
}
