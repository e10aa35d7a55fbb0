package dev.qfan.simulate.trajectory;

import dev.qfan.algebra.Matrix;
import dev.qfan.simulate.dense.QubitOperator;
import dev.qfan.simulate.shot.UnsuitableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The amplitudes that are not zero, each with its basis state. Mutable. */
final class SparseAmplitudes {
  /** A weight below this is what rounding leaves of terms that cancel. */
  private static final double NOTHING = 1e-22;

  private record Term(BitSet bits, double re, double im) {
    double weight() {
      return re * re + im * im;
    }
  }

  private final int most;
  private List<Term> terms = List.of(new Term(new BitSet(), 1, 0));

  SparseAmplitudes(int most) {
    this.most = most;
  }

  /** Terms never change once made, so copies share them. */
  SparseAmplitudes copy() {
    var copy = new SparseAmplitudes(most);
    copy.terms = terms;
    return copy;
  }

  int size() {
    return terms.size();
  }

  double weight(int term) {
    return terms.get(term).weight();
  }

  boolean bit(int term, int qubit) {
    return terms.get(term).bits.get(qubit);
  }

  void apply(QubitOperator operator) {
    int[] targets = operator.targets();
    Matrix matrix = operator.matrix();
    var result = new ArrayList<Term>(terms.size());
    var acted = new ArrayList<Term>(terms.size());
    for (Term term : terms) {
      (allSet(term.bits, operator.controls()) ? acted : result).add(term);
    }
    groups(acted, targets)
        .forEach(
            (rest, parts) -> {
              for (int row = 0; row < matrix.size(); row++) {
                double re = 0;
                double im = 0;
                for (int column = 0; column < matrix.size(); column++) {
                  re +=
                      matrix.re(row, column) * parts[2 * column]
                          - matrix.im(row, column) * parts[2 * column + 1];
                  im +=
                      matrix.re(row, column) * parts[2 * column + 1]
                          + matrix.im(row, column) * parts[2 * column];
                }
                if (re * re + im * im > NOTHING) {
                  result.add(new Term(with(rest, targets, row), re, im));
                }
              }
            });
    if (result.size() > most) {
      throw new UnsuitableException("its state has more than " + most + " amplitudes");
    }
    terms = result;
  }

  /**
   * Returns a basis of a qubit, as columns, in which there are fewer terms; or null. It tries the
   * one that joins the first two terms that differ there alone.
   */
  @Nullable Matrix sparserBasis(int qubit) {
    Collection<double[]> pairs = groups(terms, new int[] {qubit}).values();
    double[] first =
        pairs.stream()
            .filter(p -> (p[0] != 0 || p[1] != 0) && (p[2] != 0 || p[3] != 0))
            .findFirst()
            .orElse(null);
    if (first == null) {
      return null;
    }
    double norm = Math.sqrt(Arrays.stream(first).map(part -> part * part).sum());
    double[] u = Arrays.stream(first).map(part -> part / norm).toArray();
    int count = 0;
    for (double[] p : pairs) {
      double whole = p[0] * p[0] + p[1] * p[1] + p[2] * p[2] + p[3] * p[3];
      double re = u[0] * p[2] - u[1] * p[3] - u[2] * p[0] + u[3] * p[1];
      double im = u[0] * p[3] + u[1] * p[2] - u[2] * p[1] - u[3] * p[0];
      double across = (re * re + im * im) / whole;
      count += across < 1e-12 || across > 1 - 1e-12 ? 1 : 2;
    }
    return count < terms.size()
        ? Matrix.of(u[0], u[1], -u[2], u[3], u[2], u[3], u[0], -u[1])
        : null;
  }

  /** Gathers the terms that differ only on the targets. */
  private static Map<BitSet, double[]> groups(List<Term> terms, int[] targets) {
    var groups = new LinkedHashMap<BitSet, double[]>(2 * terms.size());
    for (Term term : terms) {
      int column = 0;
      for (int k = 0; k < targets.length; k++) {
        column |= term.bits.get(targets[k]) ? 1 << k : 0;
      }
      double[] parts =
          groups.computeIfAbsent(
              column == 0 ? term.bits : with(term.bits, targets, 0),
              rest -> new double[2 << targets.length]);
      parts[2 * column] = term.re;
      parts[2 * column + 1] = term.im;
    }
    return groups;
  }

  private static BitSet with(BitSet bits, int[] qubits, int value) {
    BitSet changed = (BitSet) bits.clone();
    for (int k = 0; k < qubits.length; k++) {
      changed.set(qubits[k], (value >>> k & 1) != 0);
    }
    return changed;
  }

  private static boolean allSet(BitSet bits, int[] qubits) {
    for (int qubit : qubits) {
      if (!bits.get(qubit)) {
        return false;
      }
    }
    return true;
  }
}
