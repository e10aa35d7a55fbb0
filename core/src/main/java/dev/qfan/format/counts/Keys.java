package dev.qfan.format.counts;

/** How outcomes are spelt, for files that do not show it. */
public enum Keys {
  /** Whatever the file shows. A file that could mean two things is refused. */
  AUTO,
  /** Bit strings with bit 0 rightmost, whose leading zeros may be missing. */
  QISKIT,
  /** Bit strings with bit 0 leftmost. */
  REVERSED,
  /** Decimal numbers with bit 0 lowest. */
  DECIMAL,
  /** Decimal numbers with device qubit 0 lowest. */
  IONQ
}
