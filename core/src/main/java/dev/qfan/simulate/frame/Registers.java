package dev.qfan.simulate.frame;

import dev.qfan.simulate.shot.SplitMix64;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Each shot's amplitudes on the few reference qubits that have left |0>. */
final class Registers {
  /** The Pauli {@code i^power X^flips Z^signs} on the register. */
  record Axis(int flips, int signs, int power) {}

  private final double[][] states;
  private int size;

  Registers(int shots, int mostQubits) {
    states = new double[mostQubits == 0 ? 0 : shots][2 << mostQubits];
  }

  void start() {
    size = 1;
    for (double[] state : states) {
      state[0] = 1;
      state[1] = 0;
    }
  }

  /** Adds a top qubit in |0>. */
  void grow() {
    for (double[] state : states) {
      Arrays.fill(state, 2 * size, 4 * size, 0);
    }
    size *= 2;
  }

  void rotate(Axis axis, IntToDoubleFunction angleOfShot) {
    double magnitude = Double.NaN;
    double cos = 1;
    double sin = 0;
    for (int shot = 0; shot < states.length; shot++) {
      double angle = angleOfShot.applyAsDouble(shot);
      if (Math.abs(angle) != magnitude) {
        magnitude = Math.abs(angle);
        cos = Math.cos(magnitude / 2);
        sin = Math.sin(magnitude / 2);
      }
      rotate(states[shot], axis, cos, angle < 0 ? -sin : sin);
    }
  }

  private void rotate(double[] state, Axis axis, double cos, double sin) {
    int power = (axis.power + 3) & 3;
    double re = power == 0 ? sin : power == 2 ? -sin : 0;
    double im = power == 1 ? sin : power == 3 ? -sin : 0;
    int skipped = Integer.lowestOneBit(axis.flips);
    for (int a = 0; a < size; a = ((a | skipped) + 1) & ~skipped) {
      int b = a ^ axis.flips;
      int signA = 1 - 2 * (Integer.bitCount(a & axis.signs) & 1);
      int signB = 1 - 2 * (Integer.bitCount(b & axis.signs) & 1);
      double aRe = state[2 * a];
      double aIm = state[2 * a + 1];
      double bRe = state[2 * b];
      double bIm = state[2 * b + 1];
      state[2 * a] = cos * aRe + signB * (re * bRe - im * bIm);
      state[2 * a + 1] = cos * aIm + signB * (re * bIm + im * bRe);
      state[2 * b] = cos * bRe + signA * (re * aRe - im * aIm);
      state[2 * b + 1] = cos * bIm + signA * (re * aIm + im * aRe);
    }
  }

  /** Measures a qubit and takes it out. Returns the shots in which it was 1. */
  long[] measure(int qubit, SplitMix64 random) {
    long[] ones = new long[states.length / Long.SIZE];
    int bit = 1 << qubit;
    double[] weights = new double[2];
    for (int shot = 0; shot < states.length; shot++) {
      double[] state = states[shot];
      Arrays.fill(weights, 0);
      for (int i = 0; i < 2 * size; i++) {
        weights[i >>> (qubit + 1) & 1] += state[i] * state[i];
      }
      int outcome = random.uniform() * (weights[0] + weights[1]) < weights[1] ? 1 : 0;
      double scale = 1 / Math.sqrt(weights[outcome]);
      for (int i = 0; i < size / 2; i++) {
        int from = i + (i & -bit) + outcome * bit;
        state[2 * i] = scale * state[2 * from];
        state[2 * i + 1] = scale * state[2 * from + 1];
      }
      ones[shot >>> 6] |= (long) outcome << shot;
    }
    size /= 2;
    return ones;
  }
}
