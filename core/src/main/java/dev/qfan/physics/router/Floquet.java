package dev.qfan.physics.router;

import dev.qfan.error.InputException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The two levels of a swap under the drive A cos(2 pi f t) on an output, with all other levels and
 * drive harmonics folded in. It iterates Bloch's equation for the wave operator, which sums
 * perturbation theory in A to all orders.
 */
final class Floquet {
  private static final int HARMONICS = 4;
  private static final int ROUNDS = 40;

  /** A level this near to resonance is an accidental crossing of high order, and is left out. */
  private static final double NEAR_MHZ = 60;

  private final Spectrum spectrum;
  private final int size;

  /** For each eigenstate, those that the drive joins it to, and how strongly. */
  private final int[][] partners;

  private final double[][] strengths;

  /** The drive frequency at which the two levels cross, and the Rabi frequency there. */
  record Resonance(double frequency, double rabi) {}

  Floquet(Spectrum spectrum, int which) {
    this.spectrum = spectrum;
    size = spectrum.space.size();
    double[][] drive =
        spectrum.dressed.matrixOf(spectrum.space.lowering(Transmons.output(which)).plusAdjoint());
    partners =
        IntStream.range(0, size)
            .mapToObj(
                i -> IntStream.range(0, size).filter(j -> Math.abs(drive[i][j]) > 1e-6).toArray())
            .toArray(int[][]::new);
    strengths =
        IntStream.range(0, size)
            .mapToObj(i -> Arrays.stream(partners[i]).mapToDouble(j -> drive[i][j] / 2).toArray())
            .toArray(double[][]::new);
  }

  Resonance resonance(int before, int after, double amplitude) {
    return solve(
        before,
        after,
        amplitude,
        spectrum.dressed.energy(after) - spectrum.dressed.energy(before),
        true);
  }

  /**
   * As {@link #resonance}, under a drive that stays at another transition's frequency. The Stark
   * shift depends on that.
   */
  Resonance seenFrom(double frequency, int before, int after, double amplitude) {
    return solve(before, after, amplitude, frequency, false);
  }

  private Resonance solve(int before, int after, double amplitude, double start, boolean follow) {
    // The upper state has taken one quantum from the drive.
    int[] kept = {HARMONICS * size + before, (HARMONICS - 1) * size + after};
    double[][] waves = new double[2][(2 * HARMONICS + 1) * size];
    double frequency = start;
    double crossing = start;
    double[][] effective = new double[2][2];
    waves[0][kept[0]] = 1;
    waves[1][kept[1]] = 1;
    double change = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double[][] driven = {driven(waves[0], amplitude), driven(waves[1], amplitude)};
      for (int i = 0; i < 4; i++) {
        effective[i / 2][i % 2] = driven[i % 2][kept[i / 2]];
      }
      change =
          frequency
              + energy(kept[1], frequency)
              + effective[1][1]
              - energy(kept[0], frequency)
              - effective[0][0]
              - crossing;
      crossing += change;
      frequency = follow ? crossing : start;
      for (int p = 0; p < 2; p++) {
        for (int q = 0; q < waves[p].length; q++) {
          double gap = energy(kept[p], frequency) + effective[p][p] - energy(q, frequency);
          if (q != kept[0] && q != kept[1] && Math.abs(gap) > NEAR_MHZ) {
            // Half steps damp the oscillation that strong drives set off.
            waves[p][q] +=
                0.5 * ((driven[p][q] - waves[1 - p][q] * effective[1 - p][p]) / gap - waves[p][q]);
          }
        }
      }
    }
    if (!(Math.abs(change) < 0.02)) {
      throw new InputException(
          "parameters",
          "the drive that this swap needs mixes other levels in too strongly",
          "use more blocked_turns, or a larger input-output coupling");
    }
    return new Resonance(crossing, 2 * Math.sqrt(Math.abs(effective[0][1] * effective[1][0])));
  }

  private double energy(int index, double frequency) {
    int harmonic = index / size - HARMONICS;
    return spectrum.dressed.energy(index % size) + harmonic * frequency;
  }

  private double[] driven(double[] wave, double amplitude) {
    double[] result = new double[wave.length + size];
    for (int index = size; index < wave.length - size; index++) {
      int state = index % size;
      for (int k = 0; wave[index] != 0 && k < partners[state].length; k++) {
        double term = amplitude * strengths[state][k] * wave[index];
        result[index - state - size + partners[state][k]] += term;
        result[index - state + size + partners[state][k]] += term;
      }
    }
    return result;
  }
}
