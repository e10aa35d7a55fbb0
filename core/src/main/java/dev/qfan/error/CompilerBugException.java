package dev.qfan.error;

/** The checker rejected qfan's own output, so no circuit is returned. */
public final class CompilerBugException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Describes what the checker found. */
  public CompilerBugException(String finding) {
    super(
        "qfan has a bug: its output failed verification ("
            + finding
            + "). No circuit was written; please report this with the input and the device");
  }
}
