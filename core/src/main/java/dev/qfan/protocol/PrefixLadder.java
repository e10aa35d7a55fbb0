package dev.qfan.protocol;

import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.List;

/**
 * A CNOT ladder where all qubits are coupled. A ladder leaves the running parity on each qubit,
 * which Brent and Kung's prefix network does in twice the gates and a logarithmic depth.
 */
public final class PrefixLadder {
  private PrefixLadder() {}

  /** Returns the equal of CNOTs from each of some qubits to the next. */
  public static Gadget on(List<Integer> qubits) {
    var gates = new ArrayList<GateOp>();
    for (int span = 1; span < qubits.size(); span *= 2) {
      addLayer(qubits, 2 * span - 1, span, gates);
    }
    for (int span = Integer.highestOneBit(qubits.size()); span > 0; span /= 2) {
      addLayer(qubits, 3 * span - 1, span, gates);
    }
    return Gadget.of(gates);
  }

  private static void addLayer(List<Integer> qubits, int first, int span, List<GateOp> gates) {
    for (int i = first; i < qubits.size(); i += 2 * span) {
      gates.add(GateOp.cx(qubits.get(i - span), qubits.get(i)));
    }
  }
}
