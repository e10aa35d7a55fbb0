package dev.qfan.simulate.dense;

import dev.qfan.algebra.Matrix;

/**
 * A two-qubit matrix in vector instructions. Where a qubit selects a lane, its partner amplitudes
 * come from exchanging lanes, and each lane needs coefficients of its own.
 */
final class PairKernel implements Kernel {
  private final int low;
  private final int high;
  private final Storage data;
  private final Storage coefficients;

  /** Takes the matrix with {@code low}, the lower qubit, as its low bit. */
  PairKernel(Matrix matrix, int low, int high, Storage data) {
    this.data = data;
    this.low = 1 << low;
    this.high = 1 << high;
    int inLanes = (this.low < data.lanes ? 1 : 0) | (this.high < data.lanes ? 2 : 0);
    coefficients = data.like(inLanes == 0 ? matrix.parts() : byLane(matrix, inLanes));
  }

  /** Returns, for each register written and each one read, a real and an imaginary register. */
  private double[] byLane(Matrix matrix, int inLanes) {
    int outputs = inLanes == 1 ? 2 : 1;
    double[] table = new double[outputs * 8 * data.lanes];
    for (int lane = 0; lane < data.lanes; lane++) {
      int own = ((lane & low) == 0 ? 0 : 1) | ((lane & high) == 0 ? 0 : 2);
      for (int output = 0; output < outputs; output++) {
        for (int input = 0; input < 4; input++) {
          int at = (8 * output + 2 * input) * data.lanes + lane;
          table[at] = matrix.re(2 * output | own, input ^ own);
          table[at + data.lanes] = matrix.im(2 * output | own, input ^ own);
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
  public void apply(int base, int span) {
    int first = data.at(base);
    int free = data.at(span & ~(low | high | (data.lanes - 1)));
    if (low >= data.lanes) {
      if (data.single) {
        FloatKernels.acrossRegisters(
            data.floats, first, free, data.at(low), data.at(high), coefficients.floats);
      } else {
        DoubleKernels.acrossRegisters(
            data.doubles, first, free, data.at(low), data.at(high), coefficients.doubles);
      }
    } else if (high >= data.lanes) {
      if (data.single) {
        FloatKernels.acrossLanesAndRegisters(
            data.floats, first, free, low, data.at(high), coefficients.floats);
      } else {
        DoubleKernels.acrossLanesAndRegisters(
            data.doubles, first, free, low, data.at(high), coefficients.doubles);
      }
    } else {
      if (data.single) {
        FloatKernels.acrossLanes(data.floats, first, free, low, high, coefficients.floats);
      } else {
        DoubleKernels.acrossLanes(data.doubles, first, free, low, high, coefficients.doubles);
      }
    }
  }
}
