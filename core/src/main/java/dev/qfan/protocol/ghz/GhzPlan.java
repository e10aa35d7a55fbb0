package dev.qfan.protocol.ghz;

import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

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

  /** Returns what follows the Hadamard. A rest is a delay, which keeps basis changes out of the wait. */
public List<Operation> copying(Device device) {
  var ops = new ArrayList<Operation>();
  for (Step step : steps) {
    ops.add(GateOp.cx(step.control, step.target));
    if (device.ticksIn(step.restNs) > 0) { ops.add(new Delay(step.target, device.ticksIn(step.restNs), true)); }
  }
  return ops;
}

/** Returns the gates that first reach each data qubit. If the data are connected, these make the state without flags. */
public List<GateOp> bareTree() {
  var gates = new ArrayList<>(List.of(Gate.H.on(root)));
  var waiting = new HashSet<>(data);
  waiting.remove(root);
  steps.stream().filter(step -> waiting.remove(step.target)).forEachOrdered(step -> gates.add(GateOp.cx(step.control, step.target)));
  return gates;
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
