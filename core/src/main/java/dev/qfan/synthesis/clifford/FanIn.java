package dev.qfan.synthesis.clifford;

import static dev.qfan.synthesis.clifford.PackedPaulis.I;
import static dev.qfan.synthesis.clifford.PackedPaulis.X;
import static dev.qfan.synthesis.clifford.PackedPaulis.Y;
import static dev.qfan.synthesis.clifford.PackedPaulis.anticommute;
import static dev.qfan.synthesis.clifford.PackedPaulis.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The gates that gather a Pauli string, and then one that anticommutes with it, onto a root qubit.
 * Each factor is passed to a neighbour nearer to the root: in one gate if the neighbour has a
 * factor too, and else in two. Of the gates that do so, it takes those that suit the second string.
 */
final class FanIn {
  /** On a dense graph, a qubit chooses among this many neighbours. */
  private static final int MOST_PARTNERS = 12;

  final List<PauliControlledGate> gates = new ArrayList<>();
  final RunningCost cost;
  final int root;
  final long[] first;
  final long @Nullable [] second;

  private final CouplingGraph graph;
  private final boolean cnotsOnly;
  private final SplittableRandom random;

  /** For each qubit, the chance that the second string will have to pass through it. */
  private final double[] traffic;

  private final boolean[] ahead;

  private double leastScore;
  private @Nullable PauliControlledGate filling;
  private @Nullable PauliControlledGate clearing;

  FanIn(
      CouplingGraph graph,
      RunningCost before,
      int root,
      long[] first,
      long @Nullable [] second,
      boolean cnotsOnly,
      SplittableRandom random) {
    this.graph = graph;
    this.root = root;
    this.first = first.clone();
    this.second = second == null ? null : second.clone();
    this.cnotsOnly = cnotsOnly;
    this.random = random;
    cost = before.copy();
    traffic = new double[graph.size()];
    ahead = new boolean[graph.size()];
  }

  /** Gathers the first string, over qubits of which each is coupled to one before it. */
  void gatherFirst(int[] order) {
    gather(first, second, order);
  }

  /** Gathers the second string, and leaves the first on the root. */
  void gatherSecond(long[] string, int[] order) {
    gather(string, null, order);
  }

  private void gather(long[] string, long @Nullable [] later, int[] order) {
    Arrays.fill(ahead, false);
    for (int q : order) {
      ahead[q] = true;
    }
    for (int k = order.length - 1; k > 0; k--) {
      int qubit = order[k];
      ahead[qubit] = false;
      if (factor(string, qubit) != I) {
        clear(qubit, string, later);
      }
      if (later != null) {
        spreadTraffic(qubit, factor(later, qubit) == I ? traffic[qubit] : 1);
      }
    }
  }

  private void spreadTraffic(int qubit, double amount) {
    int ways = 0;
    for (int next : graph.neighbours[qubit]) {
      ways += ahead[next] ? 1 : 0;
    }
    for (int next : graph.neighbours[qubit]) {
      traffic[next] = Math.max(traffic[next], ahead[next] ? amount / (ways * ways) : 0);
    }
  }

  private void clear(int qubit, long[] string, long @Nullable [] later) {
    leastScore = Double.POSITIVE_INFINITY;
    int[] near = graph.neighbours[qubit];
    int partners = 0;
    for (int k = 0, start = random.nextInt(near.length);
        k < near.length && partners < MOST_PARTNERS;
        k++) {
      int next = near[(start + k) % near.length];
      if (ahead[next] && factor(string, next) != I) {
        partners++;
        weighClearing(
            null,
            qubit,
            factor(string, qubit),
            next,
            factor(string, next),
            later,
            string == second);
      }
    }
    // A gap costs a second gate, which is worth it only to avoid a poor coupler.
    for (int k = 0; k < near.length && (partners == 0 || near.length <= 4); k++) {
      if (ahead[near[k]]
          && factor(string, near[k]) == I
          && 2 * graph.cost[qubit][near[k]] < leastScore) {
        weighFilling(qubit, factor(string, qubit), near[k], later);
      }
    }
    apply(filling);
    apply(clearing);
  }

  private void weighFilling(int qubit, int own, int next, long @Nullable [] later) {
    for (int axis = X; axis <= Y; axis++) {
      for (int given = X; given <= Y; given++) {
        if (axis != own && isAllowed(axis, given)) {
          weighClearing(
              new PauliControlledGate(qubit, axis, next, given),
              qubit,
              own,
              next,
              given,
              later,
              false);
        }
      }
    }
  }

  private void weighClearing(
      @Nullable PauliControlledGate fill,
      int qubit,
      int own,
      int next,
      int theirs,
      long @Nullable [] later,
      boolean sparesFirst) {
    int here = later == null ? I : factor(later, qubit);
    int there = later == null ? I : factor(later, next);
    double base = 0;
    if (fill != null) {
      int before = here;
      here ^= anticommute(there, fill.axisB()) ? fill.axisA() : I;
      there ^= anticommute(before, fill.axisA()) ? fill.axisB() : I;
      base =
          cost.price(qubit, fill.axisA(), next, fill.axisB())
              + graph.typicalCost
              + graph.cost[qubit][next];
    }
    for (int axis = X; axis <= Y; axis++) {
      if (axis == theirs
          || !isAllowed(own, axis)
          || (sparesFirst && next == root && axis != factor(first, root))) {
        continue;
      }
      double gatesToCome = 0.1 * random.nextDouble();
      if (later != null) {
        int left = here ^ (anticommute(there, axis) ? own : I);
        int passed = there ^ (anticommute(here, own) ? axis : I);
        gatesToCome += flagForecast(qubit, left, passed, theirs);
      }
      double score =
          (fill == null ? cost.price(qubit, own, next, axis) : base)
              + gatesToCome * graph.typicalCost;
      if (score < leastScore) {
        leastScore = score;
        filling = fill;
        clearing = new PauliControlledGate(qubit, own, next, axis);
      }
    }
  }

  /** Estimates the gates that the second string will need for what a gate leaves of it. */
  private double flagForecast(int qubit, int left, int passed, int firstPassed) {
    double here = left == I ? 2 * traffic[qubit] : 1;
    // A factor that anticommutes with the first string's cannot become a gap at the next gate.
    boolean mustFlow = graph.neighbours[qubit].length <= 4 && (left != I || traffic[qubit] > 0.5);
    return here + (anticommute(passed, firstPassed) == mustFlow ? 0 : 0.2);
  }

  private boolean isAllowed(int axisA, int axisB) {
    return !cnotsOnly || (axisA ^ axisB) == Y;
  }

  private void apply(@Nullable PauliControlledGate gate) {
    if (gate != null) {
      gates.add(gate);
      cost.add(gate);
      gate.conjugate(first);
      if (second != null) {
        gate.conjugate(second);
      }
    }
  }
}
