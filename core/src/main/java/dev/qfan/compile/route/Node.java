package dev.qfan.compile.route;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import java.util.List;

/** One or a few operations that the router places as a unit. One-qubit gates are not nodes. */
public final class Node {
  /** What a node needs before it can run. */
  public enum Kind {
    /** A run of gates, or a conditional, on two qubits that must be coupled. */
    PAIR,
    /** A Toffoli or controlled SWAP, whose qubits must form a line. */
    TRIPLE,
    /** A controlled Pauli that runs over a tree, with the others on its first qubit, the hub. */
    SPOKE,
    /** A Z rotation of the parity of its qubits, which runs over a tree. */
    GADGET,
    /** A measurement, reset, wait, barrier or conditional that runs anywhere. */
    LOCAL
  }

  private static final Pauli[] NO_AXES = {};

  final int id;
  final Kind kind;
  final int[] qubits;

  /** Its operations' indices in the circuit, in order. */
  final int[] sources;

  /** Its only operation; for a run, the first; for a gadget, the rotation. */
  final Operation op;

  /** The entangling gates of a pair, alone and merged with a SWAP. */
  final int cnots;

  final int cnotsWithSwap;

  /** For each qubit of a pair of gates, the axis that they all commute with, or I. */
  final Pauli[] axes;

  /** Whether it is a run of gates with no angle left to be given. */
  final boolean isConstant;

  Node(
      int id,
      Kind kind,
      int[] qubits,
      int[] sources,
      List<Operation> ops,
      Operation op,
      int cnots,
      int cnotsWithSwap) {
    this.id = id;
    this.kind = kind;
    this.qubits = qubits;
    this.sources = sources;
    this.op = op;
    this.cnots = cnots;
    this.cnotsWithSwap = cnotsWithSwap;
    isConstant = op instanceof GateOp gate && gate.isConstant();
    axes =
        op instanceof GateOp && qubits.length == 2
            ? new Pauli[] {axisOn(qubits[0], ops), axisOn(qubits[1], ops)}
            : NO_AXES;
  }

  public Kind kind() {
    return kind;
  }

  public int arity() {
    return qubits.length;
  }

  public int qubit(int position) {
    return qubits[position];
  }

  public int cnots() {
    return cnots;
  }

  /** Returns whether this is one controlled X, Y or Z, which can act at a distance. */
  boolean isControlledPauli() {
    return sources.length == 1 && ControlledPauli.is(op);
  }

  /** Returns whether this is a run of gates on two qubits, which a bridge can carry. */
  boolean isBridgeable() {
    return axes.length == 2;
  }

  /** Returns the entangling gates of a pair if some of its qubits are still in known states. */
  int cnotsIfFresh(boolean first, boolean second) {
    return (first && second && isConstant) || takesOneCz(0, first) || takesOneCz(1, second)
        ? Math.min(cnots, 1)
        : cnots;
  }

  /** Returns whether the qubit at a position can be treated as a {@link FreshTarget}. */
  boolean takesOneCz(int position, boolean isFresh) {
    return isFresh && isConstant && cnots > 1 && axes[1 - position] != Pauli.I;
  }

  private Pauli axisOn(int qubit, List<Operation> ops) {
    Pauli axis = ControlledPauli.axisOn(op, qubit);
    for (int source : sources) {
      Operation gate = ops.get(source);
      boolean touches = gate.arity() == 2 || gate.qubit(0) == qubit;
      axis = touches && ControlledPauli.axisOn(gate, qubit) != axis ? Pauli.I : axis;
    }
    return axis;
  }
}
