package dev.qfan;

/**
 * How distant qubits can interact: first the families, of which qfan takes the best member, and
 * then single protocols, which come as published. The counts are for a CNOT across n ancillas.
 */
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
  HYBRID,
  /** 4n CNOTs through qubits in any state. */
  BRIDGE,
  /** 2n + 1 CNOTs, and no measurement. */
  COPY_AND_UNCOPY,
  /** Liao et al.: 2n - 2 CNOTs in about n layers, and three measurements. */
  ENTANGLE_DISENTANGLE,
  /** 2n - 1 CNOTs in about n / 2 layers, and two measurements. */
  PIPELINED,
  /** The pipelined protocol run backwards, so that it measures in the middle of the path. */
  MEET_AND_MEASURE,
  /** Two or more unitary blocks, fused by measurement. qfan chooses their number. */
  FUSED_BLOCKS,
  /** Bäumer et al.: n + 1 CNOTs in two layers, and n measurements. */
  MEASUREMENT_BASED
}
