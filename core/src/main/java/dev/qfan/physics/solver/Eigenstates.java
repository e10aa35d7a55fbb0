package dev.qfan.physics.solver;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The spectrum of a real symmetric operator, found one connected block at a time. */
public final class Eigenstates {
  private final double[] energies;

  /** One eigenvector in each row. */
  private final double[][] vectors;

  public Eigenstates(Operator operator) {
    int size = operator.size();
    energies = new double[size];
    vectors = new double[size][size];
    var done = new BitSet(size);
    for (int seed = 0; seed < size; seed = done.nextClearBit(seed)) {
      ReachableSubspace block = ReachableSubspace.of(Ket.basis(size, seed), List.of(operator));
      RealMatrix dense = dense(block.restrict(operator));
      var decomposition = new EigenDecompositionSymmetric(dense.add(dense.transpose()));
      for (int k = 0; k < block.count(); k++) {
        done.set(block.member(k));
        energies[block.member(k)] = decomposition.getEigenvalue(k) / 2;
        RealVector vector = decomposition.getEigenvector(k);
        for (int i = 0; i < block.count(); i++) {
          vectors[block.member(k)][block.member(i)] = vector.getEntry(i);
        }
      }
    }
  }

  public double energy(int eigenstate) {
    return energies[eigenstate];
  }

  public double component(int eigenstate, int basisState) {
    return vectors[eigenstate][basisState];
  }

  /** Returns the eigenstate that overlaps most with a basis state. */
  public int nearest(int basisState) {
    return nearest(new int[] {basisState})[0];
  }

  /** Returns the eigenstates, as many as there are basis states given, that lie most in them. */
  public int[] nearest(int[] basisStates) {
    double[] weights = new double[energies.length];
    for (int k = 0; k < weights.length; k++) {
      for (int state : basisStates) {
        weights[k] += vectors[k][state] * vectors[k][state];
      }
    }
    return IntStream.range(0, weights.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -weights[k]))
        .limit(basisStates.length)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns the matrix of a real operator between the eigenstates. */
  public double[][] matrixOf(Operator operator) {
    RealMatrix basis = MatrixUtils.createRealMatrix(vectors);
    return basis.multiply(dense(operator)).multiplyTransposed(basis).getData();
  }

  private static RealMatrix dense(Operator operator) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(operator.size(), operator.size());
    for (int c = 0; c < operator.size(); c++) {
      int column = c;
      operator.list(column, 1, 0, (row, re, im) -> matrix.setEntry(row, column, re));
    }
    return matrix;
  }
}
