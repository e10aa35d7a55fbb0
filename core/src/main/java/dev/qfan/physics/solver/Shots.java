package dev.qfan.physics.solver;

import java.util.SplittableRandom;

/** Draws the counts of a finite experiment. */
public final class Shots {
  private final int shots;
  private final SplittableRandom random;

  public Shots(int shots, SplittableRandom random) {
    this.shots = shots;
    this.random = random;
  }

  /** Returns the fraction of shots that show an outcome of this probability. */
  public double fraction(double probability) {
    int seen = 0;
    for (int shot = 0; shot < shots; shot++) {
      seen += random.nextDouble() < probability ? 1 : 0;
    }
    return (double) seen / shots;
  }

  /** Returns how often each outcome is seen. The probabilities must add up to one. */
  public long[] counts(double[] probabilities) {
    long[] counts = new long[probabilities.length];
    for (int shot = 0; shot < shots; shot++) {
      int outcome = 0;
      double left = random.nextDouble() - probabilities[0];
      while (left >= 0 && outcome < counts.length - 1) {
        left -= probabilities[++outcome];
      }
      counts[outcome]++;
    }
    return counts;
  }
}
