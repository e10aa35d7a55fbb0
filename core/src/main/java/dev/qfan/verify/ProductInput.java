package dev.qfan.verify;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** An input state that a counterexample can name: one of 0, 1, + and i for each qubit. */
record ProductInput(String letters) {
  static final ProductInput ZERO = new ProductInput("");

  static ProductInput random(int qubits, SplittableRandom random) {
    return new ProductInput(
        random
            .ints(qubits, 0, 6)
            .mapToObj(i -> "01++ii".substring(i, i + 1))
            .collect(Collectors.joining()));
  }

  List<GateOp> gates() {
    var gates = new ArrayList<GateOp>();
    for (int q = 0; q < letters.length(); q++) {
      if (letters.charAt(q) != '0') {
        gates.add(
            (letters.charAt(q) == '1' ? Gate.X : letters.charAt(q) == '+' ? Gate.H : Gate.SXDG)
                .on(q));
      }
    }
    return gates;
  }

  String describe() {
    return letters.isEmpty() ? "from |0>" : "from |" + letters + "> (first qubit leftmost)";
  }
}
