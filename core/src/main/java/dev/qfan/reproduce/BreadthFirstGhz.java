package dev.qfan.reproduce;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.device.Device;
import dev.qfan.error.InputException;
import dev.qfan.experiment.design.CircuitUnderTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The GHZ state of Liao et al. It grows breadth first, and a qubit that lies between two of its
 * branches is a type 0 flag.
 */
final class BreadthFirstGhz {
  private final Device device;
  private final List<Integer> data = new ArrayList<>();
  private final List<Integer> flags = new ArrayList<>();
  private final List<GateOp> growth = new ArrayList<>();
  private final List<GateOp> checks = new ArrayList<>();

  private BreadthFirstGhz(Device device, int root, int size, int mostFlags) {
    this.device = device;
    data.add(root);
    growth.add(Gate.H.on(root));
    for (int i = 0; i < data.size(); i++) {
      for (int next : device.neighbours(data.get(i))) {
        if (data.contains(next) || flags.contains(next)) {
          continue;
        }
        int[] beside = Arrays.stream(device.neighbours(next)).filter(data::contains).toArray();
        if (beside.length > 1 && flags.size() < mostFlags) {
          flags.add(next);
          checks.addAll(List.of(GateOp.cx(beside[0], next), GateOp.cx(beside[1], next)));
        } else if (data.size() < size) {
          growth.add(GateOp.cx(data.get(i), next));
          data.add(next);
        }
      }
    }
  }

  /** Starts from the root that gives the most flags, and among those the least gate error. */
  static BreadthFirstGhz on(Device device, int size, int mostFlags) {
    return IntStream.range(0, device.size())
        .mapToObj(root -> new BreadthFirstGhz(device, root, size, mostFlags))
        .filter(tree -> tree.data.size() == size)
        .min(
            Comparator.<BreadthFirstGhz>comparingInt(tree -> -tree.flags.size())
                .thenComparingDouble(BreadthFirstGhz::gateError))
        .orElseThrow(
            () ->
                new InputException(
                    device.name(),
                    "it has no room for the paper's GHZ state of " + size + " qubits",
                    "choose a larger device, or another claim"));
  }

  int flagCount() {
    return flags.size();
  }

  /** Returns type 1 flags that fit around the state. */
  List<SwapFlag> swapFlags(int most) {
    return SwapFlag.beside(data, flags, device, most);
  }

  /** Returns the preparation with all its type 0 flags, and these of type 1. */
  CircuitUnderTest with(List<SwapFlag> more) {
    var ops = new ArrayList<Operation>(Operations.concat(growth, checks));
    more.forEach(flag -> ops.addAll(flag.gates()));
    List<Integer> ancillas =
        Operations.concat(flags, more.stream().map(SwapFlag::ancilla).toList());
    return new CircuitUnderTest(ops, data, data, List.of(), ancillas, "a breadth-first tree");
  }

  List<GateOp> inverse() {
    return Operations.inverse(growth);
  }

  private double gateError() {
    return Operations.concat(growth, checks).stream()
        .filter(gate -> gate.arity() == 2)
        .mapToDouble(gate -> device.bestCoupler(gate.qubit(0), gate.qubit(1)).calibration().error())
        .sum();
  }
}
