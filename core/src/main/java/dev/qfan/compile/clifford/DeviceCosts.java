package dev.qfan.compile.clifford;

import dev.qfan.compile.Options;
import dev.qfan.device.Calibration;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.device.Qubit;
import dev.qfan.synthesis.clifford.CouplingGraph;
import dev.qfan.synthesis.clifford.CouplingGraph.Edge;
import dev.qfan.synthesis.clifford.CouplingGraph.Vertex;
import java.util.ArrayList;
import java.util.Arrays;

/** Prices a device's qubits and couplers for Clifford synthesis, by the user's goal. */
public record DeviceCosts(Device device, Options options) {
  /** With the goal of few gates, one weighs as much as this many faults. */
  private static final double GATE_VALUE = 0.1;

  /** Returns the graph whose vertex k is the device qubit {@code places[k]}. */
  public CouplingGraph graph(int[] places) {
    var edges = new ArrayList<Edge>();
    for (int a = 0; a < places.length; a++) {
      for (int b = 0; b < a; b++) {
        if (device.areCoupled(places[a], places[b])) {
          Edge edge = edge(places[a], places[b]);
          edges.add(new Edge(a, b, edge.cost(), edge.ns()));
        }
      }
    }
    return new CouplingGraph(
        Arrays.stream(places).mapToObj(this::vertex).toList(), edges, options.timeValue());
  }

  /** Returns what a whole circuit costs, on the same scale. */
  public double of(Metrics metrics) {
    return metrics.errorBudget()
        + gateValue() * metrics.twoQubitGates()
        + options.timeValue() * metrics.durationNs();
  }

  public Vertex vertex(int place) {
    Qubit qubit = device.qubit(place);
    return new Vertex(qubit.sx().gateFaults(1), qubit.sx().durationNs(), qubit.idleRate());
  }

  public Edge edge(int a, int b) {
    Calibration gate = device.bestCoupler(a, b).calibration();
    return new Edge(a, b, gate.gateFaults(2) + gateValue(), gate.durationNs());
  }

  private double gateValue() {
    return options.goal() == Options.Goal.GATES ? GATE_VALUE : 0;
  }
}
