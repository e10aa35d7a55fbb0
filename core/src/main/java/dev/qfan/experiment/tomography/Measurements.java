package dev.qfan.experiment.tomography;

import dev.qfan.algebra.Matrix;
import java.util.List;

/** The operators of all outcomes of all settings. Those of one setting add up to the identity. */
public interface Measurements {
  /** Returns the measurements with these operators, setting after setting. */
  static Measurements of(List<Matrix> operators) {
    return new ListedOperators(operators);
  }

  /** Returns the size of a density matrix. */
  int dimension();

  /** Returns {@code tr(E rho)} for each operator E. */
  double[] probabilities(Matrix rho);

  /** Returns the sum of the operators, each times its weight. */
  Matrix weightedSum(double[] weights);
}
