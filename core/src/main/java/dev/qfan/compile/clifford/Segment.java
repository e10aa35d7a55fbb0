package dev.qfan.compile.clifford;

import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PauliForm;
import dev.qfan.synthesis.clifford.CliffordSynthesis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Some operations that can run together: either a connected block of Clifford gates, or what lies
 * between such blocks.
 *
 * @param indices their places in the circuit, ascending
 */
record Segment(Circuit circuit, List<Integer> indices, boolean isClifford) {
  /** Cuts a circuit into segments in an order in which they can run, each as large as it can be. */
  static List<Segment> cut(Circuit circuit) {
    List<Operation> ops = circuit.ops();
    BitSet clifford = cliffordGates(circuit);
    // Odd stages are Clifford. One more wire keeps all that is not a gate in its order.
    int[] stageOn = new int[circuit.qubitCount() + 1];
    var stages = new ArrayList<List<Integer>>();
    for (int i = 0; i < ops.size(); i++) {
      Operation op = ops.get(i);
      int stage = op instanceof GateOp ? 0 : stageOn[circuit.qubitCount()];
      for (int k = 0; k < op.arity(); k++) {
        stage = Math.max(stage, stageOn[op.qubit(k)]);
      }
      stage += (stage % 2 == 1) == clifford.get(i) ? 0 : 1;
      for (int k = 0; k < op.arity(); k++) {
        stageOn[op.qubit(k)] = stage;
      }
      if (!(op instanceof GateOp)) {
        stageOn[circuit.qubitCount()] = stage;
      }
      while (stages.size() <= stage) {
        stages.add(new ArrayList<>());
      }
      stages.get(stage).add(i);
    }
    var segments = new ArrayList<Segment>();
    int[] leader = Layout.identity(circuit.qubitCount()).places();
    for (int stage = 0; stage < stages.size(); stage++) {
      if (stage % 2 == 1) {
        addConnected(circuit, stages.get(stage), leader, segments);
      } else {
        segments.add(new Segment(circuit, stages.get(stage), false));
      }
    }
    return segments;
  }

  List<Operation> ops() {
    return indices.stream().map(circuit.ops()::get).toList();
  }

  int[] sources() {
    return indices.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns what a Clifford segment does, with its qubits numbered as in an ascending list. */
  Tableau operator(int[] qubits) {
    return CliffordSynthesis.operator(
        ops().stream()
            .map(op -> ((GateOp) op).mapQubits(q -> Arrays.binarySearch(qubits, q)))
            .toList(),
        qubits.length);
  }

  /** Returns the CNOTs that a gate takes. */
  static int cnotsOf(Operation op) {
    return op instanceof GateOp gate && gate.arity() > 1 ? (gate.gate() == Gate.SWAP ? 3 : 1) : 0;
  }

  int cnots() {
    int sum = 0;
    for (int i : indices) {
      sum += cnotsOf(circuit.ops().get(i));
    }
    return sum;
  }

  /** A run of one-qubit gates counts as Clifford only as a whole, so that it splits no block. */
  private static BitSet cliffordGates(Circuit circuit) {
    List<Operation> ops = circuit.ops();
    var clifford = new BitSet(ops.size());
    for (int i = 0; i < ops.size(); i++) {
      clifford.set(
          i,
          ops.get(i) instanceof GateOp gate
              && gate.arity() > 0
              && gate.arity() <= 2
              && PauliForm.isClifford(gate));
    }
    for (boolean forwards : new boolean[] {true, false}) {
      var spoilt = new BitSet();
      for (int step = 0; step < ops.size(); step++) {
        int i = forwards ? step : ops.size() - 1 - step;
        Operation op = ops.get(i);
        boolean inRun = op.arity() == 1 && op instanceof GateOp;
        if (inRun && spoilt.get(op.qubit(0))) {
          clifford.clear(i);
        }
        for (int k = 0; k < op.arity(); k++) {
          spoilt.set(op.qubit(k), inRun && !clifford.get(i));
        }
      }
    }
    return clifford;
  }

  /** Takes a union-find forest of single qubits, and leaves it so. */
  private static void addConnected(
      Circuit circuit, List<Integer> stage, int[] leader, List<Segment> segments) {
    List<Operation> ops = circuit.ops();
    for (int i : stage) {
      Operation op = ops.get(i);
      leader[root(leader, op.qubit(0))] = root(leader, op.qubit(op.arity() - 1));
    }
    var parts = new LinkedHashMap<Integer, List<Integer>>();
    for (int i : stage) {
      parts.computeIfAbsent(root(leader, ops.get(i).qubit(0)), unused -> new ArrayList<>()).add(i);
    }
    parts.values().forEach(part -> segments.add(new Segment(circuit, part, true)));
    for (int i : stage) {
      for (int q : ops.get(i).qubits()) {
        leader[q] = q;
      }
    }
  }

  private static int root(int[] leader, int qubit) {
    int at = qubit;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }
}
