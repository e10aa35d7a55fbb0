package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import org.jspecify.annotations.Nullable;

/** Predicts what a qubit's place will cost it: swaps to reach its next partners, and decay. */
final class Lookahead {
  private static final int HORIZON = 6;
  private static final int MOST_SCANNED = 24;
  private static final double LONGEST_STAY_NS = 2500;

  private final Graph graph;
  private final Chip chip;

  /** The weight of a node by how far off it is, in half steps. */
  private final double[] weights = new double[2 * HORIZON];

  private final double stayNs;

  Lookahead(Graph graph, Chip chip, Style style) {
    this.graph = graph;
    this.chip = chip;
    double halfDecay = Math.sqrt(style.decay());
    weights[0] = 3 * style.lookahead();
    for (int i = 1; i < weights.length; i++) {
      weights[i] = weights[i - 1] * halfDecay;
    }
    stayNs = Math.min(LONGEST_STAY_NS, 0.4 * graph.depth() * chip.typicalNs());
  }

  /** Returns the weight of the couplers that join a node's qubits; a swap is three gates on one. */
  float gap(Node node, int[] placeOf) {
    int a = placeOf[node.qubits[0]];
    int b = placeOf[node.qubits[1]];
    float ab = chip.distance(a, b);
    if (node.qubits.length == 2) {
      return ab;
    }
    int c = placeOf[node.qubits[2]];
    float ac = chip.distance(a, c);
    float bc = chip.distance(b, c);
    return ab > ac && ab > bc ? ac + bc : ab + (ac < bc ? ac : bc);
  }

  /** Returns the predicted cost of a qubit's place, leaving out one node that is counted apart. */
  double cost(int qubit, Board board, Front front, @Nullable Node except) {
    if (qubit == Layout.NOWHERE) {
      return 0;
    }
    Node[] sequence = front.dependencies.onWire[qubit];
    int end = Math.min(sequence.length, front.cursor[qubit] + MOST_SCANNED);
    double cost = 0;
    int seen = 0;
    for (int i = front.cursor[qubit]; i < end && seen < HORIZON; i++) {
      Node node = sequence[i];
      if (node == except || front.isDone(node)) {
        continue;
      }
      if (node.kind == Node.Kind.PAIR || node.kind == Node.Kind.TRIPLE) {
        int offset = Math.max(seen++, 2 * front.lag(node));
        cost += weights[Math.min(offset, weights.length - 1)] * gap(node, board.placeOf);
      }
    }
    int place = board.placeOf[qubit];
    if (seen > 0 || graph.waitsForEnd(qubit)) {
      cost += stayNs * chip.idleRate(place);
    }
    return cost + graph.readouts[qubit] * chip.readoutFaults(place) / (1 + seen * seen);
  }
}
