package dev.qfan.verify;

import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A mixed state as a weighted sum of pure ones, none of which need be normalised. */
final class Mixture {
  private final List<StateVector> states = new ArrayList<>();
  private final List<Double> factors = new ArrayList<>();
  private double weight;

  /** Adds a state. One that is parallel to an earlier one only adds to its factor. */
  void add(double factor, StateVector state) {
    double norm = state.overlap(state)[0];
    weight += factor * norm;
    for (int i = 0; i < states.size() && norm > 1e-24; i++) {
      double other = states.get(i).overlap(states.get(i))[0];
      if (squared(state.overlap(states.get(i))) > (1 - 1e-14) * norm * other) {
        factors.set(i, factors.get(i) + factor * norm / other);
        return;
      }
    }
    if (norm > 1e-24) {
      states.add(state);
      factors.add(factor);
    }
  }

  List<Exact.Branch> parts() {
    return IntStream.range(0, states.size())
        .mapToObj(i -> new Exact.Branch(factors.get(i), new BitSet(), states.get(i)))
        .toList();
  }

  double weight() {
    return weight;
  }

  /** Returns the trace of the product of two density matrices. */
  double overlap(Mixture other) {
    double sum = 0;
    for (int i = 0; i < states.size(); i++) {
      for (int j = 0; j < other.states.size(); j++) {
        sum +=
            factors.get(i)
                * other.factors.get(j)
                * squared(states.get(i).overlap(other.states.get(j)));
      }
    }
    return sum;
  }

  double distanceSquared(Mixture other) {
    return overlap(this) + other.overlap(other) - 2 * overlap(other);
  }

  private static double squared(double[] complex) {
    return complex[0] * complex[0] + complex[1] * complex[1];
  }
}
