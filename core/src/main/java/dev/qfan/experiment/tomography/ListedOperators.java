package dev.qfan.experiment.tomography;

import dev.qfan.algebra.Matrix;
import java.util.List;

/** Measurement operators given one by one, as Hermitian matrices. */
final class ListedOperators implements Measurements {
  private final int dimension;
  private final double[][] operators;

  ListedOperators(List<Matrix> operators) {
    this.dimension = operators.get(0).size();
    this.operators = operators.stream().map(Matrix::parts).toArray(double[][]::new);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double[] probabilities(Matrix rho) {
    double[] parts = rho.parts();
    double[] probabilities = new double[operators.length];
    for (int k = 0; k < operators.length; k++) {
      probabilities[k] = Lbfgs.dot(operators[k], parts);
    }
    return probabilities;
  }

  @Override
  public Matrix weightedSum(double[] weights) {
    double[] sum = new double[2 * dimension * dimension];
    for (int k = 0; k < operators.length; k++) {
      Lbfgs.addTimes(sum, weights[k], operators[k]);
    }
    return Matrix.of(sum);
  }
}
