package dev.qfan.simulate.dense;

/**
 * How amplitudes lie in memory: the real parts that fill one vector register, then their imaginary
 * parts, and so on. Without the Vector API a register holds one number.
 */
final class Lanes {
  /** Whether the JVM was started with the incubating module. Nothing else may load its classes. */
  static final boolean VECTORS =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          && VectorKernels.lanes() > 1;

  static final int COUNT = VECTORS ? VectorKernels.lanes() : 1;

  /** The qubits that select a lane. */
  static final int MASK = COUNT - 1;

  private Lanes() {}

  /**
   * Returns where an amplitude's real part lies; the imaginary part is {@link #COUNT} further. It
   * moves each bit on its own, so it converts masks too.
   */
  static int at(int index) {
    return index + (index & ~MASK);
  }

  /** Returns the next larger subset of a mask's bits, or 0 after the last. */
  static int next(int subset, int mask) {
    return (subset - mask) & mask;
  }

  static int mask(int[] qubits) {
    int mask = 0;
    for (int qubit : qubits) {
      mask |= 1 << qubit;
    }
    return mask;
  }
}
