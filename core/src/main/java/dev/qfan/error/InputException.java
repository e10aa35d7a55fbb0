package dev.qfan.error;

/** Input that qfan cannot use. The message reads {@code place: problem; remedy}. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String place;
  private final String problem;
  private final String remedy;

  /** Describes bad input at a place such as {@code bell.qasm:7:1} or {@code --layout}. */
  public InputException(String place, String problem, String remedy) {
    super(place + ": " + problem + "; " + remedy);
    this.place = place;
    this.problem = problem;
    this.remedy = remedy;
  }

  /** Returns the file, with line and column where known, or the option at fault. */
  public String place() {
    return place;
  }

  /** Returns the rule that was broken and the value found. */
  public String problem() {
    return problem;
  }

  /** Returns what the user can do about it. */
  public String remedy() {
    return remedy;
  }
}
