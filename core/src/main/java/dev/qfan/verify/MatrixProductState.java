package dev.qfan.verify;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.PairMatrix;
import dev.qfan.circuit.PauliForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A matrix-product state that is never truncated beyond rounding. A qubit joins the chain beside
 * its first partner, and moves to meet the later ones, so no order has to be chosen beforehand.
 */
final class MatrixProductState {
  private static final int WIDEST_BOND = 96;
  private static final double MOST_WORK = 6e9;

  /** The weight of a direction that is only rounding error. */
  private static final double NOISE = 1e-22;

  /** The entanglement is past what a chain holds, or takes too long. */
  static final class TooEntangledException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Entry (l, s, r) has its real part at {@code 2 * ((2 * l + s) * right + r)}. Never changed. */
  private static final class Site {
    final int qubit;
    final int left;
    final int right;
    final double[] parts;

    Site(int qubit, int left, int right, double[] parts) {
      this.qubit = qubit;
      this.left = left;
      this.right = right;
      this.parts = parts;
    }
  }

  private final List<Site> sites = new ArrayList<>();

  /** The states of the qubits that are not in the chain. */
  private final @Nullable Site[] loose;

  /** The site that holds the norm; all others are isometries towards it. */
  private int centre;

  private double work;

  MatrixProductState(int qubits) {
    loose = new Site[qubits];
    Arrays.setAll(loose, q -> new Site(q, 1, 1, new double[] {1, 0, 0, 0}));
  }

  MatrixProductState copy() {
    var copy = new MatrixProductState(loose.length);
    System.arraycopy(loose, 0, copy.loose, 0, loose.length);
    copy.sites.addAll(sites);
    copy.centre = centre;
    return copy;
  }

  void apply(GateOp gate) {
    if (gate.arity() == 1) {
      change(gate.qubit(0), gate.matrix());
    } else if (gate.arity() == 2) {
      int at = bringTogether(gate.qubit(0), gate.qubit(1));
      moveCentre(at);
      mix(at, PairMatrix.of(List.of(gate), sites.get(at + 1).qubit), false, true);
    } else {
      applyWide(gate);
    }
  }

  double chanceOfOne(int qubit) {
    if (loose[qubit] == null) {
      moveCentre(position(qubit));
    }
    Site site = loose[qubit] == null ? sites.get(centre) : loose[qubit];
    double[] weights = new double[2];
    for (int i = 0; i < site.parts.length; i++) {
      weights[i / (2 * site.right) % 2] += site.parts[i] * site.parts[i];
    }
    return weights[1] / (weights[0] + weights[1]);
  }

  void collapse(int qubit, boolean outcome) {
    double one = chanceOfOne(qubit);
    double factor = 1 / Math.sqrt(outcome ? one : 1 - one);
    change(qubit, Matrix.of(outcome ? 0 : factor, 0, 0, 0, 0, 0, outcome ? factor : 0, 0));
  }

  private void applyWide(GateOp gate) {
    if (gate.controls() > 4) {
      throw new TooEntangledException();
    }
    PauliForm.inCnots(gate).forEach(this::apply);
  }

  private void change(int qubit, Matrix matrix) {
    Site site = loose[qubit] == null ? sites.get(position(qubit)) : loose[qubit];
    var changed =
        new Site(qubit, site.left, site.right, onMiddle(matrix, site.parts, site.left, site.right));
    if (loose[qubit] == null) {
      sites.set(position(qubit), changed);
    } else {
      loose[qubit] = changed;
    }
  }

  /** Returns the position of the left one of two qubits, once they are neighbours. */
  private int bringTogether(int a, int b) {
    if (loose[a] != null && loose[b] != null) {
      insert(a, sites.size());
    }
    if (loose[a] != null || loose[b] != null) {
      int partner = position(loose[a] == null ? a : b);
      insert(loose[a] == null ? b : a, partner + 1);
      return partner;
    }
    int from = position(a);
    for (int to = position(b); Math.abs(from - to) > 1; from += from < to ? 1 : -1) {
      int at = from < to ? from : from - 1;
      moveCentre(from);
      mix(at, Gate.SWAP.matrix(), true, from < to);
    }
    return Math.min(from, position(b));
  }

  private void insert(int qubit, int at) {
    double[] state = Objects.requireNonNull(loose[qubit]).parts;
    int bond = at == 0 ? 1 : sites.get(at - 1).right;
    double[] parts = new double[4 * bond * bond];
    for (int i = 0; i < 2 * bond; i++) {
      System.arraycopy(state, 2 * (i % 2), parts, 2 * (i * bond + i / 2), 2);
    }
    centre += at <= centre && !sites.isEmpty() ? 1 : 0;
    sites.add(at, new Site(qubit, bond, bond, parts));
    loose[qubit] = null;
  }

  private void moveCentre(int to) {
    while (centre != to) {
      mix(centre < to ? centre : centre - 1, Matrix.identity(4), false, centre < to);
    }
  }

  /** Applies a gate, its low bit on the right, to two sites of which one is the centre. */
  private void mix(int at, Matrix gate, boolean exchange, boolean centreRight) {
    Site a = sites.get(at);
    Site b = sites.get(at + 1);
    int rows = 2 * a.left;
    int columns = 2 * b.right;
    double[] joint =
        onMiddle(gate, product(a.parts, rows, a.right, b.parts, columns), a.left, b.right);
    double[] isometry =
        centreRight
            ? adjoint(
                rowBasis(adjoint(joint, columns), /* rows= */ columns, /* columns= */ rows),
                /* columns= */ rows)
            : rowBasis(joint, rows, columns);
    int bond = isometry.length / (2 * (centreRight ? rows : columns));
    work += 8.0 * rows * columns * (a.right + 3 * bond);
    if (bond > WIDEST_BOND || work > MOST_WORK) {
      throw new TooEntangledException();
    }
    double[] left =
        centreRight ? isometry : product(joint, rows, columns, adjoint(isometry, columns), bond);
    double[] right =
        centreRight ? product(adjoint(isometry, bond), bond, rows, joint, columns) : isometry;
    sites.set(at, new Site(exchange ? b.qubit : a.qubit, a.left, bond, left));
    sites.set(at + 1, new Site(exchange ? a.qubit : b.qubit, bond, b.right, right));
    centre = centreRight ? at + 1 : at;
  }

  /**
   * Returns orthonormal rows that span a matrix's rows, by Gram-Schmidt with the heaviest first.
   */
  private static double[] rowBasis(double[] matrix, int rows, int columns) {
    int width = 2 * columns;
    double[] rest = matrix.clone();
    double[] basis = new double[Math.min(rows, columns) * width];
    int rank = 0;
    for (; rank < Math.min(rows, columns); rank++) {
      int top = 0;
      double heaviest = 0;
      for (int row = 0; row < rows; row++) {
        double weight = weight(rest, row * width, width);
        if (weight > heaviest) {
          heaviest = weight;
          top = row;
        }
      }
      if (heaviest < NOISE) {
        break;
      }
      System.arraycopy(rest, top * width, basis, rank * width, width);
      for (int earlier = 0; earlier < rank; earlier++) {
        project(basis, rank * width, basis, earlier * width, width);
      }
      double norm = Math.sqrt(weight(basis, rank * width, width));
      for (int i = 0; i < width; i++) {
        basis[rank * width + i] /= norm;
      }
      for (int row = 0; row < rows; row++) {
        project(rest, row * width, basis, rank * width, width);
      }
    }
    return Arrays.copyOf(basis, rank * width);
  }

  private static double weight(double[] parts, int from, int length) {
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += parts[i] * parts[i];
    }
    return sum;
  }

  /** Removes from one row its part along a unit row. */
  private static void project(double[] row, int at, double[] unit, int from, int width) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < width; i += 2) {
      re += unit[from + i] * row[at + i] + unit[from + i + 1] * row[at + i + 1];
      im += unit[from + i] * row[at + i + 1] - unit[from + i + 1] * row[at + i];
    }
    addMultiple(row, at, -re, -im, unit, from, width);
  }

  private static double[] onMiddle(Matrix matrix, double[] parts, int left, int right) {
    int size = matrix.size();
    double[] result = new double[parts.length];
    for (int row = 0; row < left * size; row++) {
      for (int s = 0; s < size; s++) {
        addMultiple(
            result,
            2 * row * right,
            matrix.re(row % size, s),
            matrix.im(row % size, s),
            parts,
            2 * (row - row % size + s) * right,
            2 * right);
      }
    }
    return result;
  }

  private static double[] product(double[] a, int rows, int inner, double[] b, int columns) {
    double[] result = new double[2 * rows * columns];
    for (int i = 0; i < rows * inner; i++) {
      addMultiple(
          result,
          2 * (i / inner) * columns,
          a[2 * i],
          a[2 * i + 1],
          b,
          2 * (i % inner) * columns,
          2 * columns);
    }
    return result;
  }

  private static void addMultiple(
      double[] into, int at, double re, double im, double[] row, int from, int width) {
    for (int i = 0; i < width && (re != 0 || im != 0); i += 2) {
      into[at + i] += re * row[from + i] - im * row[from + i + 1];
      into[at + i + 1] += re * row[from + i + 1] + im * row[from + i];
    }
  }

  private static double[] adjoint(double[] matrix, int columns) {
    int rows = matrix.length / (2 * columns);
    double[] result = new double[matrix.length];
    for (int i = 0; i < rows * columns; i++) {
      result[2 * (i % columns * rows + i / columns)] = matrix[2 * i];
      result[2 * (i % columns * rows + i / columns) + 1] = -matrix[2 * i + 1];
    }
    return result;
  }

  private int position(int qubit) {
    int at = 0;
    while (sites.get(at).qubit != qubit) {
      at++;
    }
    return at;
  }
}
