package dev.qfan.device;

/** The reported error and the duration of one native operation. */
public record Calibration(double error, double durationNs) {
  /** A virtual Z rotation, a barrier, a wait, or an instruction of which nothing is known. */
  public static final Calibration FREE = new Calibration(0, 0);

  private static final double MOST_LIKELY_FAULT = 0.999;

  /** Returns the chance of a Pauli fault after a gate on one or two qubits. */
  public double gateFaultChance(int qubits) {
    return Math.min((qubits == 1 ? 1.5 : 1.25) * error, MOST_LIKELY_FAULT);
  }

  /** Returns the chance that a measurement or reset comes out wrong. */
  public double flipChance() {
    return Math.min(error, MOST_LIKELY_FAULT);
  }

  /** Returns what a gate on one or two qubits adds to the error budget. */
  public double gateFaults(int qubits) {
    return -Math.log1p(-gateFaultChance(qubits));
  }

  /** Returns what a measurement or reset adds to the error budget. */
  public double flipFaults() {
    return -Math.log1p(-flipChance());
  }
}
