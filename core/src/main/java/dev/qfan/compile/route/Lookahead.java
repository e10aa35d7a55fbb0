package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Predicts what a qubit's place will cost it: swaps to reach its next partners, and decay. Each
 * qubit's next nodes are listed once, and again only when one of them has come nearer to running.
 */
final class Lookahead {
  private static final int HORIZON = 6;
  private static final int MOST_SCANNED = 24;
  private static final double LONGEST_STAY_NS = 2500;
  private static final int SEVERAL = -1;

  private final Graph graph;
  private final Chip chip;
  private final RoutingState state;
  private final FrontLayer front;

  /** The weight of a node by how far off it is, in half steps. */
  private final float[] byOffset = new float[2 * HORIZON];

  /** How many of a qubit's next nodes weigh enough to be listed. */
  private final int horizon;

  private final double stayNs;

  /** For each qubit, one more than the length of its list, or 0 if that is out of date. */
  private final int[] listed;

  private final int[] nodes;
  private final int[] partners;
  private final float[] weights;

  Lookahead(Graph graph, Chip chip, RoutingState state, FrontLayer front, RoutingStyle style) {
    this.graph = graph;
    this.chip = chip;
    this.state = state;
    this.front = front;
    double halfDecay = Math.sqrt(style.decay());
    byOffset[0] = (float) (3 * style.lookahead());
    for (int i = 1; i < byOffset.length; i++) {
      byOffset[i] = (float) (byOffset[i - 1] * halfDecay);
    }
    horizon = style.decay() < 0.4 ? HORIZON / 2 : HORIZON;
    stayNs = Math.min(LONGEST_STAY_NS, 0.4 * graph.depth() * chip.typicalNs());
    listed = new int[graph.qubitCount()];
    nodes = new int[HORIZON * listed.length];
    partners = new int[nodes.length];
    weights = new float[nodes.length];
  }

  /** Returns the weight of the couplers that join a node's qubits; a swap is three gates on one. */
  float gap(Node node) {
    int a = state.placeOf[node.qubits[0]];
    int b = state.placeOf[node.qubits[1]];
    float ab = chip.distance(a, b);
    if (node.qubits.length == 2) {
      return ab;
    }
    int c = state.placeOf[node.qubits[2]];
    float ac = chip.distance(a, c);
    float bc = chip.distance(b, c);
    return ab > ac && ab > bc ? ac + bc : ab + (ac < bc ? ac : bc);
  }

  /** Notes that a node has run, which brings its qubits' next nodes nearer. */
  void noteFinished(Node node) {
    for (int qubit : node.qubits) {
      for (int i = HORIZON * qubit; i < HORIZON * (qubit + 1); i++) {
        if (partners[i] != SEVERAL) {
          listed[partners[i]] = 0;
        }
      }
      listed[qubit] = 0;
    }
  }

  /** Returns the predicted cost of a qubit's place. */
  double cost(int qubit) {
    if (qubit == Layout.NOWHERE) {
      return 0;
    }
    int count = list(qubit);
    double cost = rent(qubit, state.placeOf[qubit], count);
    for (int i = HORIZON * qubit; i < HORIZON * qubit + count; i++) {
      cost += weights[i] * gap(graph.nodes.get(nodes[i]));
    }
    return cost;
  }

  /** Returns what swapping two places adds to the cost, leaving out a node that counts apart. */
  double effectOfSwap(int a, int b, @Nullable Node except) {
    int skipped = except == null ? -1 : except.id;
    return effectOfMove(a, b, skipped) + effectOfMove(b, a, skipped);
  }

  /** Returns what swapping a node's qubit at {@code a} to {@code b} adds to its gap. */
  float gapChange(Node node, int a, int b) {
    if (node.qubits.length == 2) {
      int partner = state.otherEnd(node, a);
      return partner == b ? 0 : chip.distance(partner, b) - chip.distance(partner, a);
    }
    float before = gap(node);
    state.exchange(a, b);
    float after = gap(node);
    state.exchange(a, b);
    return after - before;
  }

  private double effectOfMove(int from, int to, int skipped) {
    int qubit = state.qubitAt[from];
    if (qubit == Layout.NOWHERE) {
      return 0;
    }
    int count = list(qubit);
    float[] here = chip.distancesFrom(from);
    float[] there = chip.distancesFrom(to);
    float change = 0;
    for (int i = HORIZON * qubit; i < HORIZON * qubit + count; i++) {
      if (nodes[i] == skipped) {
        continue;
      }
      if (partners[i] == SEVERAL) {
        change += weights[i] * gapChange(graph.nodes.get(nodes[i]), from, to);
      } else {
        int place = state.placeOf[partners[i]];
        change += place == to ? 0 : weights[i] * (there[place] - here[place]);
      }
    }
    return change + rent(qubit, to, count) - rent(qubit, from, count);
  }

  private double rent(int qubit, int place, int nodesAhead) {
    double waiting = nodesAhead > 0 || graph.waitsForEnd(qubit) ? stayNs * chip.idleRate(place) : 0;
    return waiting
        + graph.readouts[qubit] * chip.readoutFaults(place) / (1 + nodesAhead * nodesAhead);
  }

  private int list(int qubit) {
    if (listed[qubit] == 0) {
      Node[] sequence = front.dependencies.onWire[qubit];
      int end = Math.min(sequence.length, front.cursor[qubit] + MOST_SCANNED);
      int seen = 0;
      for (int i = front.cursor[qubit]; i < end && seen < horizon; i++) {
        Node node = sequence[i];
        boolean isPair = node.kind == Node.Kind.PAIR;
        if ((isPair || node.kind == Node.Kind.TRIPLE) && !front.isDone(node)) {
          int slot = HORIZON * qubit + seen;
          nodes[slot] = node.id;
          partners[slot] = isPair ? node.qubits[0] ^ node.qubits[1] ^ qubit : SEVERAL;
          weights[slot] =
              byOffset[Math.min(Math.max(seen++, 2 * front.lag(node)), byOffset.length - 1)];
        }
      }
      listed[qubit] = seen + 1;
    }
    return listed[qubit] - 1;
  }
}
