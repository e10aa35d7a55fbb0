package dev.qfan.simulate.dense;

import dev.qfan.algebra.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Picks the kernel for each fused operator, and gathers diagonal ones into fans. */
final class Kernels {
  /** Below this width, a fan's tables cost more than its sweep saves. */
  private static final int FAN_WIDTH = 12;

  /** An off-diagonal part this small is rounding error, as in {@code h cx h}. */
  private static final double ROUNDING = 1e-15;

  /** Operators that one kernel applies. Diagonal ones may be joined by more on a shared qubit. */
  private static final class Group {
    final List<QubitOperator> operators = new ArrayList<>();
    int shared = -1;
  }

  private Kernels() {}

  static List<Kernel> of(List<QubitOperator> fused, int width, Storage data) {
    var groups = new ArrayList<Group>();
    int[] lastMixed = new int[width];
    int[] lastFan = new int[width];
    Arrays.fill(lastMixed, -1);
    Arrays.fill(lastFan, -1);
    for (QubitOperator operator : fused) {
      int[] targets = operator.targets();
      int index = groups.size();
      if (width >= FAN_WIDTH && operator.isPlain(2) && isDiagonal(operator.matrix())) {
        int earliest = Math.max(lastMixed[targets[0]], lastMixed[targets[1]]) + 1;
        for (int q : targets) {
          if (lastFan[q] >= earliest && (groups.get(lastFan[q]).shared >>> q & 1) != 0) {
            index = lastFan[q];
          }
        }
        if (index == groups.size()) {
          lastFan[targets[0]] = index;
          lastFan[targets[1]] = index;
        }
      } else {
        for (int q : targets) {
          lastMixed[q] = index;
        }
      }
      if (index == groups.size()) {
        groups.add(new Group());
      }
      groups.get(index).operators.add(operator);
      groups.get(index).shared &= Masks.of(targets);
    }
    var kernels = new ArrayList<Kernel>(groups.size());
    for (Group group : groups) {
      kernels.add(kernel(group, width, data));
    }
    return kernels;
  }

  private static Kernel kernel(Group group, int width, Storage data) {
    QubitOperator operator = group.operators.get(0);
    int[] targets = operator.targets();
    if (width >= FAN_WIDTH && operator.isPlain(2) && isDiagonal(operator.matrix())) {
      return new PhaseFan(
          Integer.numberOfTrailingZeros(group.shared), group.operators, width, data);
    }
    if (Storage.VECTORS && operator.isPlain(2)) {
      return new PairKernel(operator.matrix(), targets[0], targets[1], data);
    }
    return new MatrixKernel(operator, data);
  }

  private static boolean isDiagonal(Matrix matrix) {
    for (int row = 0; row < matrix.size(); row++) {
      for (int column = 0; column < matrix.size(); column++) {
        double size = Math.abs(matrix.re(row, column)) + Math.abs(matrix.im(row, column));
        if (row != column && size > ROUNDING) {
          return false;
        }
      }
    }
    return true;
  }
}
