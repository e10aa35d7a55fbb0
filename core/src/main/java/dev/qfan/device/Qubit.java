package dev.qfan.device;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The calibration of one qubit. Times are in nanoseconds, and {@code t2} is at most twice {@code
 * t1}.
 *
 * @param working false for a dead qubit, whose other figures mean nothing
 * @param sx one pulse, which also stands for each one-qubit gate that has no figures of its own
 * @param readZeroGivenOne the chance that |1> is read as 0
 * @param readOneGivenZero the chance that |0> is read as 1
 * @param resetNs the duration of a reset, on a device that has one
 * @param instructions the figures of further instructions by name, such as {@code rx} and {@code
 *     measure_2}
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
    double resetNs,
    Map<String, Calibration> instructions,
    ExtraNoise extraNoise) {

  public Qubit {
    instructions = Collections.unmodifiableMap(new TreeMap<>(instructions));
  }

  /** Creates a qubit with no further instructions or noise figures. */
  public Qubit(
      boolean working,
      double t1,
      double t2,
      Calibration sx,
      Calibration x,
      Calibration readout,
      double readZeroGivenOne,
      double readOneGivenZero,
      double resetNs) {
    this(
        working,
        t1,
        t2,
        sx,
        x,
        readout,
        readZeroGivenOne,
        readOneGivenZero,
        resetNs,
        Map.of(),
        ExtraNoise.UNKNOWN);
  }

  /**
   * Noise that the error budget leaves out. Each figure is NaN unless the calibration gives it.
   *
   * @param detuningKhz a known, fixed offset of the qubit's frequency
   * @param driftKhz the root mean square of an unknown offset
   * @param preparationError the chance to start in |1>
   * @param readoutRelaxation the chance that |1> falls to |0> during one measurement
   */
  public record ExtraNoise(
      double detuningKhz, double driftKhz, double preparationError, double readoutRelaxation) {
    public static final ExtraNoise UNKNOWN =
        new ExtraNoise(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Returns the expected faults per nanosecond of waiting. */
  public double idleRate() {
    return 0.25 / t1 + 0.5 / t2;
  }

  /** Returns whether one of the further {@link #instructions} is listed and works. */
  public boolean runs(String instruction) {
    Calibration figures = instructions.get(instruction);
    return figures != null && figures.error() < 1;
  }

  /**
   * Returns this qubit as a measurement such as {@code measure_2} reads it. Calibrations give one
   * error for such a variant, which is split between the two directions as the plain one's is.
   */
  public Qubit readBy(String instruction) {
    Calibration variant = instructions.get(instruction);
    if (variant == null) {
      return this;
    }
    double both = readZeroGivenOne + readOneGivenZero;
    double falling = both == 0 ? 0.5 : readZeroGivenOne / both;
    return new Qubit(
        working,
        t1,
        t2,
        sx,
        x,
        variant,
        Math.min(1, 2 * variant.error() * falling),
        Math.min(1, 2 * variant.error() * (1 - falling)),
        resetNs,
        instructions,
        extraNoise);
  }

  Qubit dead() {
    return new Qubit(
        false,
        t1,
        t2,
        sx,
        x,
        readout,
        readZeroGivenOne,
        readOneGivenZero,
        resetNs,
        instructions,
        extraNoise);
  }
}
