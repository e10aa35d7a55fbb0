package dev.qfan.simulate.trajectory;

import dev.qfan.algebra.Matrix;
import dev.qfan.simulate.dense.QubitOperator;
import dev.qfan.simulate.shot.SplitMix64;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A few amplitudes, and a basis for each qubit. In native gates most qubits spend most of their
 * time turned away from Z, and would otherwise each double the number of terms.
 */
final class SparseState implements State {
  private final SparseAmplitudes terms;

  /** What is still to be applied to each qubit of the terms. */
  private final @Nullable Matrix[] bases;

  SparseState(int qubits, int mostTerms) {
    this(new SparseAmplitudes(mostTerms), new Matrix[qubits]);
  }

  private SparseState(SparseAmplitudes terms, @Nullable Matrix[] bases) {
    this.terms = terms;
    this.bases = bases;
  }

  @Override
  public void apply(QubitOperator operator) {
    if (operator.isPlain(1) && isUnitary(operator.matrix())) {
      int qubit = operator.targets()[0];
      Matrix basis = bases[qubit];
      bases[qubit] = basis == null ? operator.matrix() : operator.matrix().times(basis);
      return;
    }
    int before = terms.size();
    int[] qubits =
        IntStream.concat(Arrays.stream(operator.controls()), Arrays.stream(operator.targets()))
            .toArray();
    Arrays.stream(qubits).forEach(this::settle);
    terms.apply(operator);
    if (terms.size() > before) {
      Arrays.stream(qubits).forEach(this::thin);
    }
  }

  @Override
  public double chanceOfOne(int qubit) {
    settle(qubit);
    return IntStream.range(0, terms.size())
        .filter(term -> terms.bit(term, qubit))
        .mapToDouble(terms::weight)
        .sum();
  }

  @Override
  public State copy() {
    return new SparseState(terms.copy(), bases.clone());
  }

  /**
   * A qubit that is entangled with no other is drawn by itself, since settling it would double the
   * terms.
   */
  @Override
  public void sample(double[] ascending, int[] qubits, BiConsumer<Integer, IntPredicate> reader) {
    double[] alone = new double[bases.length];
    Arrays.fill(alone, Double.NaN);
    for (int qubit : qubits) {
      Matrix basis = bases[qubit];
      boolean value = terms.bit(0, qubit);
      if (basis != null
          && IntStream.range(0, terms.size()).allMatch(term -> terms.bit(term, qubit) == value)) {
        alone[qubit] =
            Math.pow(Math.hypot(basis.re(1, value ? 1 : 0), basis.im(1, value ? 1 : 0)), 2);
      } else {
        settle(qubit);
      }
    }
    State.walk(
        terms.size(),
        terms::weight,
        ascending,
        (shot, term) ->
            reader.accept(
                shot,
                q ->
                    Double.isNaN(alone[q])
                        ? terms.bit(term, q)
                        : new SplitMix64(Double.doubleToLongBits(ascending[shot]), q).uniform()
                            < alone[q]));
  }

  private void settle(int qubit) {
    Matrix basis = bases[qubit];
    if (basis != null) {
      terms.apply(QubitOperator.of(basis, qubit));
      bases[qubit] = null;
    }
  }

  private void thin(int qubit) {
    Matrix basis = terms.sparserBasis(qubit);
    if (basis != null) {
      terms.apply(QubitOperator.of(basis.adjoint(), qubit));
      bases[qubit] = basis;
    }
  }

  private static boolean isUnitary(Matrix m) {
    return m.times(m.adjoint()).distance(Matrix.identity(2)) < 1e-13;
  }
}
