package dev.qfan.protocol.ghz;

import static java.util.Objects.requireNonNull;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A GHZ preparation on device qubits: a Hadamard on the root, then CNOTs. Each CNOT comes from a
 * qubit that holds the state, so it brings its target into the state or returns it to |0>.
 *
 * @param data the qubits that end in the GHZ state, ascending
 * @param flags the qubits that end in |0> unless there was a fault, ascending
 * @param unseenFaults the expected harmful faults per shot that raise no flag
 * @param seenFaults the expected faults per shot that raise one
 */
public record GhzPlan(
    int root,
    List<Step> steps,
    List<Integer> data,
    List<Integer> flags,
    double unseenFaults,
    double seenFaults,
    int depth) {

  /** A CNOT, after which the target may rest in |0> for {@code restNs} until it joins again. */
  public record Step(int control, int target, double restNs) {}

  public GhzPlan {
    steps = List.copyOf(steps);
    data = List.copyOf(data);
    flags = List.copyOf(flags);
  }

  /**
   * Returns what follows the Hadamard. A rest is a delay, which keeps basis changes out of the
   * wait.
   */
  public List<Operation> copying(Device device) {
    var ops = new ArrayList<Operation>();
    for (Step step : steps) {
      ops.add(GateOp.cx(step.control, step.target));
      if (device.ticksIn(step.restNs) > 0) {
        ops.add(device.clock().delay(step.target, device.ticksIn(step.restNs)));
      }
    }
    return ops;
  }

  /**
   * Returns gates that take the state back to |0>, and leave each flag as it is. They undo the tree
   * that first reached each qubit; a flag inside that tree first takes a copy of the state again.
   */
  public List<GateOp> undoing() {
    var neighbours = new HashMap<Integer, List<Integer>>(Map.of(root, new ArrayList<>()));
    for (Step step : steps) {
      if (neighbours.putIfAbsent(step.target, new ArrayList<>(List.of(step.control))) == null) {
        requireNonNull(neighbours.get(step.control)).add(step.target);
      }
    }
    int top =
        data.contains(root)
            ? root
            : steps.stream().map(Step::target).filter(data::contains).findFirst().orElseThrow();
    var growth = new ArrayList<GateOp>();
    grow(top, -1, neighbours, growth);
    List<GateOp> copies = growth.stream().filter(gate -> flags.contains(gate.target())).toList();
    return Operations.concat(
        copies, Operations.inverse(Operations.concat(List.of(Gate.H.on(top)), growth)));
  }

  /**
   * Adds the CNOTs that reach the data beyond a qubit, and returns whether it or anything there is
   * data.
   */
  private boolean grow(
      int qubit, int parent, Map<Integer, List<Integer>> neighbours, List<GateOp> gates) {
    int before = gates.size();
    for (int next : requireNonNull(neighbours.get(qubit))) {
      int at = gates.size();
      if (next != parent && grow(next, qubit, neighbours, gates)) {
        gates.add(at, GateOp.cx(qubit, next));
      }
    }
    return gates.size() > before || data.contains(qubit);
  }

  /** Returns the fidelity after post-selection, to first order in the faults. */
  public double fidelity() {
    return Math.exp(-unseenFaults);
  }

  /** Returns the share of shots in which no flag rises, to first order in the faults. */
  public double kept() {
    return Math.exp(-seenFaults);
  }
}
