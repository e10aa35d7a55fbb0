package dev.qfan.experiment.tomography;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import java.util.Arrays;
import java.util.List;

/**
 * Every qubit read in X, Y or Z: 3^n settings of 2^n outcomes, with each qubit's readout errors.
 *
 * <p>The operators are products, so they are applied a qubit at a time and never built. That takes
 * about 6^n steps where the listed operators would take 24^n.
 */
public final class PauliBases implements Measurements {
  /** The bases, in the order in which {@link #index} counts them. */
  public static final List<Pauli> BASES = List.of(Pauli.X, Pauli.Y, Pauli.Z);

  private static final int ENTRIES = 4;
  private static final int OUTCOMES = 6;

  /** For each qubit and outcome, the real and imaginary parts of its 2 by 2 operator. */
  private final double[][][] operators;

  /** Takes, for each qubit, the chance that 0 is read as 1 and that 1 is read as 0. */
  public PauliBases(double[] oneGivenZero, double[] zeroGivenOne) {
    operators = new double[oneGivenZero.length][OUTCOMES][];
    for (int q = 0; q < operators.length; q++) {
      double offset = zeroGivenOne[q] - oneGivenZero[q];
      double contrast = 1 - oneGivenZero[q] - zeroGivenOne[q];
      for (int outcome = 0; outcome < OUTCOMES; outcome++) {
        int sign = outcome % 2 == 0 ? 1 : -1;
        Matrix polarised = BASES.get(outcome / 2).matrix().times(sign * contrast / 2, 0);
        operators[q][outcome] =
            Matrix.identity(2).times((1 + sign * offset) / 2, 0).plus(polarised).parts();
      }
    }
  }

  public static PauliBases ideal(int qubits) {
    return new PauliBases(new double[qubits], new double[qubits]);
  }

  /** Returns the number of operators. */
  public int size() {
    return (int) Math.pow(OUTCOMES, operators.length);
  }

  /** Returns the place of the operator for these bases and bits, qubit 0 first and lowest. */
  public static int index(List<Pauli> bases, int bits) {
    int index = 0;
    for (int q = bases.size() - 1; q >= 0; q--) {
      index = OUTCOMES * index + 2 * BASES.indexOf(bases.get(q)) + (bits >> q & 1);
    }
    return index;
  }

  @Override
  public int dimension() {
    return 1 << operators.length;
  }

  @Override
  public double[] probabilities(Matrix rho) {
    double[] tensor = new double[2 * dimension() * dimension()];
    for (int row = 0; row < dimension(); row++) {
      for (int column = 0; column < dimension(); column++) {
        int at = 2 * interleave(row, column);
        tensor[at] = rho.re(row, column);
        tensor[at + 1] = rho.im(row, column);
      }
    }
    double[] complex = contractAll(tensor, ENTRIES, OUTCOMES);
    double[] probabilities = new double[size()];
    Arrays.setAll(probabilities, k -> complex[2 * k]);
    return probabilities;
  }

  @Override
  public Matrix weightedSum(double[] weights) {
    double[] complex = new double[2 * weights.length];
    for (int k = 0; k < weights.length; k++) {
      complex[2 * k] = weights[k];
    }
    double[] tensor = contractAll(complex, OUTCOMES, ENTRIES);
    double[] sum = new double[tensor.length];
    for (int row = 0; row < dimension(); row++) {
      for (int column = 0; column < dimension(); column++) {
        System.arraycopy(
            tensor, 2 * interleave(row, column), sum, 2 * (row * dimension() + column), 2);
      }
    }
    return Matrix.of(sum);
  }

  /** Turns each qubit's index from entries to outcomes, or back. */
  private double[] contractAll(double[] start, int from, int to) {
    double[] tensor = start;
    for (int q = 0, stride = 2; q < operators.length; q++, stride *= to) {
      double[] next = new double[tensor.length / from * to];
      for (int i = 0; i < from; i++) {
        for (int j = 0; j < to; j++) {
          int entry = 2 * (from == ENTRIES ? i : j);
          double[] operator = operators[q][from == ENTRIES ? j : i];
          double re = operator[entry];
          double im = from == ENTRIES ? -operator[entry + 1] : operator[entry + 1];
          if (re == 0 && im == 0) {
            continue;
          }
          for (int block = 0; block < tensor.length / (from * stride); block++) {
            int in = (block * from + i) * stride;
            int out = (block * to + j) * stride;
            for (int k = 0; k < stride; k += 2) {
              next[out + k] += re * tensor[in + k] - im * tensor[in + k + 1];
              next[out + k + 1] += re * tensor[in + k + 1] + im * tensor[in + k];
            }
          }
        }
      }
      tensor = next;
    }
    return tensor;
  }

  /** Returns the index whose base-4 digit q holds bit q of the row and of the column. */
  private int interleave(int row, int column) {
    int index = 0;
    for (int q = 0; q < operators.length; q++) {
      index |= (2 * (row >> q & 1) + (column >> q & 1)) << (2 * q);
    }
    return index;
  }
}
