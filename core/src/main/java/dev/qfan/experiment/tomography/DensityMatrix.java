package dev.qfan.experiment.tomography;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.findings.Axis;
import dev.qfan.findings.HeatMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** A mixed state: a positive matrix of trace one, with its first qubit as the low bit. */
public record DensityMatrix(Matrix matrix) {

  /** Returns the pure state with these amplitudes, each as a real and an imaginary part. */
  public static DensityMatrix pure(double... amplitudes) {
    int size = amplitudes.length / 2;
    double[] parts = new double[2 * size * size];
    for (int row = 0; row < size; row++) {
      System.arraycopy(amplitudes, 2 * row, parts, 2 * row * size, 2);
    }
    Matrix column = Matrix.of(parts);
    return new DensityMatrix(column.times(column.adjoint()));
  }

  /** Returns {@code tr(rho sigma)}, which is the fidelity if either state is pure. */
  public double overlap(DensityMatrix other) {
    return Lbfgs.dot(matrix.parts(), other.matrix.parts());
  }

  /** Returns the real and the imaginary part as pictures, with qubit 0 rightmost in the labels. */
  public List<HeatMap> pictures(String name, String title) {
    int size = matrix.size();
    List<String> states =
        IntStream.range(0, size)
            .mapToObj(i -> Integer.toBinaryString(size | i).substring(1))
            .toList();
    double[] indices = IntStream.range(0, size).asDoubleStream().toArray();
    return Stream.of("real", "imaginary")
        .map(
            part -> {
              double[][] values = new double[size][size];
              for (int i = 0; i < size * size; i++) {
                values[i / size][i % size] =
                    part.equals("real")
                        ? matrix.re(i / size, i % size)
                        : matrix.im(i / size, i % size);
              }
              return HeatMap.of(
                  name + "_" + part,
                  title + ", " + part + " part",
                  Axis.categories("Column", states),
                  Axis.categories("Row", states),
                  Axis.of("Entry", ""),
                  indices,
                  indices,
                  values);
            })
        .toList();
  }

  public double purity() {
    return overlap(this);
  }

  /** Returns Wootters's concurrence of two qubits. */
  public double concurrence() {
    if (matrix.size() != 4) {
      throw new IllegalStateException("concurrence is defined for two qubits");
    }
    RealMatrix flip = real(Pauli.Y.matrix().tensor(Pauli.Y.matrix()));
    RealMatrix conjugate = MatrixUtils.createRealDiagonalMatrix(conjugation(4));
    RealMatrix root = squareRoot(real(matrix));
    // The real form has each singular value twice, largest first.
    double[] values =
        new SingularValueDecomposition(root.multiply(flip).multiply(conjugate).multiply(root))
            .getSingularValues();
    return Math.max(0, values[0] - values[2] - values[4] - values[6]);
  }

  private static double[] conjugation(int size) {
    double[] signs = new double[2 * size];
    Arrays.setAll(signs, i -> i < size ? 1 : -1);
    return signs;
  }

  private static RealMatrix squareRoot(RealMatrix positive) {
    var eigen = new EigenDecompositionSymmetric(positive.add(positive.transpose()));
    double[] roots = eigen.getEigenvalues();
    Arrays.setAll(roots, i -> Math.sqrt(Math.max(0, roots[i] / 2)));
    return eigen
        .getV()
        .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
        .multiply(eigen.getVT());
  }

  /** Returns the real matrix that acts on real parts stacked above imaginary parts. */
  private static RealMatrix real(Matrix complex) {
    int size = complex.size();
    RealMatrix real = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        real.setEntry(row, column, complex.re(row, column));
        real.setEntry(row + size, column + size, complex.re(row, column));
        real.setEntry(row + size, column, complex.im(row, column));
        real.setEntry(row, column + size, -complex.im(row, column));
      }
    }
    return real;
  }
}
