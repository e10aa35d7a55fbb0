package dev.qfan.verify;

import java.util.Locale;

/**
 * What a check found.
 *
 * @param method how it was shown, why it was not, or the difference
 */
public record Verdict(Status status, String method) {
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

  static Verdict proved(String method) {
    return new Verdict(Status.PROVED, method);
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
}
