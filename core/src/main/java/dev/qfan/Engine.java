package dev.qfan;

/** The ways to simulate a circuit. */
public enum Engine {
  /** The fastest one that can run it. */
  AUTO,
  /** Pauli frames, for Clifford circuits on thousands of qubits. */
  FRAMES,
  /** Every amplitude, for any circuit on up to 29 qubits. */
  STATE_VECTOR,
  /** For wide circuits that are nearly Clifford, or whose state has few terms. */
  FEW_AMPLITUDE
}
