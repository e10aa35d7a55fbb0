package dev.qfan;

import dev.qfan.circuit.Circuit;
import dev.qfan.device.Device;
import dev.qfan.error.CompilerBugException;
import dev.qfan.verify.ReadBack;
import dev.qfan.verify.Verdict;

/** Carries a compilation's proof on to the text that the user gets. */
final class TextProof {
  private TextProof() {}

  /**
   * Returns the verdict on the text, given that on its circuit.
   *
   * @throws CompilerBugException if the text says something else, or the device cannot run it
   */
  static Verdict extend(
      Verdict verdict, Circuit circuit, Format format, String text, Device device) {
    if (!verdict.isProved()) {
      return verdict;
    }
    Verdict back =
        switch (format) {
          case IONQ -> ReadBack.ofIonq(circuit, text, device);
          case BRAKET -> ReadBack.ofBraket(circuit, text, device);
          default -> ReadBack.ofQasm(circuit, text, device);
        };
    if (back.isDifferent()) {
      throw new CompilerBugException(back.method());
    }
    return back.isProved()
        ? new Verdict(
            back.status(),
            verdict.method() + "; " + back.method(),
            verdict.distance() + back.distance())
        : Verdict.unknown("the circuit is proved, but not its text: " + back.method());
  }
}
