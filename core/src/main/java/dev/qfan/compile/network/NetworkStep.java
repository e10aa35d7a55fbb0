package dev.qfan.compile.network;

import dev.qfan.algebra.Pauli;

/** One step of a synthesised network. */
sealed interface NetworkStep {
  /** The Clifford gate that is a CZ once the given axes of its two nodes are turned to Z. */
  record Entangle(int a, Pauli onA, int b, Pauli onB) implements NetworkStep {}

  /** The network's rotation of this index, whose string has shrunk to one node. */
  record Rotate(int index) implements NetworkStep {}
}
