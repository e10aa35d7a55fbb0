package dev.qfan.protocol.flags;

/**
 * What post-selection on flags achieves, in expected faults per shot.
 *
 * @param harmful the faults that spoil a result, whether or not a flag rises
 * @param unseen the harmful faults in a shot that is kept
 * @param discarded the faults that raise a flag
 */
public record FlagForecast(double harmful, double unseen, double discarded) {

  /** Returns the share of shots in which no flag rises. */
  public double kept() {
    return Math.exp(-discarded);
  }

  /** Returns the chance that a kept shot is right: a state or process fidelity. */
  public double fidelity() {
    return Math.exp(-unseen);
  }
}
