package dev.qfan.simulate.frame;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.simulate.shot.UnsuitableException;
import java.util.ArrayList;
import java.util.List;

/**
 * The run from which all shots differ: a Clifford unitary, applied to a register of a few qubits
 * and to |0> on all others. The register gains a qubit when a rotation needs one, and loses one
 * when a measurement reads it.
 */
final class ReferenceRun {
  final Tableau gates;
  private final List<Instruction> program;
  private final int mostInRegister;
  private final RotationSums turns = new RotationSums();
  private final List<Integer> register = new ArrayList<>();

  /** Z on each qubit outside the register. */
  private final PauliString zeros;

  private int widest;
  private boolean twirls;

  ReferenceRun(int qubits, int mostInRegister, List<Instruction> program) {
    this.program = program;
    this.mostInRegister = mostInRegister;
    gates = new Tableau(qubits);
    zeros = PauliString.identity(qubits);
    for (int q = 0; q < qubits; q++) {
      zeros.set(q, Pauli.Z);
    }
  }

  int widest() {
    return widest;
  }

  boolean twirls() {
    return twirls;
  }

  void rotate(PauliString axis, double angle) {
    PauliString before = gates.pullBack(axis);
    int pivot = before.firstFlipOf(zeros);
    if (pivot >= 0) {
      admit(pivot, before);
    }
    precess(axis, angle, 0, 0);
  }

  /** As {@link #rotate}, for noise, which is twirled sooner than widen the register. */
  void precess(PauliString axis, double angle, double spread, int qubit) {
    PauliString before = gates.pullBack(axis).dropZ(zeros);
    if (!before.isIdentity()) {
      boolean exact = before.firstFlipOf(zeros) < 0;
      twirls |= !exact;
      program.add(
          turns.add(
              axis,
              before,
              exact ? inRegister(RotationSums.unsigned(before)) : null,
              angle,
              spread,
              qubit));
    }
  }

  /** Collapses a qubit, and returns its value in the reference. Each shot's frame has the rest. */
  boolean measure(int qubit) {
    PauliString observable = gates.pullBack(qubit, Pauli.Z);
    turns.close(key -> !key.commutesWith(observable));
    int pivot = observable.firstFlipOf(zeros);
    if (pivot >= 0) {
      rebase(List.of(between(observable, pivot)));
    } else if (!observable.copy().dropZ(zeros).isIdentity()) {
      readRegister(observable.copy().dropZ(zeros));
    }
    return gates.pullBack(qubit, Pauli.Z).isNegative();
  }

  /** Takes a qubit in, after a Clifford that it controls has moved the whole axis onto it. */
  private void admit(int pivot, PauliString axis) {
    if (register.size() == mostInRegister) {
      throw new UnsuitableException(
          mostInRegister == 0
              ? "it has gates that are not Clifford"
              : "its rotations involve more than "
                  + mostInRegister
                  + " independent qubits at once");
    }
    PauliString rest = RotationSums.unsigned(axis.copy().set(pivot, Pauli.I));
    rebase(List.of(rest, rest.copy().set(pivot, Pauli.Z).negate()));
    zeros.set(pivot, Pauli.I);
    register.add(pivot);
    widest = Math.max(widest, register.size());
    program.add(batch -> batch.registers.grow());
  }

  /** Turns the observable into the Z of one qubit, which is measured and leaves the register. */
  private void readRegister(PauliString observable) {
    turns.close(
        key ->
            key.copy().dropZ(zeros).firstFlipOf(zeros) < 0
                || register.stream().anyMatch(q -> key.get(q) != Pauli.I));
    int pivot = observable.nextQubit(0);
    if (!observable.hasX(pivot)) {
      PauliString tilt = PauliString.single(zeros.qubits(), pivot, Pauli.X);
      turnRegister(tilt);
      observable.pullBackThrough(tilt, 1);
    }
    turnRegister(between(observable, pivot));
    int position = register.indexOf(pivot);
    register.remove(position);
    zeros.set(pivot, Pauli.Z);
    PauliString flip = gates.pushForward(PauliString.single(zeros.qubits(), pivot, Pauli.X));
    program.add(
        batch -> batch.frames.apply(flip, batch.registers.measure(position, batch.frames.random)));
  }

  /** Gives the gates a quarter turn, and the register the opposite one. */
  private void turnRegister(PauliString axis) {
    gates.prependTurn(axis, 1);
    Registers.Axis narrow = inRegister(axis);
    program.add(batch -> batch.registers.rotate(narrow, shot -> -Math.PI / 2));
  }

  private void rebase(List<PauliString> quarterTurns) {
    quarterTurns.forEach(axis -> gates.prependTurn(axis, 1));
    turns.rename(
        key -> {
          quarterTurns.forEach(axis -> key.pullBackThrough(axis, 1));
          return key.dropZ(zeros);
        });
  }

  /**
   * Returns the axis of the quarter turn that relates an observable to the Z of a qubit that it
   * flips.
   */
  private PauliString between(PauliString observable, int pivot) {
    return observable
        .copy()
        .multiplyBy(PauliString.single(zeros.qubits(), pivot, Pauli.Z))
        .timesI(1);
  }

  private Registers.Axis inRegister(PauliString axis) {
    int flips = 0;
    int signs = 0;
    for (int k = 0; k < register.size(); k++) {
      flips |= axis.hasX(register.get(k)) ? 1 << k : 0;
      signs |= axis.hasZ(register.get(k)) ? 1 << k : 0;
    }
    return new Registers.Axis(flips, signs, axis.powerOfI() + Integer.bitCount(flips & signs));
  }
}
