package dev.qfan.algebra;

/**
 * Takes Clifford gates in the order in which they run, up to global phase. Three gates are enough;
 * override the others for speed.
 */
public interface CliffordSink {
  void h(int qubit);

  void s(int qubit);

  void cx(int control, int target);

  default void cz(int a, int b) {
    h(b);
    cx(a, b);
    h(b);
  }

  default void swap(int a, int b) {
    cx(a, b);
    cx(b, a);
    cx(a, b);
  }

  /** Turns a qubit about an axis by quarters of a circle: about Z, 1 is S, 2 is Z and -1 is S†. */
  default void turn(Pauli axis, int qubit, int quarters) {
    if (axis == Pauli.Z) {
      for (int i = 0; i < (quarters & 3); i++) {
        s(qubit);
      }
    } else if (axis == Pauli.X) {
      h(qubit);
      turn(Pauli.Z, qubit, quarters);
      h(qubit);
    } else if (axis == Pauli.Y) {
      turn(Pauli.Z, qubit, -1);
      turn(Pauli.X, qubit, quarters);
      turn(Pauli.Z, qubit, 1);
    }
  }
}
