package dev.qfan;

/** The families of protocol by which distant qubits can interact. */
public enum Protocol {
  /** Weighs all the families and takes the best. */
  AUTO,
  /** Moves qubits together with SWAPs, or bridges one qubit. */
  SWAP,
  /** Trees, parity chains and copies, without measurement. */
  UNITARY,
  /** Constant depth, by measurement and feed-forward. */
  MEASURED,
  /** Unitary blocks joined by measurement. */
  HYBRID
}
