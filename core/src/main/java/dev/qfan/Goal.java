package dev.qfan;

/** What the compiler makes as small as it can. */
public enum Goal {
  /** The error budget: the expected number of faults in one shot. */
  ERROR,
  /** The duration, and then the error budget. */
  TIME,
  /** The count of two-qubit gates, and then the error budget. */
  GATES
}
