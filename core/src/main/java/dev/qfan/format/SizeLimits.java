package dev.qfan.format;

import dev.qfan.error.InputException;

/** How large a circuit may be, in whatever format it comes. */
public final class SizeLimits {
  public static final int WIRES = 1_000_000;

  private SizeLimits() {}

  public static void checkWires(long count, String place) {
    if (count > WIRES) {
      throw new InputException(
          place,
          "this makes more than " + WIRES + " qubits or bits",
          "declare only what the circuit uses");
    }
  }

  /** Returns a field that counts qubits or bits. */
  static int wires(Fields fields, String key) {
    int count = fields.whole(key);
    if (count < 0) {
      throw fields.wrong(key, "a size that is not negative");
    }
    checkWires(count, fields.place());
    return count;
  }
}
