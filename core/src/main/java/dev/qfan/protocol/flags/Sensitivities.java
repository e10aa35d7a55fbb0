package dev.qfan.protocol.flags;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Reset;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What an X or a Z on each qubit, or a flip of each bit, would change by the end of a circuit. It
 * is carried backwards, one native operation at a time.
 *
 * <p>Each effect is a row of words: a signature of the results flipped, then one bit per flag. A
 * fault that does not commute with a non-Clifford operation counts as flipping a result, and a flag
 * that does not is no longer relied on for earlier faults.
 */
final class Sensitivities {
  private static final double CLIFFORD_TOLERANCE = 1e-9;
  private static final int NOT_CLIFFORD = -1;

  private final int width;
  private final long[][] x;
  private final long[][] z;
  private final long[][] bits;
  private final long[] unreliable;
  private final Supplier<long[]> newResult;
  private final Consumer<long[]> harmless;

  /**
   * Starts at the end of a circuit, where nothing matters yet.
   *
   * @param newResult gives the row of a further result
   * @param harmless is told the row of each Pauli that leaves the state as it is
   */
  Sensitivities(
      int qubits, int bitCount, int width, Supplier<long[]> newResult, Consumer<long[]> harmless) {
    this.width = width;
    this.x = new long[qubits][width];
    this.z = new long[qubits][width];
    this.bits = new long[bitCount][width];
    this.unreliable = new long[width];
    this.newResult = newResult;
    this.harmless = harmless;
  }

  long[] x(int qubit) {
    return x[qubit];
  }

  long[] z(int qubit) {
    return z[qubit];
  }

  long[] bit(int bit) {
    return bits[bit];
  }

  /** Returns a row whose flag bits mark the flags that may or may not notice a fault here. */
  long[] unreliable() {
    return unreliable;
  }

  /** Makes every Pauli on the qubit, at this point, flip a result. */
  void watchQubit(int qubit) {
    xor(x[qubit], newResult.get());
    xor(z[qubit], newResult.get());
  }

  void watchBit(int bit) {
    xor(bits[bit], newResult.get());
  }

  /** Notes that the qubit is in a state of the Z basis at this point. */
  void settle(int qubit) {
    harmless.accept(z[qubit]);
    Arrays.fill(z[qubit], 0);
  }

  /** Moves from just after an operation to just before it. */
  void stepBack(Operation op) {
    if (op instanceof GateOp gate) {
      stepBackGate(gate);
    } else if (op instanceof Measure measure) {
      settle(measure.qubit());
      xor(x[measure.qubit()], bits[measure.bit()]);
      Arrays.fill(bits[measure.bit()], 0);
    } else if (op instanceof Reset reset) {
      settle(reset.qubit());
      Arrays.fill(x[reset.qubit()], 0);
    } else if (op instanceof Conditional conditional) {
      stepBackConditional(conditional);
    } else {
      scramble(op);
    }
  }

  private void stepBackGate(GateOp gate) {
    if (gate.is(Gate.RZ, 0) || gate.is(Gate.RZZ, 0)) {
      rotateAboutZ(gate);
    } else if (gate.is(Gate.SX, 0)) {
      xor(z[gate.target()], x[gate.target()]);
    } else if (gate.is(Gate.Z, 1)) {
      xor(x[gate.qubit(0)], z[gate.qubit(1)]);
      xor(x[gate.qubit(1)], z[gate.qubit(0)]);
    } else if (gate.is(Gate.X, 1) || gate.is(Gate.ECR, 0)) {
      int control = gate.qubit(0);
      int target = gate.qubit(1);
      xor(x[control], x[target]);
      xor(z[target], z[control]);
      if (gate.gate() == Gate.ECR) { // S and SX, then CX, up to Paulis
        xor(x[control], z[control]);
        xor(z[target], x[target]);
      }
    } else if (!gate.is(Gate.X, 0)) {
      scramble(gate);
    }
  }

  private void rotateAboutZ(GateOp gate) {
    int quarters = quarterTurns(gate.angle(0));
    if (quarters == 0 || quarters == 2) {
      return;
    }
    long[] axis = z[gate.qubit(0)];
    if (gate.arity() == 2) {
      axis = axis.clone();
      xor(axis, z[gate.qubit(1)]);
    }
    if (quarters == NOT_CLIFFORD) {
      distrust(axis);
      axis = newResult.get();
    }
    for (int k = 0; k < gate.arity(); k++) {
      xor(x[gate.qubit(k)], axis);
    }
  }

  private void stepBackConditional(Conditional conditional) {
    var condition = conditional.condition();
    long[] correction = new long[width];
    boolean linear = condition.parity() || condition.bits().size() == 1;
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
    if (!(op instanceof GateOp gate)) {
      return false;
    }
    if (gate.is(Gate.X, 0)) {
      xor(row, x[gate.target()]);
      return true;
    }
    int quarters = gate.is(Gate.RZ, 0) ? quarterTurns(gate.angle(0)) : NOT_CLIFFORD;
    if (quarters == 2) {
      xor(row, z[gate.target()]);
    }
    return quarters == 0 || quarters == 2;
  }

  private void scramble(Operation op) {
    for (int k = 0; k < op.arity(); k++) {
      distrust(x[op.qubit(k)]);
      distrust(z[op.qubit(k)]);
      watchQubit(op.qubit(k));
    }
  }

  private void distrust(long[] row) {
    for (int w = 0; w < width; w++) {
      unreliable[w] |= row[w];
    }
  }

  private static int quarterTurns(Angle angle) {
    double turns = angle.constant() / (Math.PI / 2);
    boolean whole = angle.isConstant() && Math.abs(turns - Math.rint(turns)) < CLIFFORD_TOLERANCE;
    return whole ? Math.floorMod(Math.round(turns), 4) : NOT_CLIFFORD;
  }

  static void xor(long[] into, long[] row) {
    for (int w = 0; w < into.length; w++) {
      into[w] ^= row[w];
    }
  }
}
