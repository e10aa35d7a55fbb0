package dev.qfan.synthesis.clifford;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The qubits that a synthesis may use, the couplers between them, and what each use costs. */
public final class CouplingGraph {
  /**
   * What a qubit costs.
   *
   * @param pulse the cost of a change of basis between two of its gates
   * @param perNs the cost of each nanosecond for which it is in use
   */
  public record Vertex(double pulse, double pulseNs, double perNs) {}

  /** A coupler, with the cost and the duration of one gate. */
  public record Edge(int a, int b, double cost, double ns) {}

  /** Some qubits in an order in which each, but the first, is coupled to an earlier parent. */
  @SuppressWarnings("ArrayRecordComponent")
  record Tree(int[] order, int[] parent) {}

  /** A coupler this many times as costly as the typical one is no short cut. */
  private static final double POOR = 3;

  final Vertex[] vertices;
  final int[][] neighbours;
  final double[][] cost;
  final double[][] ns;
  final double typicalCost;

  /** The cost of each nanosecond of the whole circuit. */
  final double timeCost;

  public CouplingGraph(List<Vertex> vertices, List<Edge> edges, double timeCost) {
    int size = vertices.size();
    this.vertices = vertices.toArray(Vertex[]::new);
    this.timeCost = timeCost;
    cost = new double[size][size];
    ns = new double[size][size];
    for (Edge edge : edges) {
      cost[edge.a][edge.b] = cost[edge.b][edge.a] = Math.max(edge.cost, 1e-9);
      ns[edge.a][edge.b] = ns[edge.b][edge.a] = edge.ns;
    }
    neighbours = new int[size][];
    Arrays.setAll(neighbours, a -> IntStream.range(0, size).filter(b -> cost[a][b] > 0).toArray());
    double[] sorted =
        edges.stream()
            .mapToDouble(
                e -> cost[e.a][e.b] + 2 * e.ns * (vertices.get(e.a).perNs + timeCost / size))
            .sorted()
            .toArray();
    typicalCost = sorted.length == 0 ? 1 : sorted[sorted.length / 2];
  }

  /** Returns qubits that are all coupled, where only the count of two-qubit gates matters. */
  public static CouplingGraph complete(int size) {
    return new CouplingGraph(
        IntStream.range(0, size).mapToObj(q -> new Vertex(0, 0, 0.01)).toList(),
        IntStream.range(0, size)
            .boxed()
            .flatMap(a -> IntStream.range(0, a).mapToObj(b -> new Edge(a, b, 1, 1)))
            .toList(),
        0);
  }

  public int size() {
    return vertices.length;
  }

  /** Returns the cost of one gate on a coupler, apart from pulses and time. */
  public double cost(int a, int b) {
    return cost[a][b];
  }

  /** Returns the cost of Clifford gates, with a SWAP as three CNOTs, as a synthesis counts it. */
  public double cost(List<GateOp> gates) {
    var sum = new RunningCost(this);
    for (GateOp gate : Operations.inverse(gates)) {
      int cnots = gate.arity() < 2 ? 0 : gate.gate() == Gate.SWAP ? 3 : 1;
      for (int k = 0; k < cnots; k++) {
        sum.add(
            new PauliControlledGate(
                gate.qubit(k % 2), PackedPaulis.Z, gate.qubit(1 - k % 2), PackedPaulis.X));
      }
    }
    return sum.total();
  }

  boolean hasCycles() {
    return Arrays.stream(neighbours).mapToInt(near -> near.length).sum() >= 2 * size();
  }

  /** Returns the cheapest paths from a root to some connected qubits, nearest first. */
  Tree shortestPaths(int root, BitSet among) {
    int[] order = new int[among.cardinality()];
    int[] parent = new int[size()];
    double[] distance = new double[size()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[root] = 0;
    var open = (BitSet) among.clone();
    for (int k = 0; k < order.length; k++) {
      int next = open.nextSetBit(0);
      for (int q = next; q >= 0; q = open.nextSetBit(q + 1)) {
        next = distance[q] < distance[next] ? q : next;
      }
      if (Double.isInfinite(distance[next])) {
        throw new IllegalArgumentException("no couplers join " + among);
      }
      order[k] = next;
      open.clear(next);
      for (int q : neighbours[next]) {
        double through = distance[next] + cost[next][q] + typicalCost;
        if (through < distance[q]) {
          distance[q] = through;
          parent[q] = next;
        }
      }
    }
    return new Tree(order, parent);
  }

  /** Returns the qubits of a small tree that joins a string's factors to a root, parents first. */
  int[] steinerOrder(int root, long[] string, BitSet among) {
    int[] order = new int[size()];
    int count = 0;
    var joined = new BitSet();
    // A breadth-first search in which factors jump the queue, and bring their path with them.
    var queue = new ArrayDeque<>(List.of(root));
    var gaps = new ArrayDeque<Integer>();
    int[] parent = new int[size()];
    var unseen = (BitSet) among.clone();
    unseen.clear(root);
    order[count++] = root;
    joined.set(root);
    while (!queue.isEmpty() || !gaps.isEmpty()) {
      int qubit = (queue.isEmpty() ? gaps : queue).remove();
      for (int next : neighbours[qubit]) {
        if (unseen.get(next) && cost[qubit][next] < POOR * typicalCost) {
          unseen.clear(next);
          parent[next] = qubit;
          if (PackedPaulis.factor(string, next) == PackedPaulis.I) {
            gaps.add(next);
          } else {
            queue.add(next);
            count = join(next, parent, joined, order, count);
          }
        }
      }
    }
    return unseen.isEmpty() ? Arrays.copyOf(order, count) : shortestPaths(root, among).order;
  }

  private static int join(int qubit, int[] parent, BitSet joined, int[] order, int count) {
    if (joined.get(qubit)) {
      return count;
    }
    int next = join(parent[qubit], parent, joined, order, count);
    joined.set(qubit);
    order[next] = qubit;
    return next + 1;
  }
}
