package dev.qfan.algebra;

/** A one-qubit Pauli operator. */
public enum Pauli {
  I,
  X,
  Y,
  Z;

  private static final Matrix X_MATRIX = Matrix.of(0, 0, 1, 0, 1, 0, 0, 0);
  private static final Matrix Y_MATRIX = Matrix.of(0, 0, 0, -1, 0, 1, 0, 0);
  private static final Matrix Z_MATRIX = Matrix.of(1, 0, 0, 0, 0, 0, -1, 0);

  public Matrix matrix() {
    return switch (this) {
      case I -> Matrix.identity(2);
      case X -> X_MATRIX;
      case Y -> Y_MATRIX;
      case Z -> Z_MATRIX;
    };
  }
}
