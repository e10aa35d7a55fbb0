package dev.qfan.physics.ion;

import dev.qfan.algebra.Matrix;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.Operator;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The density matrices of a control ion and of targets that are all treated alike.
 *
 * <p>One ion's matrix has four entries. A matrix that is symmetric in the targets is fixed by how
 * many targets are at each entry, like a state of bosons in four modes, so it has about 2 n^3 / 3
 * entries instead of 4^n. The basis is orthonormal under the trace inner product.
 */
final class SymmetricIons {
  private static final int ENTRIES = 4;

  private final int targets;
  private final List<int[]> occupations = new ArrayList<>();

  /** The position in {@link #occupations}, by the first three counts. */
  private final int[][][] positions;

  private final double[] logFactorials;

  SymmetricIons(int targets) {
    this.targets = targets;
    positions = new int[targets + 1][targets + 1][targets + 1];
    for (int a = 0; a <= targets; a++) {
      for (int b = 0; a + b <= targets; b++) {
        for (int c = 0; a + b + c <= targets; c++) {
          positions[a][b][c] = occupations.size();
          occupations.add(new int[] {a, b, c, targets - a - b - c});
        }
      }
    }
    logFactorials = new double[targets + 1];
    for (int n = 1; n <= targets; n++) {
      logFactorials[n] = logFactorials[n - 1] + Math.log(n);
    }
  }

  int size() {
    return ENTRIES * occupations.size();
  }

  /** Returns a one-ion superoperator acting on the control. */
  Operator onControl(Matrix map) {
    Operator single = Operator.of(map);
    return Operator.of(
        size(),
        (column, entries) -> {
          int base = column - column % ENTRIES;
          single.list(column % ENTRIES, 1, 0, (row, re, im) -> entries.add(base + row, re, im));
        });
  }

  /** Returns the sum over the targets of a one-ion superoperator. */
  Operator onTargets(Matrix map) {
    Operator single = Operator.of(map);
    return Operator.of(
        size(),
        (column, entries) -> {
          int[] counts = occupations.get(column / ENTRIES).clone();
          for (int from = 0; from < ENTRIES; from++) {
            if (counts[from] > 0) {
              double removal = Math.sqrt(counts[from]--);
              single.list(from, removal, 0, adding(counts, column % ENTRIES, entries));
              counts[from]++;
            }
          }
        });
  }

  /** Returns the product of a matrix on the control and one matrix on every target. */
  Ket product(Matrix control, Matrix target) {
    Complex[] shared = power(target);
    return Ket.of(size(), i -> entry(control, i % ENTRIES).multiply(shared[i / ENTRIES]));
  }

  /** Returns what is left on the control after the inner product with a matrix on every target. */
  Matrix project(Ket state, Matrix target) {
    Complex[] shared = power(target);
    double[] parts = new double[2 * ENTRIES];
    for (int i = 0; i < size(); i++) {
      Complex term = shared[i / ENTRIES].conjugate().multiply(state.amplitude(i));
      parts[2 * (i % ENTRIES)] += term.getReal();
      parts[2 * (i % ENTRIES) + 1] += term.getImaginary();
    }
    return Matrix.of(parts);
  }

  /** Returns a sink that puts one boson into the mode that it is given as a row. */
  private Operator.Entries adding(int[] counts, int control, Operator.Entries entries) {
    return (mode, re, im) -> {
      double factor = Math.sqrt(++counts[mode]);
      int row = ENTRIES * positions[counts[0]][counts[1]][counts[2]] + control;
      entries.add(row, factor * re, factor * im);
      counts[mode]--;
    };
  }

  private Complex[] power(Matrix target) {
    Complex[][] powers = new Complex[ENTRIES][targets + 1];
    for (int mode = 0; mode < ENTRIES; mode++) {
      powers[mode][0] = Complex.ONE;
      for (int n = 1; n <= targets; n++) {
        powers[mode][n] = powers[mode][n - 1].multiply(entry(target, mode));
      }
    }
    Complex[] amplitudes = new Complex[occupations.size()];
    for (int i = 0; i < amplitudes.length; i++) {
      Complex product = Complex.ONE;
      double logArrangements = logFactorials[targets];
      for (int mode = 0; mode < ENTRIES; mode++) {
        int count = occupations.get(i)[mode];
        product = product.multiply(powers[mode][count]);
        logArrangements -= logFactorials[count];
      }
      amplitudes[i] = product.multiply(Math.exp(logArrangements / 2));
    }
    return amplitudes;
  }

  private static Complex entry(Matrix matrix, int index) {
    return new Complex(matrix.re(index / 2, index % 2), matrix.im(index / 2, index % 2));
  }
}
