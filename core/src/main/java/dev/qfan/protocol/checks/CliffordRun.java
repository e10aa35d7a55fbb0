package dev.qfan.protocol.checks;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import java.util.BitSet;
import java.util.List;

/**
 * One shot of a circuit from |0>, without its non-Clifford rotations. A check commutes with those
 * and does not depend on the input, so its parity here is its parity in every shot.
 */
final class CliffordRun {
  private final Tableau state;
  private final PauliForm cliffords;
  private final BitSet bits = new BitSet();

  CliffordRun(int qubits, List<Operation> ops) {
    state = new Tableau(qubits);
    cliffords = new PauliForm(state, rotation -> {});
    ops.forEach(this::apply);
  }

  boolean isOdd(List<Integer> parity) {
    return parity.stream().filter(bits::get).count() % 2 == 1;
  }

  /** Returns the angle from |+> of a qubit that ends on the equator, in quarters of a circle. */
  int quartersFromPlus(int qubit) {
    int x = state.expectation(PauliString.single(state.qubits(), qubit, Pauli.X));
    int y = state.expectation(PauliString.single(state.qubits(), qubit, Pauli.Y));
    if (x == 0 && y == 0) {
      throw new IllegalStateException("the ancilla on qubit " + qubit + " ends entangled");
    }
    return x == 0 ? y : 1 - x;
  }

  private void apply(Operation op) {
    if (op instanceof GateOp gate) {
      cliffords.spell(gate);
    } else if (op instanceof Pulse pulse) {
      pulse.gates().forEach(cliffords::spell);
    } else if (op instanceof Measure measure) {
      bits.set(measure.bit(), state.measure(measure.qubit(), false));
    } else if (op instanceof Reset reset) {
      state.reset(reset.qubit(), false);
    } else if (op instanceof Conditional branch) {
      (branch.condition().holds(bits::get) ? branch.then() : branch.otherwise())
          .forEach(this::apply);
    }
  }
}
