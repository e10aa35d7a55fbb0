package dev.qfan.algebra;

import static java.lang.Math.PI;

import java.util.Arrays;

/**
 * The canonical form of a two-qubit gate: a rotation of each qubit, then {@code Rxx Ryy Rzz} by
 * three angles from -pi/2 to pi/2, then another rotation of each (Kraus and Cirac,
 * arXiv:quant-ph/0011050).
 *
 * @param low what the first qubit does before the interaction
 * @param high the same for the second
 */
public record Weyl(Rotation low, Rotation high, double xx, double yy, double zz) {
  /** An angle this near to a special value is that value. */
  public static final double ROUNDING = Rotation.ROUNDING;

  private static final double R = Math.sqrt(0.5);

  /** In this basis one-qubit gates are real, and the interaction is diagonal. */
  private static final Matrix MAGIC =
      Matrix.of(
          R, 0, 0, R, 0, 0, 0, 0, 0, 0, 0, 0, 0, R, R, 0, 0, 0, 0, 0, 0, R, -R, 0, R, 0, 0, -R, 0,
          0, 0, 0);

  public static Weyl of(Matrix gate) {
    Matrix magic = MAGIC.adjoint().times(gate).times(MAGIC);
    Matrix square = magic.transpose().times(magic);
    Matrix basis = realEigenvectors(square);
    Matrix diagonal = basis.transpose().times(square).times(basis);
    double[] phases = new double[4];
    Arrays.setAll(phases, k -> Math.atan2(diagonal.im(k, k), diagonal.re(k, k)) / 2);
    // The roots must leave a rotation, not a reflection, to follow the interaction.
    Matrix after =
        magic.times(basis).times(Matrix.phases(-phases[0], -phases[1], -phases[2], -phases[3]));
    phases[0] += realDeterminant(after) < 0 ? PI : 0;
    Rotation[] before = factors(MAGIC.times(basis.transpose()).times(MAGIC.adjoint()));
    return new Weyl(
        before[0],
        before[1],
        reduced((phases[1] + phases[3] - phases[0] - phases[2]) / 2),
        reduced((phases[0] + phases[3] - phases[1] - phases[2]) / 2),
        reduced((phases[2] + phases[3] - phases[0] - phases[1]) / 2));
  }

  /** Returns the rotations of the low and the high qubit, of a gate that is their product. */
  public static Rotation[] factors(Matrix product) {
    int row = 0;
    int column = 0;
    double largest = 0;
    for (int i = 0; i < 16; i++) {
      double size = Math.abs(product.re(i / 4, i % 4)) + Math.abs(product.im(i / 4, i % 4));
      if (size > largest) {
        largest = size;
        row = i / 4;
        column = i % 4;
      }
    }
    return new Rotation[] {slice(product, row, column, 1), slice(product, row, column, 2)};
  }

  public double angle(Pauli axis) {
    return axis == Pauli.X ? xx : axis == Pauli.Y ? yy : zz;
  }

  /** Returns how many of the three angles are not zero. */
  public int rank() {
    return (xx == 0 ? 0 : 1) + (yy == 0 ? 0 : 1) + (zz == 0 ? 0 : 1);
  }

  /** Returns whether every angle is a whole quarter turn, as in a CNOT or a SWAP. */
  public boolean isCliffordClass() {
    return xx + yy + zz == rank() * (PI / 2);
  }

  /** Returns the fewest CNOTs that make this gate. */
  public int cnots() {
    return rank() == 1 && !isCliffordClass() ? 2 : rank();
  }

  /** Returns the form of this gate followed by a SWAP. */
  public Weyl withSwap() {
    return new Weyl(low, high, reduced(xx + PI / 2), reduced(yy + PI / 2), reduced(zz + PI / 2));
  }

  private static double reduced(double angle) {
    double rest = Math.IEEEremainder(angle, PI);
    return Math.abs(rest) < ROUNDING ? 0 : PI / 2 - Math.abs(rest) < ROUNDING ? PI / 2 : rest;
  }

  private static Rotation slice(Matrix product, int row, int column, int bit) {
    double[] parts = new double[8];
    for (int i = 0; i < 4; i++) {
      int r = (row & ~bit) | (i / 2 * bit);
      int c = (column & ~bit) | (i % 2 * bit);
      parts[2 * i] = product.re(r, c);
      parts[2 * i + 1] = product.im(r, c);
    }
    return Rotation.of(Matrix.of(parts));
  }

  /**
   * Diagonalises a symmetric unitary by a real rotation. Its real and imaginary parts commute, so
   * each Jacobi step can shrink the same entry of both (Cardoso and Souloumiac, 1996).
   */
  private static Matrix realEigenvectors(Matrix symmetric) {
    double[][][] parts = new double[2][4][4];
    double[][] basis = new double[4][4];
    for (int i = 0; i < 16; i++) {
      parts[0][i / 4][i % 4] = symmetric.re(i / 4, i % 4);
      parts[1][i / 4][i % 4] = symmetric.im(i / 4, i % 4);
      basis[i / 4][i % 4] = i % 5 == 0 ? 1 : 0;
    }
    boolean turned = true;
    for (int sweep = 0; turned && sweep < 50; sweep++) {
      turned = false;
      for (int p = 0; p < 3; p++) {
        for (int q = p + 1; q < 4; q++) {
          turned |= jacobiStep(parts, basis, p, q);
        }
      }
    }
    double[] entries = new double[32];
    for (int i = 0; i < 16; i++) {
      entries[2 * i] = basis[i / 4][i % 4];
    }
    return Matrix.of(entries);
  }

  private static boolean jacobiStep(double[][][] parts, double[][] basis, int p, int q) {
    double on = 0;
    double cross = 0;
    double off = 0;
    for (double[][] part : parts) {
      double gap = part[p][p] - part[q][q];
      double twice = 2 * part[p][q];
      on += gap * gap;
      cross += gap * twice;
      off += twice * twice;
    }
    if (off < 1e-28) {
      return false;
    }
    double angle = Math.atan2(2 * cross, on - off) / 4;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (double[][] matrix : new double[][][] {parts[0], parts[1], basis}) {
      for (double[] row : matrix) {
        double first = row[p];
        row[p] = cos * first + sin * row[q];
        row[q] = cos * row[q] - sin * first;
      }
    }
    for (double[][] part : parts) {
      for (int k = 0; k < 4; k++) {
        double first = part[p][k];
        part[p][k] = cos * first + sin * part[q][k];
        part[q][k] = cos * part[q][k] - sin * first;
      }
    }
    return true;
  }

  private static double realDeterminant(Matrix m) {
    return minor(m, 0, 0, 1) * minor(m, 2, 2, 3)
        - minor(m, 0, 0, 2) * minor(m, 2, 1, 3)
        + minor(m, 0, 0, 3) * minor(m, 2, 1, 2)
        + minor(m, 0, 1, 2) * minor(m, 2, 0, 3)
        - minor(m, 0, 1, 3) * minor(m, 2, 0, 2)
        + minor(m, 0, 2, 3) * minor(m, 2, 0, 1);
  }

  private static double minor(Matrix m, int row, int a, int b) {
    return m.re(row, a) * m.re(row + 1, b) - m.re(row, b) * m.re(row + 1, a);
  }
}
