package dev.qfan.simulate.trajectory;

import dev.qfan.simulate.dense.QubitOperator;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** A pure state that starts as |0>. Mutable. */
interface State {
  /** Applies an operator, perhaps later. It need not be unitary, but leaves the norm at 1. */
  void apply(QubitOperator operator);

  double chanceOfOne(int qubit);

  State copy();

  /**
   * Reads some qubits once for each of some ascending numbers from 0 to 1.
   *
   * @param reader takes the index of the number, and whether each of those qubits is 1
   */
  void sample(double[] ascending, int[] qubits, BiConsumer<Integer, IntPredicate> reader);

  /**
   * Finds the term in which each ascending number falls. What rounding leaves over goes to the last
   * possible term.
   */
  static void walk(
      int terms,
      IntToDoubleFunction weights,
      double[] ascending,
      BiConsumer<Integer, Integer> found) {
    double sum = 0;
    int next = 0;
    int last = 0;
    for (int term = 0; term < terms && next < ascending.length; term++) {
      double weight = weights.applyAsDouble(term);
      sum += weight;
      last = weight > 1e-24 ? term : last;
      while (next < ascending.length && ascending[next] < sum) {
        found.accept(next++, term);
      }
    }
    while (next < ascending.length) {
      found.accept(next++, last);
    }
  }
}
