package dev.qfan;

/** The ways to draw a circuit. Each shows a fan-out as one gate. */
public enum Drawing {
  /** Unicode text for a terminal, of the first 3000 operations. */
  TEXT,
  /** A picture of the first 3000 operations. */
  SVG,
  /** A link to the Quirk simulator, for a unitary circuit of up to 16 qubits. */
  QUIRK
}
