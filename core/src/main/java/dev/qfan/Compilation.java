package dev.qfan;

import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.format.TextFiles;
import dev.qfan.format.Written;
import dev.qfan.report.CompileHtml;
import dev.qfan.report.CompileJson;
import dev.qfan.report.CompileSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A compiled circuit, with what was found, chosen and proved on the way. Immutable. */
public final class Compilation implements Report {
  private final Program input;
  private final Device device;
  private final String origin;
  private final Written written;
  private final Options options;
  private final Compiled compiled;

  Compilation(
      Program input,
      Device device,
      String origin,
      Format format,
      Options options,
      Compiled compiled) {
    this.input = input;
    this.device = device;
    this.origin = origin;

    this.options = options;
    written = format.write(compiled.circuit(), input.name());
    this.compiled =
        compiled.with(
            TextProof.extend(
                compiled.verdict(), compiled.circuit(), format, written.text(), device));
  }

  /** Returns the circuit, in native gates on the device's qubits. */
  public Program program() {
    return new Program(input.name(), compiled.circuit(), List.of(), compiled.phase().get());
  }

  /** Returns the circuit in the format that it was compiled for. */
  public String toText() {
    return written.text();
  }

  /** Writes {@link #toText} to a file, whole or not at all. */
  public void write(Path file) {
    TextFiles.write(file, toText());
  }

  /** Returns the device qubit on which each qubit of the input starts, or -1 if it is unused. */
  public int[] initialLayout() {
    return compiled.start().places();
  }

  /** Returns the device qubit on which each qubit of the input ends, or -1 if it is unused. */
  public int[] finalLayout() {
    return compiled.end().places();
  }

  /** Returns whether the circuit was proved to do what the input does. */
  public boolean isProved() {
    return compiled.verdict().isProved();
  }

  /**
   * Returns a proved bound on the infidelity between this circuit's ideal result and the input's.
   * It is at most 1e-6 unless approximation was asked for, and 1 if nothing was proved.
   */
  public double infidelityBound() {
    return isProved() ? compiled.verdict().infidelity() : 1;
  }

  /** Returns the expected number of faults in one shot. */
  public double errorBudget() {
    return compiled.metrics().errorBudget();
  }

  /** Returns the duration of one shot. */
  public double durationNs() {
    return compiled.metrics().durationNs();
  }

  /** Returns the number of two-qubit gates, a global pulse counting as one. */
  public int twoQubitGates() {
    return compiled.metrics().twoQubitGates();
  }

  /** Returns the number of layers of two-qubit gates. */
  public int twoQubitDepth() {
    return compiled.metrics().twoQubitDepth();
  }

  /** Returns what the user should know before running the circuit. */
  public List<String> warnings() {
    return Stream.of(input.warnings(), compiled.warnings(), written.warnings())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public String summary() {
    return CompileSummary.write(input.name(), device, options, compiled);
  }

  @Override
  public String toJson() {
    return CompileJson.write(input.name(), device.name(), origin, options, compiled, warnings());
  }

  @Override
  public String toHtml() {
    return CompileHtml.write(input.name(), input.circuit(), device, options, compiled, warnings());
  }

  /** Returns a picture of the chip, with the qubits and couplers in use. */
  public String toSvg() {
    return CompileHtml.chip(device, compiled);
  }

  Compiled compiled() {
    return compiled;
  }
}
