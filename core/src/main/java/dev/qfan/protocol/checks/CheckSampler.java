package dev.qfan.protocol.checks;

import java.util.SplittableRandom;

/**
 * Picks a promising check from a space of them, by what it would catch against a rough price for
 * its gates. Checks with few gates are found as in information-set decoding: they are the vectors
 * of a basis in echelon form, for a random order of the wires, and the sums of two.
 */
final class CheckSampler {
  /** A space of this many dimensions is searched whole. */
  private static final int SMALL = 6;

  private static final int MOST_WEIGHED = 60;
  private static final int MOST_ROUNDS = 4;

  /** The weighing of this many faults takes as long as the counting of one wire. */
  private static final int FAULTS_IN_A_UNIT = 40;

  private final CheckedFaults faults;
  private final SplittableRandom random;

  /** For each Pauli on each wire of the window. */
  private final double[] prices = new double[4 * Window.MOST_WIRES];

  private double noise;
  private int mostGates;
  private int weighed;
  private long best;
  private double bestGain;

  CheckSampler(CheckedFaults faults, SplittableRandom random) {
    this.faults = faults;
    this.random = random;
  }

  /**
   * Returns a check, or 0 if none seems worth its gates. The faults must have been counted for this
   * window.
   *
   * @param old the ancilla's last check, whose number of gates is a guide
   * @param unseenShare the share of new faults that can be expected to go unseen
   */
  long pick(Window window, long[] basis, long old, double unseenShare, double temperature) {
    double scale = unseenShare * (0.5 + random.nextDouble());
    for (int i = 0; i < 4 * window.wires().length; i++) {
      prices[i] =
          i % 4 == 0 ? 0 : scale * faults.price(window.ancilla(), window.wires()[i / 4], i % 4);
    }
    noise = temperature;
    weighed = 0;
    best = 0;
    bestGain = 0;
    if (basis.length <= SMALL) {
      mostGates = Window.MOST_WIRES;
      long check = 0;
      for (int step = 1; step < 1 << basis.length; step++) { // a Gray code visits each once
        check ^= basis[Integer.numberOfTrailingZeros(step)];
        weigh(check);
      }
      return best;
    }
    mostGates = Math.max(3, Long.bitCount(Window.gates(old))) + random.nextInt(3);
    for (int round = 0; round < MOST_ROUNDS && weighed < MOST_WEIGHED; round++) {
      thin(basis, window.wires().length);
      long from = round % 2 == 0 ? 0 : best;
      int end = weighed + MOST_WEIGHED / 2;
      for (int i = 0; i < basis.length && weighed < end; i++) {
        weigh(from ^ basis[i]);
        for (int j = 0; j < i; j++) {
          weigh(from ^ basis[i] ^ basis[j]);
        }
      }
    }
    return best;
  }

  /** Returns the work of the last pick. */
  long work() {
    return 4L * Window.MOST_WIRES + (long) weighed * faults.missedFaults() / FAULTS_IN_A_UNIT;
  }

  private void weigh(long check) {
    long gates = Window.gates(check);
    if (check == 0 || check == best || Long.bitCount(gates) > mostGates) {
      return;
    }
    weighed++;
    double gain = faults.caughtBy(check) + noise * random.nextExponential();
    for (; gates != 0; gates &= gates - 1) {
      int shift = Long.numberOfTrailingZeros(gates);
      gain -= prices[2 * shift + Window.pauli(check, shift)];
    }
    if (gain > bestGain) {
      bestGain = gain;
      best = check;
    }
  }

  /** Clears wires, taken in a random order, from all vectors of a basis but one or two. */
  private void thin(long[] basis, int wires) {
    int[] order = new int[wires];
    for (int i = 0; i < wires; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    int done = 0;
    for (int k = 0; k < 2 * wires && done < basis.length; k++) {
      long bit = 1L << (2 * order[k / 2] + k % 2);
      int pivot = done;
      while (pivot < basis.length && (basis[pivot] & bit) == 0) {
        pivot++;
      }
      if (pivot < basis.length) {
        long vector = basis[pivot];
        basis[pivot] = basis[done];
        for (int i = 0; i < basis.length; i++) {
          basis[i] ^= (basis[i] & bit) == 0 ? 0 : vector;
        }
        basis[done++] = vector;
      }
    }
  }
}
