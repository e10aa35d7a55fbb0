package dev.qfan.simulate;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Reset;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Follows the qubits that are in a known state of their own, and the bits of known value, from the
 * start of a circuit. It takes constant time an operation, and forgets a qubit once it is
 * entangled.
 */
public final class KnownStates {
  /** For each qubit, a rotation that makes its state from |0>. */
  private final @Nullable Rotation[] states;

  private final BitSet unknownBits = new BitSet();
  private final BitSet setBits = new BitSet();
  private double drift;

  public KnownStates(int qubits, BitSet unknown) {
    states = new Rotation[qubits];
    for (int q = 0; q < qubits; q++) {
      states[q] = unknown.get(q) ? null : Rotation.IDENTITY;
    }
  }

  public @Nullable Rotation state(int qubit) {
    return states[qubit];
  }

  public boolean knowsBit(int bit) {
    return !unknownBits.get(bit);
  }

  public boolean bit(int bit) {
    return setBits.get(bit);
  }

  /** Returns the sum of all amplitudes that were taken for zero so far. */
  public double drift() {
    return drift;
  }

  public void forget(Operation op) {
    for (int k = 0; k < op.arity(); k++) {
      states[op.qubit(k)] = null;
    }
  }

  public void apply(Operation op) {
    if (op instanceof GateOp gate) {
      applyGate(reduce(gate));
    } else if (op instanceof Measure measure) {
      int value = basisValue(measure.qubit());
      unknownBits.set(measure.bit(), value < 0);
      setBits.set(measure.bit(), value == 1);
      if (value < 0) {
        forget(op);
      }
    } else if (op instanceof Reset) {
      states[op.qubit(0)] = Rotation.IDENTITY;
    } else if (op instanceof Conditional conditional
        && conditional.condition().bits().stream().allMatch(this::knowsBit)) {
      (conditional.condition().holds(this::bit) ? conditional.then() : conditional.otherwise())
          .forEach(this::apply);
    } else if (!(op instanceof Barrier || op instanceof Delay)) {
      forget(op);
      op.forEachBitWritten(unknownBits::set);
    }
  }

  /**
   * Returns a gate on fewer qubits that does the same here, or null for none; otherwise the gate
   * itself.
   */
  public @Nullable GateOp reduce(GateOp gate) {
    if (gate.arity() < 2) {
      return gate.arity() == 0 ? null : gate;
    }
    for (int k = 0; k < gate.controls(); k++) {
      int value = basisValue(gate.qubit(k));
      if (value >= 0) {
        return value == 0 ? null : reduce(gate.on(without(gate.qubits(), k)));
      }
    }
    if (gate.gate().qubits() == 1 && gate.isConstant()) {
      return kickBack(gate);
    }
    if (gate.gate().qubits() == 2 && gate.gate().axis() != Pauli.I) {
      return halve(gate);
    }
    if (gate.gate() == Gate.SWAP) {
      Rotation first = states[gate.target()];
      Rotation second = states[gate.qubit(gate.arity() - 1)];
      return first != null && second != null && keepsZero(first.then(second.inverse()))
          ? null
          : gate;
    }
    return gate;
  }

  /** A target in an eigenstate only puts a phase on the controls. */
  private @Nullable GateOp kickBack(GateOp gate) {
    Rotation state = states[gate.target()];
    if (state == null || !keepsZero(state.then(gate.rotation()).then(state.inverse()))) {
      return gate;
    }
    Matrix seen = state.inverse().matrix().times(gate.targetMatrix()).times(state.matrix());
    double phase = Math.atan2(seen.im(0, 0), seen.re(0, 0));
    int[] controls = without(gate.qubits(), gate.controls());
    if (Math.abs(phase) < 1e-12) {
      return null;
    }
    return reduce(PI - Math.abs(phase) < 1e-12 ? Gate.Z.on(controls) : Gate.P.by(phase, controls));
  }

  /** A rotation of two qubits, one of them in an eigenstate, turns only the other. */
  private @Nullable GateOp halve(GateOp gate) {
    Pauli axis = gate.gate().axis();
    for (int k = gate.controls(); k < gate.arity(); k++) {
      Rotation state = states[gate.qubit(k)];
      if (state != null && isNegligible(offPoles(state, axis))) {
        return reduce(
            Gate.rotation(axis)
                .by(gate.angle(0).times(Math.signum(state.pole(axis))), without(gate.qubits(), k)));
      }
    }
    return gate;
  }

  private void applyGate(@Nullable GateOp gate) {
    if (gate == null) {
      return;
    }
    Rotation first = states[gate.qubit(0)];
    if (gate.is(Gate.SWAP, 0)) {
      states[gate.qubit(0)] = states[gate.qubit(1)];
      states[gate.qubit(1)] = first;
    } else if (first != null && gate.arity() == 1 && gate.isConstant()) {
      states[gate.qubit(0)] = first.then(gate.rotation()).normalised();
    } else {
      forget(gate);
    }
  }

  /** Returns 0 or 1 for a qubit in that state, and otherwise -1. */
  private int basisValue(int qubit) {
    Rotation state = states[qubit];
    if (state == null) {
      return -1;
    }
    return keepsZero(state)
        ? 0
        : isNegligible(state.w() * state.w() + state.z() * state.z()) ? 1 : -1;
  }

  private boolean keepsZero(Rotation rotation) {
    return isNegligible(rotation.offAxis(Pauli.Z));
  }

  private boolean isNegligible(double infidelity) {
    if (infidelity >= Rotation.NEGLIGIBLE) {
      return false;
    }
    drift += Math.sqrt(infidelity);
    return true;
  }

  /** Returns the infidelity of a state to the nearer eigenstate of a Pauli, where that is small. */
  private static double offPoles(Rotation state, Pauli axis) {
    double first = state.pole(axis == Pauli.X ? Pauli.Y : Pauli.X);
    double second = state.pole(axis == Pauli.Z ? Pauli.Y : Pauli.Z);
    return (first * first + second * second) / 4;
  }

  private static int[] without(int[] qubits, int position) {
    int[] rest = Arrays.copyOf(qubits, qubits.length - 1);
    System.arraycopy(qubits, position + 1, rest, position, rest.length - position);
    return rest;
  }
}
