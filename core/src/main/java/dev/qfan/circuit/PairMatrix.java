package dev.qfan.circuit;

import dev.qfan.algebra.Matrix;
import java.util.List;

/** The running product of constant gates on two qubits, the first as the low bit. Mutable. */
public final class PairMatrix {
  private final int low;
  private final double[] parts = Matrix.identity(4).parts();

  public PairMatrix(int low) {
    this.low = low;
  }

  public static Matrix of(List<? extends Operation> gates, int low) {
    var product = new PairMatrix(low);
    for (Operation gate : gates) {
      product.append((GateOp) gate);
    }
    return product.matrix();
  }

  public Matrix matrix() {
    return Matrix.of(parts);
  }

  public void append(GateOp gate) {
    if (gate.gate().qubits() == 1) {
      double[] entries = gate.targetMatrix().parts();
      int target = gate.target() == low ? 1 : 2;
      if (gate.controls() == 0) {
        mixRows(entries, 0, target);
      }
      mixRows(entries, 3 - target, 3);
      return;
    }
    Matrix matrix = gate.matrix();
    if (gate.arity() < 2) {
      Matrix rest = Matrix.identity(4 / matrix.size());
      matrix =
          gate.arity() == 1 && gate.qubit(0) == low ? rest.tensor(matrix) : matrix.tensor(rest);
    } else if (gate.gate() == Gate.ECR && gate.qubit(0) != low) {
      matrix = Gate.SWAP.matrix().times(matrix).times(Gate.SWAP.matrix());
    }
    System.arraycopy(matrix.times(matrix()).parts(), 0, parts, 0, parts.length);
  }

  private void mixRows(double[] m, int first, int second) {
    for (int i = 8 * first, j = 8 * second; i < 8 * first + 8; i += 2, j += 2) {
      double aRe = parts[i];
      double aIm = parts[i + 1];
      double bRe = parts[j];
      double bIm = parts[j + 1];
      parts[i] = m[0] * aRe - m[1] * aIm + m[2] * bRe - m[3] * bIm;
      parts[i + 1] = m[0] * aIm + m[1] * aRe + m[2] * bIm + m[3] * bRe;
      parts[j] = m[4] * aRe - m[5] * aIm + m[6] * bRe - m[7] * bIm;
      parts[j + 1] = m[4] * aIm + m[5] * aRe + m[6] * bIm + m[7] * bRe;
    }
  }
}
