package dev.qfan.simulate.dense;

/** Sets of qubits as the bits of a number. */
final class Masks {
  private Masks() {}

  /** Returns the next larger subset of a mask's bits, or 0 after the last. */
  static int next(int subset, int mask) {
    return (subset - mask) & mask;
  }

  static int of(int[] qubits) {
    int mask = 0;
    for (int qubit : qubits) {
      mask |= 1 << qubit;
    }
    return mask;
  }
}
