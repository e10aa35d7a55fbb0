package dev.qfan.verify;

import dev.qfan.algebra.CliffordSink;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.PauliRotation;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The parity of some final bits, carried back through a circuit in the Heisenberg picture. At each
 * point, -1 to the power of that parity is a signed Pauli string times the same for the bits that
 * are already written.
 */
final class Detector {
  private final BitSet bits = new BitSet();
  private PauliString observable;

  Detector(List<Integer> parity, int qubits) {
    parity.forEach(bits::flip);
    observable = PauliString.identity(qubits);
  }

  /** Returns whether the observable has an X or a Y on a qubit. */
  boolean flips(int qubit) {
    return observable.hasX(qubit);
  }

  /** At the start, where all bits are 0: returns whether the parity is even for every input. */
  boolean isEven(BitSet unknown) {
    for (int q = observable.nextQubit(0); q >= 0; q = observable.nextQubit(q + 1)) {
      if (observable.hasX(q) || unknown.get(q)) {
        return false;
      }
    }
    return !observable.isNegative();
  }

  /** Moves to before an operation, and returns false if the parity has no such form there. */
  boolean stepBack(Operation op) {
    if (op instanceof Measure measure) {
      if (bits.get(measure.bit())) {
        bits.clear(measure.bit());
        observable.multiplyBy(single(measure.qubit(), Pauli.Z));
      }
      return !flips(measure.qubit());
    }
    if (op instanceof Reset reset) {
      boolean diagonal = !flips(reset.qubit());
      observable.set(reset.qubit(), Pauli.I);
      return diagonal;
    }
    if (op instanceof Barrier || op instanceof Delay || isApartFrom(op)) {
      return true;
    }
    if (op instanceof Conditional branch) {
      return stepBackBranches(branch);
    }
    return stepBackGates(op instanceof Pulse pulse ? pulse.gates() : List.of(op));
  }

  private boolean isApartFrom(Operation op) {
    var written = new BitSet();
    op.forEachBitWritten(written::set);
    return !written.intersects(bits)
        && Arrays.stream(op.qubits()).allMatch(q -> observable.get(q) == Pauli.I);
  }

  /** The branches may differ in the sign alone, which then depends on the condition's bits. */
  private boolean stepBackBranches(Conditional conditional) {
    PauliString after = observable.copy();
    boolean zerosHold = conditional.condition().holds(bit -> false);
    boolean passes = stepBackGates(zerosHold ? conditional.otherwise() : conditional.then());
    PauliString other = observable;
    observable = after;
    passes &= stepBackGates(zerosHold ? conditional.then() : conditional.otherwise());
    if (observable.equals(other)) {
      return passes;
    }
    conditional.condition().bits().forEach(bits::flip);
    return passes && observable.hasFactorsOf(other) && conditional.condition().isLinear();
  }

  private boolean stepBackGates(List<? extends Operation> ops) {
    var undoing = new Undoing();
    for (int i = ops.size() - 1; i >= 0; i--) {
      if (!(ops.get(i) instanceof GateOp gate) || gate.controls() > PauliForm.MAX_CONTROLS) {
        return false;
      }
      new PauliForm(undoing, undoing::rotate).spell(gate.inverse());
    }
    return undoing.commutes;
  }

  private PauliString single(int qubit, Pauli pauli) {
    return PauliString.single(observable.qubits(), qubit, pauli);
  }

  /** Carries the observable forwards through the pieces of a gate's inverse. */
  private final class Undoing implements CliffordSink {
    boolean commutes = true;

    void rotate(PauliRotation rotation) {
      PauliString axis = PauliString.identity(observable.qubits());
      for (int k = 0; k < rotation.weight(); k++) {
        axis.set(rotation.qubit(k), rotation.axis(k));
      }
      commutes &= observable.commutesWith(axis);
    }

    @Override
    public void turn(Pauli axis, int qubit, int quarters) {
      observable.pullBackThrough(single(qubit, axis), -quarters);
    }

    @Override
    public void h(int qubit) {
      s(qubit);
      turn(Pauli.X, qubit, 1);
      s(qubit);
    }

    @Override
    public void s(int qubit) {
      turn(Pauli.Z, qubit, 1);
    }

    @Override
    public void cx(int control, int target) {
      s(control);
      turn(Pauli.X, target, 1);
      observable.pullBackThrough(single(control, Pauli.Z).set(target, Pauli.X), 1);
    }
  }
}
