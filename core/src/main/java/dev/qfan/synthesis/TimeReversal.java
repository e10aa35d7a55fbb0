package dev.qfan.synthesis;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliSpan;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.synthesis.PauliNetwork.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Controls a row of rotations that reads the same backwards, as a Trotter formula of even order
 * does, without controlling any of them. The second half is written to undo the first. A Pauli
 * string that anticommutes with a rotation reverses its time, so controlled Paulis around the
 * second half make it go on instead. One string serves as many rotations as it can.
 */
final class TimeReversal {
  /** Angles this close, as a share of their size, differ only by rounding. */
  private static final double ROUNDING = 1e-14;

  private final int control;
  private final List<GateOp> gates = new ArrayList<>();

  /** The product of the controlled Paulis so far. */
  private PauliString reverser;

  private Angle phase;

  private TimeReversal(int control, int qubits, Angle phase) {
    this.control = control;
    this.phase = phase;
    reverser = PauliString.identity(qubits);
  }

  /** Returns some gates under a control, global phase included, if they are such a row. */
  static Optional<List<GateOp>> controlled(List<GateOp> gates, int control) {
    int[] qubits = Operations.qubits(gates);
    Optional<BitSet> frames = CliffordFrames.find(gates);
    if (frames.isEmpty() || qubits.length == 0 || qubits.length > CliffordFrames.MOST_QUBITS) {
      return Optional.empty();
    }
    var frame = new Tableau(qubits[qubits.length - 1] + 1);
    var rotations = new ArrayList<Term>();
    Angle phase = Angle.ZERO;
    for (int i = 0; i < gates.size(); i++) {
      GateOp gate = gates.get(i);
      if (frames.get().get(i)) {
        PauliForm.applyClifford(gate, frame);
      } else if (gate.arity() == 0) {
        phase = phase.plus(gate.angle(0));
      } else if (CliffordFrames.isRotation(gate)) {
        PauliString axis = PauliString.identity(frame.qubits());
        for (int qubit : gate.qubits()) {
          frame.multiplyByPullBack(axis, qubit, gate.gate().axis());
        }
        rotations.add(Term.signed(axis, gate.angle(0)));
      } else {
        return Optional.empty();
      }
    }
    return rotations.size() > 2 && isPalindrome(rotations)
        ? Optional.of(new TimeReversal(control, frame.qubits(), phase).write(firstHalf(rotations)))
        : Optional.empty();
  }

  private static boolean isPalindrome(List<Term> rotations) {
    for (int i = 0, j = rotations.size() - 1; i < j; i++, j--) {
      Angle angle = rotations.get(i).angle();
      if (!rotations.get(i).axis().equals(rotations.get(j).axis())
          || size(angle.plus(rotations.get(j).angle().negated())) > ROUNDING * size(angle)) {
        return false;
      }
    }
    return true;
  }

  private static double size(Angle angle) {
    return Math.abs(angle.constant())
        + angle.terms().values().stream().mapToDouble(Math::abs).sum();
  }

  private static List<Term> firstHalf(List<Term> rotations) {
    var half = new ArrayList<>(rotations.subList(0, rotations.size() / 2));
    if (rotations.size() % 2 == 1) {
      Term middle = rotations.get(half.size());
      half.add(new Term(middle.axis(), middle.angle().times(0.5)));
    }
    return half;
  }

  private List<GateOp> write(List<Term> half) {
    half.forEach(rotation -> gates.addAll(rotation.gates()));
    for (int next = half.size() - 1; next >= 0; ) {
      var run = new PauliSpan();
      int end = next;
      while (end >= 0 && run.add(half.get(end).axis(), true)) {
        end--;
      }
      changeReverser(run.witness(reverser));
      for (; next > end; next--) {
        gates.addAll(new Term(half.get(next).axis(), half.get(next).angle().negated()).gates());
      }
    }
    changeReverser(PauliString.identity(reverser.qubits()));
    gates.addAll(ControlledColumn.phaseGate(phase, control));
    return gates;
  }

  /** Writes one fan-out, which undoes the last string and applies the next. */
  private void changeReverser(PauliString next) {
    PauliString change = next.copy().multiplyBy(reverser);
    phase = phase.plus(change.powerOfI() * Math.PI / 2);
    for (int q = change.nextQubit(0); q >= 0; q = change.nextQubit(q + 1)) {
      Pauli axis = change.get(q);
      gates.add((axis == Pauli.X ? Gate.X : axis == Pauli.Y ? Gate.Y : Gate.Z).on(control, q));
    }
    reverser = next;
  }
}
