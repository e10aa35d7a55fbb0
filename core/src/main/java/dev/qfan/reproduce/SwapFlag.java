package dev.qfan.reproduce;

import dev.qfan.circuit.GateOp;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The type 1 flag of Liao et al.: a parity check on two coupled qubits of a GHZ state, of which
 * only the nearer touches the ancilla. One SWAP brings the other's value there, and need not be
 * undone, since the state is symmetric.
 */
record SwapFlag(int ancilla, int near, int far) {
  List<GateOp> gates() {
    return List.of(
        GateOp.cx(near, ancilla),
        GateOp.cx(near, far),
        GateOp.cx(far, near),
        GateOp.cx(near, far),
        GateOp.cx(near, ancilla));
  }

  /**
   * Finds flags on separate pairs of a state's qubits, at most so many, spread evenly over the
   * list.
   *
   * @param taken the qubits that cannot be ancillas
   */
  static List<SwapFlag> beside(List<Integer> state, List<Integer> taken, Device device, int most) {
    var used = new BitSet();
    var flags = new ArrayList<SwapFlag>();
    for (int near : state) {
      int ancilla = -1;
      int far = -1;
      for (int other : device.neighbours(near)) {
        if (!used.get(other) && state.contains(other)) {
          far = other;
        } else if (!used.get(other) && !taken.contains(other)) {
          ancilla = other;
        }
      }
      if (!used.get(near) && ancilla >= 0 && far >= 0) {
        flags.add(new SwapFlag(ancilla, near, far));
        IntStream.of(ancilla, near, far).forEach(used::set);
      }
    }
    int count = Math.min(most, flags.size());
    return IntStream.range(0, count)
        .mapToObj(i -> flags.get((2 * i + 1) * flags.size() / (2 * count)))
        .toList();
  }
}
