package dev.qfan.device;

/** A working two-qubit gate in one direction. A symmetric gate is listed in both. */
public record Coupler(int from, int to, Kind kind, Calibration calibration) {

  /** The native two-qubit gates. */
  public enum Kind {
    CZ,
    ECR,
    CX,
    /** The trapped-ion {@code rzz}, of any angle. */
    ZZ
  }
}
