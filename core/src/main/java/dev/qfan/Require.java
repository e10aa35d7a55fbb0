package dev.qfan;

import dev.qfan.error.InputException;

/** Checks the settings that a user gives. */
final class Require {
  private Require() {}

  static void that(boolean valid, String option, Object value, String remedy) {
    if (!valid) {
      throw new InputException(option, value + " is out of range", remedy);
    }
  }

  static int threads(int threads) {
    that(threads >= 1, "--threads", threads, "use 1 or more");
    return threads;
  }
}
