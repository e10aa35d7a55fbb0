package dev.qfan.algebra;

import java.util.Locale;

/** An immutable square complex matrix. As a gate, its first qubit is the low bit of the index. */
public final class Matrix {
  private final int size;
  private final double[] parts;

  private Matrix(int size, double[] parts) {
    this.size = size;
    this.parts = parts;
  }

  /** Returns the matrix with these entries, row by row, each as a real and an imaginary part. */
  public static Matrix of(double... parts) {
    int size = (int) Math.round(Math.sqrt(parts.length / 2.0));
    if (2 * size * size != parts.length) {
      throw new IllegalArgumentException(parts.length + " parts do not make a square matrix");
    }
    return new Matrix(size, parts.clone());
  }

  public static Matrix identity(int size) {
    double[] parts = new double[2 * size * size];
    for (int i = 0; i < size; i++) {
      parts[2 * (i * size + i)] = 1;
    }
    return new Matrix(size, parts);
  }

  /** Returns the diagonal matrix with entries {@code exp(i phase)}. */
  public static Matrix phases(double... phases) {
    int size = phases.length;
    double[] parts = new double[2 * size * size];
    for (int i = 0; i < size; i++) {
      parts[2 * (i * size + i)] = Math.cos(phases[i]);
      parts[2 * (i * size + i) + 1] = Math.sin(phases[i]);
    }
    return new Matrix(size, parts);
  }

  public int size() {
    return size;
  }

  public double re(int row, int column) {
    return parts[2 * (row * size + column)];
  }

  public double im(int row, int column) {
    return parts[2 * (row * size + column) + 1];
  }

  /** Returns a copy of the entries in the order that {@link #of} takes. */
  public double[] parts() {
    return parts.clone();
  }

  /** Returns the product in which {@code right} acts first. */
  public Matrix times(Matrix right) {
    double[] product = new double[parts.length];
    int width = 2 * size;
    for (int row = 0; row < size; row++) {
      for (int k = 0; k < size; k++) {
        double re = re(row, k);
        double im = im(row, k);
        if (re == 0 && im == 0) {
          continue;
        }
        for (int j = 0; j < width; j += 2) {
          double otherRe = right.parts[k * width + j];
          double otherIm = right.parts[k * width + j + 1];
          product[row * width + j] += re * otherRe - im * otherIm;
          product[row * width + j + 1] += re * otherIm + im * otherRe;
        }
      }
    }
    return new Matrix(size, product);
  }

  public Matrix times(double re, double im) {
    double[] scaled = new double[parts.length];
    for (int i = 0; i < parts.length; i += 2) {
      scaled[i] = re * parts[i] - im * parts[i + 1];
      scaled[i + 1] = re * parts[i + 1] + im * parts[i];
    }
    return new Matrix(size, scaled);
  }

  public Matrix plus(Matrix other) {
    double[] sum = parts.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += other.parts[i];
    }
    return new Matrix(size, sum);
  }

  public Matrix adjoint() {
    double[] result = new double[parts.length];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        result[2 * (column * size + row)] = re(row, column);
        result[2 * (column * size + row) + 1] = -im(row, column);
      }
    }
    return new Matrix(size, result);
  }

  public Matrix transpose() {
    double[] result = adjoint().parts;
    for (int i = 1; i < result.length; i += 2) {
      result[i] = -result[i];
    }
    return new Matrix(size, result);
  }

  /** Returns the Kronecker product, with {@code low} on the low bits. */
  public Matrix tensor(Matrix low) {
    int total = size * low.size;
    double[] result = new double[2 * total * total];
    for (int row = 0; row < total; row++) {
      for (int column = 0; column < total; column++) {
        double re = re(row / low.size, column / low.size);
        double im = im(row / low.size, column / low.size);
        double lowRe = low.re(row % low.size, column % low.size);
        double lowIm = low.im(row % low.size, column % low.size);
        result[2 * (row * total + column)] = re * lowRe - im * lowIm;
        result[2 * (row * total + column) + 1] = re * lowIm + im * lowRe;
      }
    }
    return new Matrix(total, result);
  }

  /** Returns this gate controlled by {@code controls} new low qubits. */
  public Matrix controlled(int controls) {
    if (controls == 0) {
      return this;
    }
    int total = size << controls;
    int allSet = (1 << controls) - 1;
    double[] result = identity(total).parts;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        int at = 2 * (((row << controls) | allSet) * total + ((column << controls) | allSet));
        result[at] = re(row, column);
        result[at + 1] = im(row, column);
      }
    }
    return new Matrix(total, result);
  }

  /** Returns {@code exp(-i angle M / 2)} for this matrix M, which must square to the identity. */
  public Matrix rotation(double angle) {
    return identity(size).times(Math.cos(angle / 2), 0).plus(times(0, -Math.sin(angle / 2)));
  }

  /** Returns one minus the process fidelity of two unitaries; a global phase does not count. */
  public double infidelity(Matrix other) {
    // From the difference of the matrices, since 1 minus their overlap loses what is below 1e-16.
    double squares = 0;
    for (double part : alignedDifference(other).parts) {
      squares += part * part / size;
    }
    return squares - squares * squares / 4;
  }

  /**
   * Returns a bound on how far apart two unitaries can take a state, a global phase aside. It is
   * exact where they differ by a rotation about one Pauli string, in any basis.
   */
  public double operatorDistance(Matrix other) {
    Matrix difference = alignedDifference(other);
    double[] square = difference.adjoint().times(difference).parts;
    double largest = 0;
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int i = 2 * row * size; i < 2 * (row + 1) * size; i += 2) {
        sum += Math.sqrt(square[i] * square[i] + square[i + 1] * square[i + 1]);
      }
      largest = Math.max(largest, sum);
    }
    return Math.sqrt(largest);
  }

  private Matrix alignedDifference(Matrix other) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < parts.length; i += 2) {
      re += parts[i] * other.parts[i] + parts[i + 1] * other.parts[i + 1];
      im += parts[i] * other.parts[i + 1] - parts[i + 1] * other.parts[i];
    }
    double norm = Math.sqrt(re * re + im * im);
    return plus(norm == 0 ? other : other.times(-re / norm, im / norm));
  }

  /** Returns the largest difference between two corresponding parts; a global phase counts. */
  public double distance(Matrix other) {
    double largest = 0;
    for (int i = 0; i < parts.length; i++) {
      largest = Math.max(largest, Math.abs(parts[i] - other.parts[i]));
    }
    return largest;
  }

  @Override
  public String toString() {
    var text = new StringBuilder();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        text.append(String.format(Locale.ROOT, " %7.4f%+.4fi", re(row, column), im(row, column)));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
