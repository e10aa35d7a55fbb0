package dev.qfan.compile.network;

import dev.qfan.algebra.CliffordSink;
import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.PauliRotation;

/**
 * A quick count of a circuit's Pauli rotations and their weights, which spares most circuits a
 * closer look. Each string is folded into one word, so past 64 qubits a weight may come out low.
 */
final class RotationCensus implements CliffordSink {
  /**
   * With fewer CNOTs for each rotation, as in an ansatz, no network is shorter than the circuit.
   */
  private static final double FEWEST_CNOTS_PER_ROTATION = 0.6;

  /** Long strings with few CNOTs come from a circuit that scrambles, and is short as it stands. */
  private static final double FEWEST_CNOTS_PER_EXTRA_QUBIT = 0.08;

  /** Among so many rotations, the qubits beyond the second must add up to at least one. */
  private static final int ROTATIONS_PER_EXTRA_QUBIT = 20;

  /** From this mean weight on, the strings are spread and not local. */
  private static final double SPREAD = 4;

  /** With this many CNOTs for each rotation, the circuit undoes most of its ladders. */
  private static final double WASTEFUL = 2.5;

  /**
   * At {@code 2 * qubit} for its X and the next for its Z: where that has an X before the gates.
   */
  private final long[] xs;

  private final long[] zs;
  private long cnots;
  private long entangling;
  private long extraQubits;

  private RotationCensus(int qubits) {
    xs = new long[2 * qubits];
    zs = new long[2 * qubits];
    for (int q = 0; q < qubits; q++) {
      xs[2 * q] = 1L << q;
      zs[2 * q + 1] = 1L << q;
    }
  }

  static RotationCensus of(Circuit circuit) {
    var census = new RotationCensus(circuit.qubitCount());
    var form = new PauliForm(census, census::count);
    for (Operation op : circuit.ops()) {
      if (op instanceof GateOp gate) {
        form.spell(gate);
      }
    }
    return census;
  }

  /** Returns whether enough rotations act on more than two qubits, and cost enough gates. */
  boolean suitsNetwork() {
    return cnots
            >= FEWEST_CNOTS_PER_ROTATION * entangling + FEWEST_CNOTS_PER_EXTRA_QUBIT * extraQubits
        && extraQubits >= enoughExtraQubits(entangling);
  }

  /** Returns whether the circuit is mostly ladders for long strings, as a molecule's is. */
  boolean isSpread() {
    return extraQubits > (SPREAD - 2) * entangling && cnots >= WASTEFUL * entangling;
  }

  /** Returns the qubits beyond the second that some entangling rotations must have among them. */
  static long enoughExtraQubits(long rotations) {
    return 2 + rotations / ROTATIONS_PER_EXTRA_QUBIT;
  }

  @Override
  public void h(int qubit) {
    multiply(2 * qubit, 2 * qubit + 1);
    multiply(2 * qubit + 1, 2 * qubit);
    multiply(2 * qubit, 2 * qubit + 1);
  }

  @Override
  public void s(int qubit) {
    multiply(2 * qubit, 2 * qubit + 1);
  }

  @Override
  public void cx(int control, int target) {
    multiply(2 * control, 2 * target);
    multiply(2 * target + 1, 2 * control + 1);
    cnots++;
  }

  private void multiply(int row, int by) {
    xs[row] ^= xs[by];
    zs[row] ^= zs[by];
  }

  private void count(PauliRotation rotation) {
    long x = 0;
    long z = 0;
    for (int k = 0; k < rotation.weight(); k++) {
      int row = 2 * rotation.qubit(k);
      if (rotation.axis(k) != Pauli.Z) {
        x ^= xs[row];
        z ^= zs[row];
      }
      if (rotation.axis(k) != Pauli.X) {
        x ^= xs[row + 1];
        z ^= zs[row + 1];
      }
    }
    int weight = Long.bitCount(x | z);
    cnots += rotation.weight() > 1 ? 2 : 0;
    entangling += weight > 1 ? 1 : 0;
    extraQubits += Math.max(0, weight - 2);
  }
}
