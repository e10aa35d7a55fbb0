package dev.qfan.simulate.dense;

/** One sweep over a block of the amplitudes that it was made for. Sets of qubits are bit masks. */
interface Kernel {
  /** Returns the qubits on which this is not diagonal. A block must span them. */
  int mixed();

  /** Returns all the qubits that this acts on. */
  int qubits();

  /** Acts on the amplitudes whose index is {@code base} plus any subset of {@code span}. */
  void apply(int base, int span);
}
