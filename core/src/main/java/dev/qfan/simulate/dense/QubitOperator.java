package dev.qfan.simulate.dense;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.GateOp;
import java.util.Arrays;

/** A matrix on target qubits, the first as its low bit, that acts when all controls are 1. */
public final class QubitOperator {
  private static final int[] NONE = {};

  private final Matrix matrix;
  private final int[] controls;
  private final int[] targets;

  private QubitOperator(Matrix matrix, int[] controls, int[] targets) {
    this.matrix = matrix;
    this.controls = controls;
    this.targets = targets;
  }

  public static QubitOperator of(Matrix matrix, int... targets) {
    return new QubitOperator(matrix, NONE, targets);
  }

  /** Converts a gate. On up to two qubits the controls go into the matrix, so that it can fuse. */
  public static QubitOperator of(GateOp gate) {
    return gate.arity() <= 2 ? of(gate.matrix(), gate.qubits()) : controlled(gate);
  }

  /**
   * Keeps the part in which a qubit has a value, of this weight, and gives the qubit a new value.
   */
  public static QubitOperator collapse(int qubit, boolean from, boolean to, double weight) {
    double[] parts = new double[8];
    parts[(to ? 4 : 0) + (from ? 2 : 0)] = 1 / Math.sqrt(weight);
    return of(Matrix.of(parts), qubit);
  }

  /** Converts a gate, and keeps its controls apart. */
  public static QubitOperator controlled(GateOp gate) {
    return new QubitOperator(
        gate.targetMatrix(),
        Arrays.copyOf(gate.qubits(), gate.controls()),
        Arrays.copyOfRange(gate.qubits(), gate.controls(), gate.arity()));
  }

  public Matrix matrix() {
    return matrix;
  }

  /** Returns the operator's own array, which must not be changed. */
  public int[] controls() {
    return controls;
  }

  /** Returns the operator's own array, which must not be changed. */
  public int[] targets() {
    return targets;
  }

  /** Returns whether this acts on exactly so many qubits, none of them a control. */
  public boolean isPlain(int qubits) {
    return controls.length == 0 && targets.length == qubits;
  }
}
