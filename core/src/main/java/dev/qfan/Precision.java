package dev.qfan;

/** The floating-point numbers of a state vector. */
public enum Precision {
  /** About 16 digits. */
  DOUBLE,
  /** About 7 digits, in half the memory and less time. */
  SINGLE
}
