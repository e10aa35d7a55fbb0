package dev.qfan.compile.network;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.GateOp;
import dev.qfan.synthesis.clifford.CouplingGraph;
import dev.qfan.synthesis.clifford.CouplingGraph.Edge;
import dev.qfan.synthesis.clifford.CouplingGraph.Vertex;
import java.util.Arrays;
import java.util.List;

/** The connected qubits of a device on which a network runs, numbered from 0 as nodes. */
final class Subgraph {
  private final int[] places;
  private final List<Edge> edges;
  private final List<Vertex> nodes;
  private final double timeCost;
  private final boolean measured;
  private final SteinerTrees trees;
  private final Edge[][] between;

  /**
   * Joins the parts.
   *
   * @param places the physical qubit of each node
   * @param timeCost what a nanosecond of the whole circuit costs in itself
   * @param measured whether the nodes are read at the end, and so must wait for it
   */
  Subgraph(
      int[] places,
      List<Edge> edges,
      List<Vertex> nodes,
      double timeCost,
      boolean measured,
      SteinerTrees trees) {
    this.measured = measured;
    this.places = places;
    this.edges = edges;
    this.nodes = nodes;
    this.timeCost = timeCost;
    this.trees = trees;
    between = new Edge[places.length][places.length];
    for (Edge edge : edges) {
      between[edge.a()][edge.b()] = edge;
      between[edge.b()][edge.a()] = edge;
    }
  }

  int size() {
    return places.length;
  }

  int place(int node) {
    return places[node];
  }

  List<Edge> edges() {
    return edges;
  }

  List<Vertex> nodes() {
    return nodes;
  }

  SteinerTrees trees() {
    return trees;
  }

  CouplingGraph forCliffords() {
    return new CouplingGraph(nodes, edges, timeCost);
  }

  /** Returns the cost of a nanosecond in which all the nodes wait. */
  double waitCost() {
    return timeCost + nodes.stream().mapToDouble(Vertex::perNs).sum();
  }

  /** Returns the duration of a gate with the pulses before it. */
  double ns(Edge edge) {
    return edge.ns() + Math.max(nodes.get(edge.a()).pulseNs(), nodes.get(edge.b()).pulseNs());
  }

  /** Returns the mean cost of a gate with its pulses and its share of the waiting. */
  double typicalCost() {
    double waitCost = waitCost();
    double sum = 0;
    for (Edge edge : edges) {
      double pulses = nodes.get(edge.a()).pulse() + nodes.get(edge.b()).pulse();
      sum += edge.cost() + pulses + waitCost * ns(edge) / 2;
    }
    return sum / edges.size();
  }

  /** Predicts what some gates on the nodes cost once lowered and scheduled as late as possible. */
  double price(List<GateOp> gates) {
    double[] clocks = new double[size()];
    var turns = new Rotation[size()];
    Arrays.fill(turns, Rotation.IDENTITY);
    double cost = 0;
    for (int i = gates.size() - 1; i >= 0; i--) {
      GateOp gate = gates.get(i);
      if (gate.arity() == 1) {
        Rotation turn = gate.isConstant() ? gate.rotation() : Rotation.about(gate.axis(0), 1);
        turns[gate.qubit(0)] = turn.then(turns[gate.qubit(0)]);
        continue;
      }
      double start = 0;
      for (int k = 0; k < 2; k++) {
        int node = gate.qubit(k);
        Rotation basis = gate.axis(k) == Pauli.Z ? Rotation.IDENTITY : Rotation.HADAMARD;
        int pulses = pulses(basis.then(turns[node]));
        turns[node] = basis;
        cost += pulses * nodes.get(node).pulse();
        clocks[node] += clocks[node] > 0 ? pulses * nodes.get(node).pulseNs() : 0;
        start = Math.max(start, clocks[node]);
      }
      Edge edge = between[gate.qubit(0)][gate.qubit(1)];
      cost += edge.cost();
      for (int node : gate.qubits()) {
        cost += measured || clocks[node] > 0 ? (start - clocks[node]) * nodes.get(node).perNs() : 0;
        clocks[node] = start + edge.ns();
      }
    }
    return cost + timeCost * Arrays.stream(clocks).max().orElse(0);
  }

  /** A turn about Z takes no pulse, a quarter or a half tilt one, and any other two. */
  private static int pulses(Rotation turn) {
    double pole = turn.pole(Pauli.Z);
    return pole > 1 - 1e-9 ? 0 : Math.abs(pole) < 1e-9 || pole < 1e-9 - 1 ? 1 : 2;
  }
}
