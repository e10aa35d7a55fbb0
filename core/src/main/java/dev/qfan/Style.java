package dev.qfan;

/** How a {@link Construction} spells the gates that share a control. */
public enum Style {
  /**
   * As controlled gates, Toffolis and controlled SWAPs, which leaves the compiler the most choice.
   */
  GATES,
  /** As fan-outs: 5 layers for one-qubit gates, 8 for Toffolis and 10 for SWAPs, at any width. */
  FANOUT,
  /** As the fan-outs of Gokhale et al.: 5, 12 and 14 layers. */
  PAPER,
  /** As textbook CNOTs, one controlled gate after another. */
  SERIAL
}
