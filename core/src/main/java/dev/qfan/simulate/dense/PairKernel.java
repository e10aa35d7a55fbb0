package dev.qfan.simulate.dense;

import dev.qfan.algebra.Matrix;

/**
 * A two-qubit matrix in vector instructions. Where a qubit selects a lane, its partner amplitudes
 * come from exchanging lanes, and each lane needs coefficients of its own.
 */
final class PairKernel implements Kernel {
  private final int low;
  private final int high;
  private final double[] coefficients;

  /** Takes the matrix with {@code low}, the lower qubit, as its low bit. */
  PairKernel(Matrix matrix, int low, int high) {
    this.low = 1 << low;
    this.high = 1 << high;
    int inLanes = (this.low < Lanes.COUNT ? 1 : 0) | (this.high < Lanes.COUNT ? 2 : 0);
    coefficients = inLanes == 0 ? matrix.parts() : byLane(matrix, inLanes);
  }

  /** Returns, for each register written and each one read, a real and an imaginary register. */
  private double[] byLane(Matrix matrix, int inLanes) {
    int outputs = inLanes == 1 ? 2 : 1;
    double[] table = new double[outputs * 8 * Lanes.COUNT];
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      int own = ((lane & low) == 0 ? 0 : 1) | ((lane & high) == 0 ? 0 : 2);
      for (int output = 0; output < outputs; output++) {
        for (int input = 0; input < 4; input++) {
          int at = (8 * output + 2 * input) * Lanes.COUNT + lane;
          table[at] = matrix.re(2 * output | own, input ^ own);
          table[at + Lanes.COUNT] = matrix.im(2 * output | own, input ^ own);
        }
      }
    }
    return table;
  }

  @Override
  public int mixed() {
    return low | high;
  }

  @Override
  public int qubits() {
    return low | high;
  }

  @Override
  public void apply(double[] data, int base, int span) {
    int first = Lanes.at(base);
    int free = Lanes.at(span & ~(low | high | Lanes.MASK));
    if (low >= Lanes.COUNT) {
      VectorKernels.acrossRegisters(data, first, free, Lanes.at(low), Lanes.at(high), coefficients);
    } else if (high >= Lanes.COUNT) {
      VectorKernels.acrossLanesAndRegisters(data, first, free, low, Lanes.at(high), coefficients);
    } else {
      VectorKernels.acrossLanes(data, first, free, low, high, coefficients);
    }
  }
}
