package dev.qfan.verify;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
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

  private static final double ARITHMETIC = 1e-15;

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

  /**
   * Returns, for a proof, a bound on the infidelity of the final state. It is rounded up to two
   * digits, and to no less than what arithmetic may leave, so that it is the same on every machine.
   */
  public double infidelity() {
    double bound = Math.max(ARITHMETIC, Math.min(1, distance * distance));
    return BigDecimal.valueOf(bound).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }

  /** Returns whether this is a proof in which more than arithmetic was rounded. */
  public boolean isApproximate() {
    return isProved() && infidelity() > ARITHMETIC;
  }

  /** Returns the status, with the bound if the proof {@link #isApproximate is approximate}. */
  public String headline() {
    return isApproximate()
        ? String.format(Locale.ROOT, "proved to within an infidelity of %.2g", infidelity())
        : status.label();
  }
}
