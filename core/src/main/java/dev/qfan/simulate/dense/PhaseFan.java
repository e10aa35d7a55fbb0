package dev.qfan.simulate.dense;

import dev.qfan.algebra.Matrix;
import java.util.Arrays;
import java.util.List;

/**
 * Diagonal two-qubit gates that share a qubit, in one sweep. For each value of that centre the
 * phase is a product over the other qubits, so it splits into three small tables.
 */
final class PhaseFan implements Kernel {
  /** The low qubits, which every block spans, make one row. */
  static final int ROW_QUBITS = 7;

  private static final int ROW = 1 << ROW_QUBITS;

  private final Storage data;
  private final int qubits;
  private final int split;

  /** For each value of the centre: phases along a row, and of the middle and the top qubits. */
  private final Storage[] rows = new Storage[2];

  private final double[][] middles = new double[2][];
  private final double[][] tops = new double[2][];

  PhaseFan(int centre, List<QubitOperator> gates, int width, Storage data) {
    this.data = data;
    int all = 0;
    for (QubitOperator gate : gates) {
      all |= Masks.of(gate.targets());
    }
    qubits = all;
    split = (ROW_QUBITS + width) / 2;
    for (int value = 0; value < 2; value++) {
      Matrix[] factors = factors(centre, value, gates, width);
      double[] row = products(factors, 0, ROW_QUBITS);
      rows[value] = Storage.ofAmplitudes(ROW, data.single);
      for (int i = 0; i < ROW; i++) {
        rows[value].set(data.at(i), row[2 * i]);
        rows[value].set(data.at(i) + data.lanes, row[2 * i + 1]);
      }
      middles[value] = products(factors, ROW_QUBITS, split);
      tops[value] = products(factors, split, width);
    }
  }

  /** Returns a diagonal for each qubit, given the centre's value; the centre's own projects. */
  private static Matrix[] factors(int centre, int value, List<QubitOperator> gates, int width) {
    Matrix[] factors = new Matrix[width];
    Arrays.fill(factors, Matrix.identity(2));
    factors[centre] = Matrix.of(1 - value, 0, 0, 0, 0, 0, value, 0);
    for (QubitOperator gate : gates) {
      int position = gate.targets()[0] == centre ? 0 : 1;
      int off = value << position;
      int on = off | (2 >> position);
      Matrix m = gate.matrix();
      int other = gate.targets()[1 - position];
      factors[other] =
          factors[other].times(
              Matrix.of(m.re(off, off), m.im(off, off), 0, 0, 0, 0, m.re(on, on), m.im(on, on)));
    }
    return factors;
  }

  /** Returns the diagonal of the tensor product of a range of factors. */
  private static double[] products(Matrix[] factors, int from, int to) {
    double[] table = new double[2 << (to - from)];
    table[0] = 1;
    for (int q = from, size = 2; q < to; q++, size *= 2) {
      Matrix m = factors[q];
      for (int i = 0; i < size; i += 2) {
        double re = table[i];
        double im = table[i + 1];
        for (int bit = 0; bit < 2; bit++) {
          table[bit * size + i] = re * m.re(bit, bit) - im * m.im(bit, bit);
          table[bit * size + i + 1] = re * m.im(bit, bit) + im * m.re(bit, bit);
        }
      }
    }
    return table;
  }

  @Override
  public int mixed() {
    return 0;
  }

  @Override
  public int qubits() {
    return qubits;
  }

  @Override
  public void apply(int base, int span) {
    double[] factors = new double[4];
    int free = span & -ROW;
    int subset = 0;
    do {
      int index = base | subset;
      int middle = 2 * ((index & ((1 << split) - 1)) >>> ROW_QUBITS);
      int top = 2 * (index >>> split);
      for (int value = 0; value < 2; value++) {
        double[] m = middles[value];
        double[] t = tops[value];
        factors[2 * value] = m[middle] * t[top] - m[middle + 1] * t[top + 1];
        factors[2 * value + 1] = m[middle] * t[top + 1] + m[middle + 1] * t[top];
      }
      if (!Storage.VECTORS) {
        multiply(data.at(index), factors);
      } else if (data.single) {
        FloatKernels.multiply(data.floats, data.at(index), rows[0].floats, rows[1].floats, factors);
      } else {
        DoubleKernels.multiply(
            data.doubles, data.at(index), rows[0].doubles, rows[1].doubles, factors);
      }
      subset = Masks.next(subset, free);
    } while (subset != 0);
  }

  private void multiply(int first, double[] f) {
    Storage zero = rows[0];
    Storage one = rows[1];
    for (int k = 0; k < 2 * ROW; k += 2) {
      double re =
          zero.get(k) * f[0] - zero.get(k + 1) * f[1] + (one.get(k) * f[2] - one.get(k + 1) * f[3]);
      double im =
          zero.get(k) * f[1] + zero.get(k + 1) * f[0] + (one.get(k) * f[3] + one.get(k + 1) * f[2]);
      double oldRe = data.get(first + k);
      double oldIm = data.get(first + k + 1);
      data.set(first + k, oldRe * re - oldIm * im);
      data.set(first + k + 1, oldRe * im + oldIm * re);
    }
  }
}
