package dev.qfan.simulate.shot;

/** An engine cannot run a circuit. The message says why, as a clause about "it". */
public final class UnsuitableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnsuitableException(String reason) {
    super(reason, null, false, false);
  }
}
