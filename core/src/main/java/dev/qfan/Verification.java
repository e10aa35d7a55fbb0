package dev.qfan;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compile;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.format.Json;
import dev.qfan.format.device.Devices;
import dev.qfan.format.qasm.QasmReader;
import dev.qfan.report.CompileJson;
import dev.qfan.verify.Comparison;
import dev.qfan.verify.Verdict;
import java.nio.file.Path;

/** Whether two programs do the same. Immutable. */
public final class Verification implements Report {
  private static final int FORMAT_VERSION = 1;

  private final Verdict verdict;

  private Verification(Verdict verdict) {
    this.verdict = verdict;
  }

  /**
   * Compares two programs qubit by qubit. Any further qubits of the second are ancillas in zero.
   *
   * @param anyInput whether they must agree on every input state, or only from zero
   */
  public static Verification of(Program first, Program second, boolean anyInput) {
    Layout same = Layout.identity(first.qubits());
    return new Verification(
        Comparison.compare(first.circuit(), second.circuit(), same, same, anyInput));
  }

  /**
   * Compares a program with a compiled one, laid out as the JSON report of that compilation says.
   * Where the report's device is still at hand, the compilation is repeated, which gives a proof at
   * any width.
   *
   * @param anyInput whether to demand every input state, even if the compilation did not
   */
  public static Verification of(Program source, Program compiled, Path report, boolean anyInput) {
    CompileJson.Stored stored = CompileJson.read(report, source.qubits());
    if ((stored.options().anyInput() || !anyInput) && repeats(source, compiled, stored)) {
      return new Verification(
          new Verdict(
              Verdict.Status.PROVED,
              "compiling again gives the same circuit, and a checked proof of each step"));
    }
    return new Verification(
        Comparison.compare(
            source.circuit(),
            compiled.circuit(),
            stored.start(),
            stored.end(),
            anyInput || stored.options().anyInput()));
  }

  /** Returns whether the two were proved equal. */
  public boolean isEqual() {
    return verdict.isProved();
  }

  /**
   * Returns whether a difference was found. If neither this nor {@link #isEqual} holds, the
   * question is open.
   */
  public boolean isDifferent() {
    return verdict.isDifferent();
  }

  /** Returns the method of the proof, the counterexample, or why there is neither. */
  public String reason() {
    return verdict.method();
  }

  @Override
  public String summary() {
    return (isEqual() ? "equal: " : isDifferent() ? "different: " : "undecided: ") + reason();
  }

  @Override
  public String toJson() {
    return Json.write(
        Json.object()
            .put("format_version", FORMAT_VERSION)
            .put("status", verdict.status().label())
            .put("method", reason()));
  }

  @Override
  public String toHtml() {
    return new Results(Findings.builder("Verification").note(summary()).build()).toHtml();
  }

  private static boolean repeats(Program source, Program compiled, CompileJson.Stored stored) {
    try {
      Compiled again =
          Compile.run(
              source.name(),
              source.circuit(),
              Devices.load(stored.device()).device(),
              stored.options());
      // Both go through the same text, which rounds angles and may rename registers.
      Format format =
          stored.options().tests() == Options.Tests.REGISTERS ? Format.QASM2 : Format.QASM3_XOR;
      Circuit expected =
          QasmReader.parse(format.write(again.circuit(), source.name()).text(), source.name())
              .circuit();
      return again.verdict().isProved()
          && again.start().equals(stored.start())
          && again.end().equals(stored.end())
          && expected.bitRegisters().equals(compiled.circuit().bitRegisters())
          && expected
              .withoutGlobalPhase()
              .ops()
              .equals(compiled.circuit().withoutGlobalPhase().ops());
    } catch (InputException deviceIsGone) {
      return false;
    }
  }
}
