package dev.qfan;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compile;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.format.Json;
import dev.qfan.format.device.Devices;
import dev.qfan.report.CompileJson;
import dev.qfan.verify.Comparison;
import dev.qfan.verify.ReadBack;
import dev.qfan.verify.Verdict;
import java.nio.file.Path;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/** Whether two programs do the same. Immutable. */
public final class Verification implements Report {
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_DEVICE_QUBITS = 1_000_000;

  private final Verdict verdict;

  private Verification(Verdict verdict) {
    this.verdict = verdict;
  }

  /**
   * Compares two programs. Any further qubits of the second are ancillas in zero. Each qubit is
   * taken for the one of the same number, unless the second looks routed; then its layout is
   * searched for, and {@link #reason} names it.
   *
   * @param anyInput whether they must agree on every input state, or only from zero
   */
  public static Verification of(Program first, Program second, boolean anyInput) {
    return new Verification(Comparison.compare(first.circuit(), second.circuit(), anyInput));
  }

  /**
   * Compares two programs under a given layout.
   *
   * @param initialLayout the qubit of the second on which each qubit of the first starts, or -1 for
   *     one that is idle and has no place
   * @param finalLayout the qubit on which it ends
   * @throws InputException if a layout does not fit the programs
   */
  public static Verification of(
      Program first, Program second, int[] initialLayout, int[] finalLayout, boolean anyInput) {
    Layout start = layout("the initial layout", initialLayout, first, second);
    Layout end = layout("the final layout", finalLayout, first, second);
    for (int q = 0; q < start.size(); q++) {
      if ((start.place(q) == Layout.NOWHERE) != (end.place(q) == Layout.NOWHERE)) {
        throw new InputException(
            "the final layout",
            "qubit " + q + " has a physical qubit in only one of the layouts",
            "give it -1 in both or in neither");
      }
    }
    return new Verification(compare(first, second, start, end, anyInput));
  }

  /** Compares a program with the result of a compilation, under that compilation's layout. */
  public static Verification of(Program source, Compilation compiled, boolean anyInput) {
    return of(
        source, compiled.program(), compiled.initialLayout(), compiled.finalLayout(), anyInput);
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
    Verdict again =
        stored.options().anyInput() || !anyInput ? repeat(source, compiled, stored) : null;
    return new Verification(
        again != null
            ? again
            : compare(
                source,
                compiled,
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

  /** Returns a proved bound on the infidelity between the two programs' results, or else 1. */
  public double infidelityBound() {
    return isEqual() ? verdict.infidelity() : 1;
  }

  /** Returns the method of the proof, the counterexample, or why there is neither. */
  public String reason() {
    return verdict.method();
  }

  @Override
  public String summary() {
    return (isEqual() ? "equal: " : isDifferent() ? "different: " : "undecided: ")
        + reason()
        + (verdict.isApproximate() ? " (" + verdict.headline() + ")" : "");
  }

  @Override
  public String toJson() {
    return Json.write(
        Json.object()
            .put("format_version", FORMAT_VERSION)
            .put("status", verdict.status().label())
            .put("method", reason())
            .put("infidelity_bound", infidelityBound()));
  }

  @Override
  public String toHtml() {
    return new Results(Findings.builder("Verification").note(summary()).build()).toHtml();
  }

  private static Layout layout(String name, int[] places, Program first, Program second) {
    if (places.length != first.qubits()) {
      throw new InputException(
          name,
          "it has %s entries, but %s has %s qubits"
              .formatted(places.length, first.name(), first.qubits()),
          "give one for each qubit, in declaration order");
    }
    // A file on a device's qubits does not say how many the device has.
    int room = second.circuit().isPhysical() ? MOST_DEVICE_QUBITS : second.qubits();
    var taken = new HashSet<Integer>();
    for (int place : places) {
      if (place != Layout.NOWHERE && (place < 0 || place >= room || !taken.add(place))) {
        throw new InputException(
            name,
            "qubit %s is named twice, or is not in %s".formatted(place, second.name()),
            "give each qubit a different physical qubit");
      }
    }
    return Layout.of(places);
  }

  /** A program that assigns bits may have gained a qubit for that, which has no place. */
  private static Verdict compare(
      Program first, Program second, Layout start, Layout end, boolean anyInput) {
    Circuit source = first.circuit();
    return source.qubitCount() > start.size()
        ? Verdict.unknown("the first assigns bits without measuring any qubit")
        : Comparison.compare(source, second.circuit(), start, end, anyInput);
  }

  /** Returns the proof of a new compilation, if that gives the same program; otherwise null. */
  private static @Nullable Verdict repeat(
      Program source, Program compiled, CompileJson.Stored stored) {
    Options options = stored.options();
    Format format = options.tests() == Options.Tests.PARITIES ? Format.QASM3_XOR : Format.QASM3;
    try {
      Device device = Devices.load(stored.device()).device();
      device = options.fractional() ? device.withFractionalGates() : device;
      Compiled again = Compile.run(source.name(), source.circuitFor(format), device, options);
      return again.verdict().isProved()
              && again.start().equals(stored.start())
              && again.end().equals(stored.end())
              && ReadBack.ofQasm(again.circuit(), compiled.circuitFor(format), device).isProved()
          ? new Verdict(
              Verdict.Status.PROVED,
              "compiling again gives the same circuit, and a checked proof of each step",
              again.verdict().distance())
          : null;
    } catch (InputException deviceIsGone) {
      return null;
    }
  }
}
