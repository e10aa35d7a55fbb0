package dev.qfan.compile.place;

import dev.qfan.compile.route.Chip;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Node;
import dev.qfan.compile.route.Start;
import java.util.Arrays;

/** What a circuit will roughly ask of its qubits' places, known before any routing. */
final class Demand {
  /** How much a spoke draws its ends together, beside a gate that needs them coupled. */
  private static final double SPOKE_PULL = 0.04;

  /** A pattern with more edges than this for each qubit is far from any lattice. */
  private static final double SPARSE = 2.05;

  final Graph graph;
  final Chip chip;

  /** The pairs that must be coupled at some time, by their entangling gates. */
  final InteractionGraph couplings;

  /** Those and the looser ties of trees, with the early ones weighing more. */
  final InteractionGraph attractions;

  /** For each qubit, the number of spokes and gadgets that it takes part in. */
  final int[] treeUses;

  /** The qubit that has most spokes, or -1. */
  final int hub;

  /** The qubits that have a partner. */
  final int[] interacting;

  final boolean hasTriples;
  private final double[] waitingNs;

  Demand(Graph graph, Chip chip) {
    this.graph = graph;
    this.chip = chip;
    int qubits = graph.qubitCount();
    couplings = new InteractionGraph(qubits);
    attractions = new InteractionGraph(qubits);
    treeUses = new int[qubits];
    int[] layer = new int[qubits];
    int[] firstLayer = new int[qubits];
    int[] nodesSeen = new int[qubits];
    boolean triples = false;
    int[] busy = new int[qubits];
    for (Node node : graph.scheduled()) {
      if (node.kind() != Node.Kind.LOCAL) {
        triples |= node.kind() == Node.Kind.TRIPLE;
        addTies(node, nodesSeen);
        advance(node, layer, firstLayer, nodesSeen, busy);
      }
    }
    hasTriples = triples;
    interacting = Arrays.stream(graph.placed()).filter(this::interacts).toArray();
    int busiest = 0;
    waitingNs = new double[qubits];
    int depth = Arrays.stream(layer).max().orElse(0);
    for (int q : graph.placed()) {
      busiest = treeUses[q] > treeUses[busiest] ? q : busiest;
      int span = (graph.waitsForEnd(q) ? depth : layer[q]) - firstLayer[q] - busy[q];
      waitingNs[q] =
          nodesSeen[q] == 0 ? 0 : chip.typicalNs() * (span + 8 * Math.min(treeUses[q], 4));
    }
    hub = graph.hasTrees() ? busiest : -1;
  }

  /** Returns whether one qubit is in most of the pairs that interact, as in a fan-out. */
  boolean isStar() {
    int most =
        Arrays.stream(interacting).map(q -> attractions.neighbours(q).length).max().orElse(0);
    return 2 * most > attractions.edgeCount();
  }

  /** Returns the faults that a qubit would gather at a place by waiting and by being read. */
  double rent(int qubit, int place) {
    return waitingNs[qubit] * chip.idleRate(place)
        + graph.readouts(qubit) * chip.readoutFaults(place);
  }

  /** Returns the faults that a qubit would gather at a place on average over some. */
  double meanRent(int[] qubits, int place) {
    return Arrays.stream(qubits).mapToDouble(qubit -> rent(qubit, place)).average().orElse(0);
  }

  /** Returns the share of the gates whose qubits a layout couples. */
  double coupledShare(Start start) {
    double all = 0;
    double fitting = 0;
    for (int qubit : graph.placed()) {
      int[] partners = couplings.neighbours(qubit);
      for (int i = 0; i < partners.length; i++) {
        boolean coupled = chip.edge(start.place(qubit), start.place(partners[i])) >= 0;
        all += couplings.weights(qubit)[i];
        fitting += coupled ? couplings.weights(qubit)[i] : 0;
      }
    }
    return all == 0 ? 1 : fitting / all;
  }

  /**
   * Returns whether the layout is free and matters, and the circuit asks only for coupled pairs.
   */
  boolean isLattice() {
    return graph.task().pins() == null && hub < 0 && !hasTriples && !chip.device().isAllToAll();
  }

  boolean isSparse() {
    return couplings.edgeCount() <= SPARSE * interacting.length;
  }

  Embedding embedding(InteractionGraph pattern, Embedding.Rent rent) {
    return new Embedding(pattern, graph.placed(), chip, rent, 4 * graph.task().options().effort());
  }

  double gatesPerQubit() {
    return graph.nodes().stream().mapToDouble(Node::cnots).sum() / Math.max(interacting.length, 1);
  }

  boolean interacts(int qubit) {
    return attractions.neighbours(qubit).length > 0;
  }

  private void addTies(Node node, int[] nodesSeen) {
    int first = node.qubit(0);
    int last = node.qubit(node.arity() - 1);
    // Swaps will have rearranged the qubits by the time that late nodes run.
    double early = 1 / (1 + 0.05 * Math.min(nodesSeen[first], nodesSeen[last]));
    if (node.kind() == Node.Kind.SPOKE || node.kind() == Node.Kind.GADGET) {
      treeUses[first]++;
      for (int k = 1; k < node.arity(); k++) {
        treeUses[node.qubit(k)]++;
        attractions.add(first, node.qubit(k), SPOKE_PULL);
      }
      return;
    }
    for (int i = 1; i < node.arity(); i++) {
      for (int j = 0; j < i; j++) {
        couplings.add(node.qubit(i), node.qubit(j), node.cnots());
        attractions.add(node.qubit(i), node.qubit(j), early * (node.arity() == 2 ? 1 : 0.7));
      }
    }
  }

  private static void advance(
      Node node, int[] layer, int[] firstLayer, int[] nodesSeen, int[] busy) {
    int start = 0;
    for (int k = 0; k < node.arity(); k++) {
      start = Math.max(start, layer[node.qubit(k)]);
    }
    for (int k = 0; k < node.arity(); k++) {
      int qubit = node.qubit(k);
      if (nodesSeen[qubit]++ == 0) {
        firstLayer[qubit] = start;
      }
      layer[qubit] = start + (node.kind() == Node.Kind.SPOKE ? 0 : node.cnots());
      busy[qubit] += layer[qubit] - start;
    }
  }
}
