package dev.qfan.synthesis.clifford;

/** The cost of the gates chosen so far, each scheduled as early as it can be. */
final class RunningCost {
  private final CouplingGraph graph;
  private final double[] freeAt;

  /** The axis of each qubit's last gate. Another axis takes a pulse first. */
  private final byte[] axes;

  private double sum;
  private double duration;

  RunningCost(CouplingGraph graph) {
    this(graph, new double[graph.size()], new byte[graph.size()]);
  }

  private RunningCost(CouplingGraph graph, double[] freeAt, byte[] axes) {
    this.graph = graph;
    this.freeAt = freeAt;
    this.axes = axes;
  }

  RunningCost copy() {
    var copy = new RunningCost(graph, freeAt.clone(), axes.clone());
    copy.sum = sum;
    copy.duration = duration;
    return copy;
  }

  double total() {
    return sum + graph.timeCost * duration;
  }

  /** Returns what one more gate would add, apart from any growth of the whole duration. */
  double price(int a, int axisA, int b, int axisB) {
    double end = end(a, axisA, b, axisB);
    return graph.cost[a][b] + priceOn(a, axisA, end) + priceOn(b, axisB, end);
  }

  void add(PauliControlledGate gate) {
    double end = end(gate.a(), gate.axisA(), gate.b(), gate.axisB());
    sum += price(gate.a(), gate.axisA(), gate.b(), gate.axisB());
    duration = Math.max(duration, end);
    freeAt[gate.a()] = end;
    freeAt[gate.b()] = end;
    axes[gate.a()] = (byte) gate.axisA();
    axes[gate.b()] = (byte) gate.axisB();
  }

  private double priceOn(int qubit, int axis, double end) {
    CouplingGraph.Vertex vertex = graph.vertices[qubit];
    return (axes[qubit] == axis ? 0 : vertex.pulse()) + vertex.perNs() * (end - freeAt[qubit]);
  }

  private double end(int a, int axisA, int b, int axisB) {
    return Math.max(readyAt(a, axisA), readyAt(b, axisB)) + graph.ns[a][b];
  }

  private double readyAt(int qubit, int axis) {
    return freeAt[qubit] + (axes[qubit] == axis ? 0 : graph.vertices[qubit].pulseNs());
  }
}
