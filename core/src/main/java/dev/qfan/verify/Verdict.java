package dev.qfan.verify;

import java.util.Locale;

/**
 * What a check found.
 *
 * @param method how it was shown, why it was not, or the difference
 * @param distance for a proof, a bound on how far apart the two circuits can take a state. It is
 *     the sum over all that was rounded or dropped, so it holds even where those errors add up
 *     coherently.
 */
public record Verdict(Status status, String method, double distance) {
  /** What a circuit may lose to rounding: an infidelity of 1e-6. */
  public static final double NEGLIGIBLE_DISTANCE = 1e-3;

  /** {@code SAMPLED} is agreement on random input states, which is no proof. */
  public enum Status {
    PROVED,
    SAMPLED,
    UNKNOWN,
    DIFFERENT;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Verdict(Status status, String method) {
    this(status, method, 0);
  }

  static Verdict proved(String method) {
    return proved(method, 0);
  }

  static Verdict proved(String method, double distance) {
    return new Verdict(Status.PROVED, method, distance);
  }

  public static Verdict unknown(String reason) {
    return new Verdict(Status.UNKNOWN, reason);
  }

  static Verdict different(String finding) {
    return new Verdict(Status.DIFFERENT, finding);
  }

  public boolean isProved() {
    return status == Status.PROVED;
  }

  public boolean isDifferent() {
    return status == Status.DIFFERENT;
  }

  /** Returns, for a proof, a bound on the infidelity of the final state. */
  public double infidelity() {
    return Math.min(1, distance * distance);
  }
}
