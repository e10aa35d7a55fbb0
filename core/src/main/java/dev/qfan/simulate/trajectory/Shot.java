package dev.qfan.simulate.trajectory;

import dev.qfan.simulate.noise.Step;
import dev.qfan.simulate.shot.Dice;

/** One shot's own random numbers and bits, which make it the same in whatever company it runs. */
final class Shot {
  final Dice dice;

  private final long driftSeed;
  private final long[] outcomes;
  private final int offset;

  /** What happens to it at the current step, or the number that picks its final outcome. */
  double lot;

  Shot(Dice dice, int index, long[] outcomes, int width) {
    this.dice = dice;

    this.outcomes = outcomes;
    offset = index * width;
    driftSeed = dice.bits();
  }

  double drift(int qubit) {
    return new Dice(driftSeed, qubit).normal();
  }

  boolean bit(int bit) {
    return (outcomes[offset + (bit >>> 6)] >>> bit & 1) != 0;
  }

  void record(Step.Read read, boolean value) {
    double error = value ? read.zeroGivenOne() : read.oneGivenZero();
    if (bit(read.bit()) != (value ^ (error > 0 && dice.uniform() < error))) {
      outcomes[offset + (read.bit() >>> 6)] ^= 1L << read.bit();
    }
  }
}
