package dev.qfan;

/** The ways to measure the coherence of a GHZ state. */
public enum GhzMethod {
  /** Multiple quantum coherences: turn every qubit, undo the state, and count all zeros. */
  MQC,
  /** Parity oscillation: turn every qubit, and read the parity in X. */
  PARITY,
  /** Read up to 32 random stabilisers of X and Y. */
  STABILIZER
}
