package dev.qfan.physics.solver;

import org.hipparchus.complex.Complex;

/** Unit complex numbers. */
public final class Phase {
  private Phase() {}

  /** Returns exp(i angle). */
  public static Complex of(double angle) {
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  /** Returns exp(2 pi i turns), the factor that a frequency times a time gives. */
  public static Complex ofTurns(double turns) {
    return of(2 * Math.PI * turns);
  }
}
