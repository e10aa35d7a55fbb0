package dev.qfan.compile.network;

import dev.qfan.algebra.PauliString;
import dev.qfan.synthesis.PauliNetwork;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Puts the qubits of a network on the nodes of a graph so that its rotations take few gates. */
final class QubitAssignment {
  /** The rotations that count, in words. By the time of later ones, the qubits have moved on. */
  private static final int MOST_WORDS = 4;

  private final SteinerTrees trees;

  /** By word and node, the rotations that act on the node's qubit. */
  private final long[][] acts;

  private final int[] qubitAt;
  private final long[] junctions;
  private final int[] gates = new int[Long.SIZE];
  private final double[] worth;

  private QubitAssignment(PauliNetwork network, SteinerTrees trees, BitSet travelling) {
    this.trees = trees;
    PauliString[] axes =
        network.rotations().stream()
            .map(PauliNetwork.Term::axis)
            .filter(axis -> axis.weight() > 1)
            .limit(Long.SIZE * MOST_WORDS)
            .toArray(PauliString[]::new);
    acts = new long[(axes.length + Long.SIZE - 1) / Long.SIZE][network.qubits()];
    for (int i = 0; i < axes.length; i++) {
      for (int q = axes[i].nextQubit(0); q >= 0; q = axes[i].nextQubit(q + 1)) {
        acts[i / Long.SIZE][q] |= travelling.get(q) ? 0 : 1L << i;
      }
    }
    qubitAt = IntStream.range(0, network.qubits()).toArray();
    junctions = new long[network.qubits()];
    worth = IntStream.range(0, 2 * network.qubits()).mapToDouble(Math::sqrt).toArray();
  }

  /**
   * Returns the node of each qubit, by simulated annealing from the order of their numbers.
   *
   * @param travelling qubits that will move anyway. They start on the first nodes.
   */
  static int[] anneal(
      PauliNetwork network, Subgraph graph, BitSet travelling, int moves, SplittableRandom random) {
    var assignment = new QubitAssignment(network, graph.trees(), travelling);
    int fixed = 0;
    for (int q = travelling.nextSetBit(0); q >= 0; q = travelling.nextSetBit(q + 1)) {
      for (int node = q; node > fixed; node--) {
        assignment.exchange(node, node - 1);
      }
      fixed++;
    }
    double cost = assignment.cost();
    double least = cost;
    int[] best = assignment.qubitAt.clone();
    for (int move = 0; move < moves; move++) {
      int a = random.nextInt(fixed, graph.size());
      int b = random.nextInt(fixed, graph.size());
      assignment.exchange(a, b);
      double changed = assignment.cost();
      double temperature = 0.1 * cost / graph.size() * (moves - move) / moves;
      if (changed > cost - temperature * StrictMath.log(random.nextDouble())) {
        assignment.exchange(a, b);
        continue;
      }
      cost = changed;
      if (cost < least - 1e-9) {
        least = cost;
        best = assignment.qubitAt.clone();
      }
    }
    int[] nodeOf = new int[graph.size()];
    for (int node = 0; node < nodeOf.length; node++) {
      nodeOf[best[node]] = node;
    }
    return nodeOf;
  }

  private void exchange(int a, int b) {
    for (long[] word : acts) {
      long strings = word[a];
      word[a] = word[b];
      word[b] = strings;
    }
    int qubit = qubitAt[a];
    qubitAt[a] = qubitAt[b];
    qubitAt[b] = qubit;
  }

  private double cost() {
    double cost = 0;
    for (long[] word : acts) {
      trees.measure(word, junctions, gates, 0);
      for (int needed : gates) {
        cost += worth[Math.max(needed, 0)];
      }
    }
    return cost;
  }
}
