package dev.qfan.protocol.flags;

import dev.qfan.algebra.CliffordSink;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.PauliRotation;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import java.util.Arrays;

/**
 * What an X or a Z on each qubit, or a flip of each bit, would change by the end of a circuit. It
 * is carried backwards, one operation at a time. This is the one model of what a flag or a parity
 * check sees.
 *
 * <p>Each effect is a row of words, whose bits stand for whatever the caller watches: results, and
 * detectors such as flags. A fault that does not commute with a non-Clifford operation counts as
 * flipping a result, and a detector that does not is no longer relied on for earlier faults.
 */
public final class Sensitivities {
  /** Gives rows their meaning, and hears where a detector cannot pass. */
  public interface Listener {
    /**
     * Returns the row of a further result.
     *
     * @param matters false for a rotation whose angle changes nothing that is watched
     */
    long[] newResult(boolean matters);

    /** Hears the row of a Z that leaves the state as it is, as after a measurement. */
    default void harmless(long[] row) {}

    /** Hears a row whose detectors do not commute with a non-Clifford operation. */
    default void blocked(long[] row) {}
  }

  private final int width;
  private final long[][] x;
  private final long[][] z;
  private final long[][] bits;
  private final long[] unreliable;
  private final Listener listener;
  private final PauliForm pieces = new PauliForm(new Conjugation(), this::stepBackRotation);

  /** Starts at the end of a circuit, where nothing matters yet. Rows have {@code width} words. */
  public Sensitivities(int qubits, int bitCount, int width, Listener listener) {
    this.width = width;
    this.x = new long[qubits][width];
    this.z = new long[qubits][width];
    this.bits = new long[bitCount][width];
    this.unreliable = new long[width];
    this.listener = listener;
  }

  /** Returns the live row of an X on a qubit. */
  public long[] x(int qubit) {
    return x[qubit];
  }

  /** Returns the live row of a Z on a qubit. */
  public long[] z(int qubit) {
    return z[qubit];
  }

  /** Returns the live row of a flip of a bit. */
  public long[] bit(int bit) {
    return bits[bit];
  }

  /** Returns a row that marks the detectors that may or may not notice a fault here. */
  public long[] unreliable() {
    return unreliable;
  }

  /** Makes every Pauli on the qubit, at this point, flip a result. */
  void watchQubit(int qubit) {
    xor(x[qubit], listener.newResult(true));
    xor(z[qubit], listener.newResult(true));
  }

  void watchBit(int bit) {
    xor(bits[bit], listener.newResult(true));
  }

  /** Notes that the qubit is in a state of the Z basis at this point. */
  public void settle(int qubit) {
    listener.harmless(z[qubit]);
    Arrays.fill(z[qubit], 0);
  }

  /** Moves from just after an operation to just before it. */
  public void stepBack(Operation op) {
    if (op instanceof GateOp gate) {
      stepBackGate(gate);
    } else if (op instanceof Pulse pulse) {
      pulse.gates().forEach(this::stepBackGate); // They commute.
    } else if (op instanceof Measure measure) {
      settle(measure.qubit());
      xor(x[measure.qubit()], bits[measure.bit()]);
      Arrays.fill(bits[measure.bit()], 0);
    } else if (op instanceof Reset reset) {
      settle(reset.qubit());
      Arrays.fill(x[reset.qubit()], 0);
    } else if (op instanceof Conditional conditional) {
      stepBackConditional(conditional);
    } else if (!(op instanceof Barrier || op instanceof Delay)) {
      scramble(op);
    }
  }

  /** Without their signs, the pieces of the inverse are those of the gate, last first. */
  private void stepBackGate(GateOp gate) {
    if (gate.is(Gate.SX, 0)) {
      xor(z[gate.target()], x[gate.target()]);
    } else if (gate.controls() <= PauliForm.MAX_CONTROLS) {
      pieces.spell(gate.is(Gate.RZ, 0) ? gate : gate.inverse());
    } else {
      scramble(gate);
    }
  }

  private void stepBackRotation(PauliRotation rotation) {
    long[] axis = new long[width];
    for (int k = 0; k < rotation.weight(); k++) {
      addPauli(rotation.qubit(k), rotation.axis(k), axis);
    }
    distrust(axis);
    long[] result = listener.newResult(!isZero(axis));
    for (int k = 0; k < rotation.weight(); k++) {
      if (rotation.axis(k) != Pauli.X) {
        xor(x[rotation.qubit(k)], result);
      }
      if (rotation.axis(k) != Pauli.Z) {
        xor(z[rotation.qubit(k)], result);
      }
    }
  }

  private void stepBackConditional(Conditional conditional) {
    var condition = conditional.condition();
    long[] correction = new long[width];
    boolean linear = condition.isLinear();
    for (Operation op : conditional.bothBranches()) {
      linear &= addPauli(op, correction);
    }
    if (linear) {
      condition.bits().forEach(bit -> xor(bits[bit], correction));
      return;
    }
    Operations.forEachLeaf(
        conditional.bothBranches(), op -> op.forEachBitWritten(bit -> distrust(bits[bit])));
    scramble(conditional);
    conditional.forEachBitRead(this::watchBit);
  }

  /** Adds the effect of a Pauli gate to a row; returns false for any other operation. */
  private boolean addPauli(Operation op, long[] row) {
    if (op instanceof GateOp gate && gate.arity() == 1 && gate.isConstant()) {
      for (Pauli pauli : Pauli.values()) {
        if (gate.rotation().infidelity(Rotation.about(pauli, Math.PI)) < Rotation.NEGLIGIBLE) {
          addPauli(gate.qubit(0), pauli, row);
          return true;
        }
      }
    }
    return false;
  }

  private void addPauli(int qubit, Pauli pauli, long[] row) {
    if (pauli == Pauli.X || pauli == Pauli.Y) {
      xor(row, x[qubit]);
    }
    if (pauli == Pauli.Z || pauli == Pauli.Y) {
      xor(row, z[qubit]);
    }
  }

  private void scramble(Operation op) {
    for (int k = 0; k < op.arity(); k++) {
      distrust(x[op.qubit(k)]);
      distrust(z[op.qubit(k)]);
      watchQubit(op.qubit(k));
    }
  }

  private void distrust(long[] row) {
    listener.blocked(row);
    for (int w = 0; w < width; w++) {
      unreliable[w] |= row[w];
    }
  }

  private static boolean isZero(long[] row) {
    for (long word : row) {
      if (word != 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds one row to another. */
  public static void xor(long[] into, long[] row) {
    for (int w = 0; w < into.length; w++) {
      into[w] ^= row[w];
    }
  }

  private final class Conjugation implements CliffordSink {
    @Override
    public void h(int qubit) {
      long[] flip = x[qubit];
      x[qubit] = z[qubit];
      z[qubit] = flip;
    }

    @Override
    public void s(int qubit) {
      xor(x[qubit], z[qubit]);
    }

    @Override
    public void cx(int control, int target) {
      xor(x[control], x[target]);
      xor(z[target], z[control]);
    }

    @Override
    public void cz(int a, int b) {
      xor(x[a], z[b]);
      xor(x[b], z[a]);
    }
  }
}
