package dev.qfan.simulate.trajectory;

import dev.qfan.simulate.noise.NoisyStep;
import dev.qfan.simulate.shot.SplitMix64;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** One shot's own random numbers and bits, which make it the same in whatever company it runs. */
final class Shot {
  final SplitMix64 random;

  private final long driftSeed;
  private final long[] outcomes;
  private final int offset;

  /** What happens to it at the current step, or the number that picks its final outcome. */
  double lot;

  Shot(SplitMix64 random, int index, long[] outcomes, int width) {
    this.random = random;

    this.outcomes = outcomes;
    offset = index * width;
    driftSeed = random.bits();
  }

  double drift(int qubit) {
    return new SplitMix64(driftSeed, qubit).normal();
  }

  boolean bit(int bit) {
    return (outcomes[offset + (bit >>> 6)] >>> bit & 1) != 0;
  }

  /** Records a qubit that has collapsed to a value, and returns the value that it is left with. */
  boolean record(NoisyStep.Read read, boolean collapsed) {
    boolean value = collapsed && !happens(read.earlyDecay());
    double error = value ? read.zeroGivenOne() : read.oneGivenZero();
    if (bit(read.bit()) != (value ^ happens(error))) {
      outcomes[offset + (read.bit() >>> 6)] ^= 1L << read.bit();
    }
    return value && !happens(read.lateDecay());
  }

  /** Records the final measurements, which may read one qubit several times. */
  void recordAll(List<NoisyStep.Read> readout, IntPredicate isOne) {
    var fallen = new BitSet(0);
    for (NoisyStep.Read read : readout) {
      boolean value = !fallen.get(read.qubit()) && isOne.test(read.qubit());
      if (record(read, value) != value) {
        fallen.set(read.qubit());
      }
    }
  }

  private boolean happens(double chance) {
    return chance > 0 && random.uniform() < chance;
  }
}
