package dev.qfan.compile.route;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** A task's circuit as the router sees it. Immutable, and shared by all trials. */
public final class Graph {
  /** A circuit with more nodes than this for each qubit is long. */
  private static final int LONG = 11;

  private final Task task;
  private final int[] placed;
  final List<Node> nodes;
  private final List<Node> scheduled;
  final Dependencies forward;
  final Dependencies backward;

  /** For each node and wire, the group that it belongs to there. */
  final int[][] groups;

  final Commutation commutation;

  /** The measurements that nothing follows. They wait until all qubits have stopped moving. */
  final BitSet closing = new BitSet();

  /** For each qubit, how often it is measured at the end. */
  final int[] readouts;

  /** For each qubit, the first group on it. */
  final int[] firstGroup;

  final BitSet userBits;
  final boolean measuresForUser;

  /** Builds the graph; with {@code trees}, fan-outs and parity rotations run over trees. */
  public Graph(Task task, boolean trees) {
    this.task = task;
    Circuit circuit = task.circuit();
    commutation = new Commutation(circuit);
    BitSet placedSet = task.placed();
    placed = placedSet.stream().toArray();
    userBits = circuit.userBits();
    readouts = new int[circuit.qubitCount()];
    firstGroup = new int[commutation.wireCount()];
    var written = new BitSet();
    var followed = new BitSet();
    for (int i = circuit.size() - 1; i >= 0; i--) {
      Operation op = circuit.ops().get(i);
      if (op instanceof Measure m && !followed.get(m.qubit()) && commutation.next(i, 1) < 0) {
        closing.set(i);
        readouts[m.qubit()]++;
      }
      for (int k = 0; k < commutation.positions(i); k++) {
        firstGroup[commutation.wire(i, k)] = commutation.group(i, k);
        followed.set(
            commutation.wire(i, k), followed.get(commutation.wire(i, k)) || !closing.get(i));
      }
      if (!(op instanceof GateOp)) {
        op.forEachBitWritten(written::set);
      }
    }
    measuresForUser = written.intersects(userBits);

    nodes = NodeFinder.find(commutation, task.device(), placedSet, closing, trees);
    int[][] wires = new int[nodes.size()][];
    groups = new int[nodes.size()][];
    for (Node node : nodes) {
      wires[node.id] = wiresOf(node);
      groups[node.id] = new int[wires[node.id].length];
      for (int k = 0; k < wires[node.id].length; k++) {
        groups[node.id][k] = groupOf(node, wires[node.id][k]);
      }
    }
    scheduled = hasTrees() ? nodes : shortestOrder(wires);
    forward = new Dependencies(scheduled, wires, groups, commutation.wireCount());
    var reversed = new ArrayList<>(scheduled);
    Collections.reverse(reversed);
    backward = new Dependencies(reversed, wires, groups, commutation.wireCount());
  }

  public Task task() {
    return task;
  }

  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the nodes in the shallowest order found, which is as written if none beats that. */
  public List<Node> scheduled() {
    return scheduled;
  }

  public int qubitCount() {
    return readouts.length;
  }

  /** Returns the qubits that need a place. Do not change the array. */
  public int[] placed() {
    return placed;
  }

  public int readouts(int qubit) {
    return readouts[qubit];
  }

  /** Returns whether a result still depends on a qubit when the circuit ends. */
  public boolean waitsForEnd(int qubit) {
    return readouts[qubit] > 0 || !measuresForUser;
  }

  /** Returns the entangling layers that the circuit would take if nothing had to be routed. */
  public int depth() {
    return forward.depth;
  }

  /**
   * Returns whether a spoke is a CNOT onto a qubit in |0>, if it runs before the gates that it
   * commutes with there.
   */
  public boolean hasFreshTarget(Node spoke) {
    int target = spoke.qubits[1];
    return groups[spoke.id][1] == firstGroup[target]
        && !task.unknown().get(target)
        && ControlledPauli.axisOn(spoke.op, target) == Pauli.X;
  }

  /** Returns roughly what share of the entangling gates turn by other than a right angle. */
  double rotationShare() {
    double rotations = 0;
    double all = 1;
    for (Node node : nodes) {
      all += node.cnots;
      boolean turns = node.kind == Node.Kind.PAIR && !ControlledPauli.is(node.op);
      rotations += turns ? node.cnots : 0;
    }
    return rotations / all;
  }

  /** Returns whether the qubits meet so often that where they started is soon forgotten. */
  public boolean isLong() {
    return nodes.size() > LONG * placed.length;
  }

  public boolean hasTrees() {
    for (Node node : nodes) {
      if (node.kind == Node.Kind.SPOKE || node.kind == Node.Kind.GADGET) {
        return true;
      }
    }
    return false;
  }

  private List<Node> shortestOrder(int[][] wires) {
    int[] durations = nodes.stream().mapToInt(node -> 1 + 1000 * node.cnots).toArray();
    int[] order =
        new CommutingSchedule(wires, groups, durations, commutation.wireCount()).shortest();
    return Arrays.stream(order).mapToObj(nodes::get).toList();
  }

  private int[] wiresOf(Node node) {
    int source = node.sources[0];
    int bits = commutation.positions(source) - commutation.ops().get(source).arity();
    int[] wires = Arrays.copyOf(node.qubits, node.qubits.length + bits);
    for (int k = 0; k < bits; k++) {
      wires[node.qubits.length + k] = commutation.wire(source, node.op.arity() + k);
    }
    return wires;
  }

  /**
   * Returns a node's group on a wire. A node that spans several commutes with nothing, so it takes
   * a number of its own.
   */
  private int groupOf(Node node, int wire) {
    int group = -1;
    for (int source : node.sources) {
      int position = commutation.position(source, wire);
      if (position >= 0) {
        if (group >= 0 && group != commutation.group(source, position)) {
          return commutation.groupCount() + node.id;
        }
        group = commutation.group(source, position);
      }
    }
    return group;
  }
}
