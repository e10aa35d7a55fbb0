package dev.qfan.simulate.frame;

import dev.qfan.simulate.noise.NoisyStep;
import dev.qfan.simulate.shot.SplitMix64;

/**
 * Random faults on frames. Each draws the gap to its next victim, so work follows the number of
 * faults, not of shots.
 */
final class Faults {
  private Faults() {}

  static Instruction depolarize(NoisyStep.Depolarize step) {
    int a = step.qubits().get(0);
    int b = step.qubits().get(step.qubits().size() - 1);
    int paulis = a == b ? 3 : 15;
    double meanGap = 1 / SplitMix64.hazard(step.chance());
    return batch -> {
      Frames f = batch.frames;
      for (int shot = next(f, -1, meanGap); shot < f.shots; shot = next(f, shot, meanGap)) {
        int pauli = 1 + f.random.below(paulis);
        flip(f, a, shot, pauli & 1, pauli >>> 1 & 1);
        flip(f, b, shot, pauli >>> 2 & 1, pauli >>> 3);
      }
    };
  }

  static Instruction flip(NoisyStep.Flip step) {
    double meanGap = 1 / SplitMix64.hazard(step.chance());
    return batch -> {
      Frames f = batch.frames;
      for (int shot = next(f, -1, meanGap); shot < f.shots; shot = next(f, shot, meanGap)) {
        double kind = f.random.uniform() * step.chance();
        flip(f, step.qubit(), shot, kind < step.x() + step.y() ? 1 : 0, kind >= step.x() ? 1 : 0);
      }
    };
  }

  /** Faults strike at the larger of the two rates, and the other value is spared in proportion. */
  static Instruction misread(NoisyStep.Read step) {
    double most = Math.max(step.oneGivenZero(), step.zeroGivenOne());
    double meanGap = 1 / SplitMix64.hazard(most);
    double[] shares = {step.oneGivenZero() / most, step.zeroGivenOne() / most};
    return batch -> {
      Frames f = batch.frames;
      long[] row = f.bits[step.bit()];
      for (int shot = next(f, -1, meanGap); shot < f.shots; shot = next(f, shot, meanGap)) {
        double share = shares[(int) (row[shot >>> 6] >>> shot) & 1];
        row[shot >>> 6] ^= Double.doubleToRawLongBits(f.random.uniform() - share) >>> 63 << shot;
      }
    };
  }

  /**
   * Relaxes a qubit that has just collapsed. Its value is then known in each shot, as the
   * reference's and the frame's together, so this is exact although it is no Pauli channel.
   */
  static Instruction decay(int qubit, boolean referenceIsOne, double chance) {
    double meanGap = 1 / SplitMix64.hazard(chance);
    return batch -> {
      Frames f = batch.frames;
      for (int shot = next(f, -1, meanGap); shot < f.shots; shot = next(f, shot, meanGap)) {
        flip(f, qubit, shot, (f.x[qubit][shot >>> 6] >>> shot & 1) ^ (referenceIsOne ? 1 : 0), 0);
      }
    };
  }

  private static int next(Frames frames, int shot, double meanGap) {
    return (int) (shot + 1 + frames.random.exponential() * meanGap);
  }

  private static void flip(Frames frames, int qubit, int shot, long x, long z) {
    int w = shot >>> 6;
    frames.x[qubit][w] ^= x << shot & frames.active[w];
    frames.z[qubit][w] ^= z << shot & frames.active[w];
  }
}
