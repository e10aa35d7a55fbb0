package dev.qfan.device;

/**
 * The timing and the rules of conditionals, which calibration files do not give.
 *
 * @param latencyNs the least time from the end of a measurement to a conditional that reads it
 * @param perBitNs the time that a conditional takes for each bit read
 */
public record FeedForward(
    boolean supported, double latencyNs, double perBitNs, DynamicRules rules) {
  /** IBM's published latency and rules, and the measured cost of one more operand. */
  public static final FeedForward TYPICAL = new FeedForward(true, 600, 28, DynamicRules.IBM);

  /** No feed-forward. The user's own conditionals are still scheduled with the typical times. */
  public static final FeedForward NONE =
      new FeedForward(false, TYPICAL.latencyNs, TYPICAL.perBitNs, DynamicRules.IBM);
}
