package dev.qfan.synthesis.clifford;

import static dev.qfan.synthesis.clifford.BitMatrix.dot;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds, for any square matrix N, an invertible symmetric T for which TN is symmetric too, as
 * Frobenius showed that there is. It splits the space into cyclic subspaces of N, on each of which
 * a Hankel matrix does the job.
 */
final class Symmetriser {
  private final BitMatrix matrix;
  private final BitMatrix transposed;
  private final SplittableRandom random = new SplittableRandom(0);

  /** Row vectors that span the part of the space that is not yet split off. */
  private List<BitSet> rest = new ArrayList<>();

  private BitMatrix sum;

  private Symmetriser(BitMatrix matrix) {
    this.matrix = matrix;
    transposed = matrix.transposed();
    sum = BitMatrix.of(matrix.size(), (row, column) -> false);
    for (int i = 0; i < matrix.size(); i++) {
      rest.add(new BitSet());
      rest.get(i).set(i);
    }
  }

  static BitMatrix of(BitMatrix matrix) {
    var search = new Symmetriser(matrix);
    while (!search.rest.isEmpty()) {
      search.tryToSplit();
    }
    return search.sum;
  }

  /** Succeeds for a good share of random vectors: those whose cycles are the longest there are. */
  private void tryToSplit() {
    var vector = new BitSet();
    rest.stream().filter(unused -> random.nextBoolean()).forEach(vector::xor);
    var form = new BitSet();
    IntStream.range(0, matrix.size()).filter(unused -> random.nextBoolean()).forEach(form::set);

    var forms = new ArrayList<BitSet>();
    List<BitSet> kernel = rest;
    for (BitSet next = form;
        kernel.stream().anyMatch(pairsWith(next));
        next = transposed.combineRows(next)) {
      forms.add(next);
      kernel = kernel(kernel, next);
    }
    int length = forms.size();
    List<BitSet> cycle = Stream.iterate(vector, matrix::combineRows).limit(length + 1L).toList();
    Optional<BitMatrix> weights =
        BitMatrix.of(length, (i, j) -> dot(cycle.get(i), forms.get(j))).inverse();
    if (length > 0 && weights.isPresent()) {
      BitMatrix basis = BitMatrix.of(matrix.size(), (i, q) -> i < length && cycle.get(i).get(q));
      BitMatrix padded =
          BitMatrix.of(
              matrix.size(), (i, j) -> i < length && j < length && weights.get().get(i, j));
      BitSet closing = weights.get().combineRows(pairings(cycle.get(length), forms));
      if (basis.combineRows(closing).equals(cycle.get(length))) {
        sum = sum.plus(basis.transposed().times(padded).times(basis));
        rest = kernel;
      }
    }
  }

  private static Predicate<BitSet> pairsWith(BitSet form) {
    return vector -> dot(vector, form);
  }

  private static BitSet pairings(BitSet vector, List<BitSet> forms) {
    var pairings = new BitSet();
    for (int j = 0; j < forms.size(); j++) {
      pairings.set(j, dot(vector, forms.get(j)));
    }
    return pairings;
  }

  /** Returns a basis of the vectors in a span on which a form, not zero there, is zero. */
  private static List<BitSet> kernel(List<BitSet> span, BitSet form) {
    var kernel = new ArrayList<BitSet>();
    BitSet pivot = span.stream().filter(pairsWith(form)).findFirst().orElseThrow();
    for (BitSet vector : span) {
      var reduced = (BitSet) vector.clone();
      if (dot(vector, form)) {
        reduced.xor(pivot);
      }
      if (!reduced.isEmpty()) {
        kernel.add(reduced);
      }
    }
    return kernel;
  }
}
