package dev.qfan.device;

/**
 * The calibration of one qubit. Times are in nanoseconds, and {@code t2} is at most twice {@code
 * t1}.
 *
 * @param working false for a dead qubit, whose other figures mean nothing
 * @param readZeroGivenOne the chance that |1> is read as 0
 * @param readOneGivenZero the chance that |0> is read as 1
 * @param resetNs the duration of a reset, on a device that has one
 */
public record Qubit(
    boolean working,
    double t1,
    double t2,
    Calibration sx,
    Calibration x,
    Calibration readout,
    double readZeroGivenOne,
    double readOneGivenZero,
    double resetNs) {

  /** Returns the expected faults per nanosecond of waiting. */
  public double idleRate() {
    return 0.25 / t1 + 0.5 / t2;
  }

  Qubit dead() {
    return new Qubit(false, t1, t2, sx, x, readout, readZeroGivenOne, readOneGivenZero, resetNs);
  }
}
