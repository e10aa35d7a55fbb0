package dev.qfan.compile.route;

import dev.qfan.circuit.Operation;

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

  Node(int id, Kind kind, int[] qubits, int[] sources, Operation op, int cnots, int cnotsWithSwap) {
    this.id = id;
    this.kind = kind;
    this.qubits = qubits;
    this.sources = sources;
    this.op = op;
    this.cnots = cnots;
    this.cnotsWithSwap = cnotsWithSwap;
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
}
