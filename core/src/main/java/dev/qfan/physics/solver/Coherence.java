package dev.qfan.physics.solver;

import dev.qfan.physics.study.Parameters;

/** The relaxation and coherence times of one transition, in microseconds. */
public record Coherence(double t1, double t2) {
  public static final double SHORTEST = 0.1;
  public static final double LONGEST = 1e12;

  /** Reads {@code t1_us} and {@code t2_us}. */
  public static Coherence read(Parameters section) {
    return checked(
        section.number("t1_us", SHORTEST, LONGEST),
        section.number("t2_us", SHORTEST, LONGEST),
        section);
  }

  /** Refuses times from a section that no physical qubit can have. */
  public static Coherence checked(double t1, double t2, Parameters section) {
    if (t2 > 2 * t1) {
      throw section.refusal(
          "t2_us", "is " + t2 + ", more than twice t1_us of " + t1, "lower T2 or raise T1");
    }
    return new Coherence(t1, t2);
  }

  /** Returns the rate at which coherence decays beyond what relaxation causes. */
  public double pureDephasing() {
    return 1 / t2 - 0.5 / t1;
  }
}
