package dev.qfan.format.qasm;

import dev.qfan.error.InputException;

/** What a program may ask for. A few lines can describe more than any machine holds. */
final class Limits {
  static final int OPERATIONS = 10_000_000;
  static final int WIRES = 1_000_000;
  private static final int NESTING = 100;
  private static final int CHAIN = 1000;

  /** Statements that write nothing, as in an empty loop, take time all the same. */
  private static final long STEPS = 3L * OPERATIONS;

  private long steps;

  /** Notes work about to be done. */
  void spend(long more, Token at) {
    steps += Math.min(more, STEPS + 1);
    if (steps > STEPS) {
      throw tooLong(at);
    }
  }

  static void checkOperations(double count, Token at) {
    if (count > OPERATIONS) {
      throw tooLong(at);
    }
  }

  static void checkWires(long count, Token at) {
    if (count > WIRES) {
      throw at.error(
          "this makes more than " + WIRES + " qubits or bits",
          "declare only what the circuit uses");
    }
  }

  static void checkNesting(int depth, Token at) {
    if (depth > NESTING) {
      throw at.error("this is nested more than " + NESTING + " deep", "flatten it");
    }
  }

  static void checkChain(int terms, Token at) {
    if (terms > CHAIN) {
      throw at.error("this expression has more than " + CHAIN + " terms", "shorten it");
    }
  }

  private static InputException tooLong(Token at) {
    return at.error(
        "this expands to more than " + OPERATIONS + " operations",
        "shorten its loops, powers or nested gates");
  }
}
