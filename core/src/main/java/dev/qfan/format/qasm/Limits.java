package dev.qfan.format.qasm;

import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Operation;
import dev.qfan.format.SizeLimits;

/** What a program may ask for. A few lines can describe more than any machine holds. */
final class Limits {
  private static final int NESTING = 100;
  private static final int CHAIN = 1000;

  /** A loop is judged by its first rounds once they have written so many operations. */
  private static final int TELLING = 50_000;

  /** Statements that write nothing, as in an empty loop, take time all the same. */
  private static final long STEPS = 4L * SizeLimits.OPERATIONS;

  private long steps;

  /** Notes work about to be done. */
  void spend(long more, Token at) {
    steps += Math.min(more, STEPS + 1);
    if (steps > STEPS) {
      throw at.error(
          "this takes more than " + STEPS + " steps to expand",
          "shorten its loops, powers or nested gates, and check that each loop ends");
    }
  }

  /**
   * Refuses a huge loop before it fills the heap: the rounds so far foretell the rest.
   *
   * @param share how much of the loop has run, while the program grew from one size to another
   */
  static void foresee(long before, long after, double share, Token at) {
    if (after - before > TELLING) {
      checkOperations(before + (after - before) / share, at);
    }
  }

  /** Returns how many simple operations take as much memory as one. */
  static long weight(Operation op) {
    long weight = 1L + op.arity() / 8;
    if (op instanceof Conditional conditional) {
      weight += 2 + conditional.bothBranches().stream().mapToLong(Limits::weight).sum();
    }
    return weight;
  }

  static void checkOperations(double count, Token at) {
    if (count > SizeLimits.MOST_READ) {
      throw SizeLimits.tooMany(count, at.place());
    }
  }

  static void checkWires(long count, Token at) {
    if (count > SizeLimits.WIRES) {
      SizeLimits.checkWires(count, at.place());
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
}
