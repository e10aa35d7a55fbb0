package dev.qfan.simulate.shot;

/**
 * SplitMix64 random numbers, addressed by a seed and a position, and the same on every JDK. The
 * JDK's own exponential and normal variates have changed between releases.
 */
public final class SplitMix64 {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** Where the tail of Marsaglia and Tsang's 256-layer ziggurat starts, and a layer's area. */
  private static final double TAIL = 7.69711747013105;

  private static final double AREA = 0.003949659822581557;
  private static final double[] EDGES = new double[257];
  private static final double[] HEIGHTS = new double[257];

  static {
    EDGES[0] = TAIL + 1;
    EDGES[1] = TAIL;
    HEIGHTS[1] = StrictMath.exp(-TAIL);
    for (int i = 2; i < 256; i++) {
      HEIGHTS[i] = HEIGHTS[i - 1] + AREA / EDGES[i - 1];
      EDGES[i] = -StrictMath.log(HEIGHTS[i]);
    }
    HEIGHTS[256] = 1;
  }

  private long state;

  /** Starts the stream that belongs to one position, such as a shot, under a seed. */
  public SplitMix64(long seed, long position) {
    state = split(seed, position);
  }

  /** Returns an independent seed for each position. */
  public static long split(long seed, long position) {
    return mix(mix(seed + GOLDEN) + position * GOLDEN);
  }

  /** Returns {@code -ln(1 - chance)}, the rate at which exponential gaps give that chance. */
  public static double hazard(double chance) {
    return -StrictMath.log1p(-Math.min(chance, 1 - 0x1p-53));
  }

  public long bits() {
    state += GOLDEN;
    return mix(state);
  }

  /** Returns a number from 0 up to 1. */
  public double uniform() {
    return (bits() >>> 11) * 0x1p-53;
  }

  /** Returns a number from 0 up to a small bound. */
  public int below(int bound) {
    return (int) (((bits() >>> 32) * bound) >>> 32);
  }

  /** Returns an exponential variate of mean 1. */
  public double exponential() {
    long bits = bits();
    int layer = (int) bits & 255;
    double x = (bits >>> 11) * 0x1p-53 * EDGES[layer];
    return x < EDGES[layer + 1] ? x : overhang(layer, x);
  }

  /** Returns a standard normal variate. */
  public double normal() {
    while (true) {
      double x = exponential();
      if (2 * exponential() > (x - 1) * (x - 1)) {
        return Math.copySign(x, (double) bits());
      }
    }
  }

  private double overhang(int layer, double x) {
    if (layer == 0) {
      return TAIL + exponential();
    }
    double height = HEIGHTS[layer] + uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
    return height < Math.exp(-x) ? x : exponential();
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
