package dev.qfan;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Stores;
import dev.qfan.error.InputException;
import dev.qfan.format.CircuitJson;
import dev.qfan.format.CircuitJsonReader;
import dev.qfan.format.Parsed;
import dev.qfan.format.SizeLimits;
import dev.qfan.format.TextFiles;
import dev.qfan.format.qasm.QasmReader;
import dev.qfan.report.Drawings;
import dev.qfan.report.QuirkLink;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A quantum circuit. Immutable. */
public final class Program {
  private final String name;
  private final Circuit circuit;
  private final List<Register> scratch;
  private final List<String> warnings;

  /** The global phase of a compiled circuit. No hardware takes one, so only JSON has it. */
  private final Angle phase;

  Program(String name, Circuit circuit, List<String> warnings) {
    this(name, circuit, warnings, Angle.ZERO);
  }

  Program(String name, Circuit circuit, List<String> warnings, Angle phase) {
    this(name, new Parsed(circuit, List.of(), warnings), phase);
  }

  private Program(String name, Parsed parsed, Angle phase) {
    this.name = name;
    this.phase = phase;
    circuit = parsed.circuit();
    scratch = parsed.scratch();
    warnings = List.copyOf(parsed.warnings());
  }

  /**
   * Reads a file of OpenQASM 2 or 3.
   *
   * @throws InputException with the line and column, if it cannot be read
   */
  public static Program read(Path file) {
    return of(file.toString(), QasmReader.read(file));
  }

  /** As {@link #read}, for text that messages call {@code name}. */
  public static Program parse(String text, String name) {
    return of(name, QasmReader.parse(text, name));
  }

  /**
   * Reads what {@link #toJson} writes, from text that messages call {@code name}.
   *
   * @throws InputException with the path to the field at fault, if it cannot be read
   */
  public static Program fromJson(String json, String name) {
    return of(name, CircuitJsonReader.parse(json, name));
  }

  private static Program of(String name, Parsed parsed) {
    return new Program(name, parsed, Angle.ZERO);
  }

  /** Returns the name that messages use, such as the file's. */
  public String name() {
    return name;
  }

  /** Returns the number of qubits declared. */
  public int qubits() {
    return circuit.qubitCount();
  }

  /** Returns what the reader accepted but found doubtful. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the names of the angles that are still to be given. */
  public List<String> inputs() {
    return circuit.inputs();
  }

  /** Returns this program with some of its inputs given, in radians. */
  public Program bind(Map<String, Double> values) {
    values.forEach(
        (input, value) -> {
          if (!inputs().contains(input) || !Double.isFinite(value)) {
            throw new InputException(
                name,
                "cannot set " + input + " to " + value,
                "give finite values for its inputs: " + inputs());
          }
        });
    return new Program(
        name, new Parsed(circuit.bind(values), scratch, warnings), phase.bind(values));
  }

  /**
   * Returns the program as text.
   *
   * @throws InputException if the format cannot express it
   */
  public String toText(Format format) {
    return format.write(writableIn(format), name).text();
  }

  /** Writes the program to a file, whole or not at all. */
  public void write(Path file, Format format) {
    TextFiles.write(file, toText(format));
  }

  /** Returns the registers and operations as JSON, for bindings to other languages. */
  public String toJson() {
    return CircuitJson.write(
        phase.equals(Angle.ZERO)
            ? circuit
            : circuit.withOps(Operations.concat(circuit.ops(), List.of(Gate.GPHASE.by(phase)))));
  }

  /** Returns a picture of the program. */
  public String draw(Drawing kind) {
    Circuit shown = Stores.asMeasurements(circuit);
    return switch (kind) {
      case TEXT -> Drawings.text(shown);
      case SVG -> Drawings.svg(shown);
      case QUIRK -> QuirkLink.of(shown, name);
    };
  }

  /** Returns the circuit in a form in which only measurements set bits. */
  Circuit circuit() {
    SizeLimits.checkUsable(circuit, name);
    return Stores.asMeasurements(circuit);
  }

  /** Returns the registers that the source does not declare, and whose bits are no results. */
  List<Register> scratch() {
    return scratch;
  }

  /** Returns the circuit that is to be compiled for a format. */
  Circuit circuitFor(Format format) {
    SizeLimits.checkCompilable(circuit, name);
    return writableIn(format);
  }

  /** Returns the circuit with its stores and plain boxes spelt as a format can write them. */
  private Circuit writableIn(Format format) {
    if (format == Format.QASM3_XOR) {
      return circuit;
    }
    Circuit measured = Stores.asMeasurements(circuit);
    return format == Format.QASM3 || !Operations.anyLeaf(measured.ops(), Boxes::isEdge)
        ? measured
        : measured.withOps(Boxes.plainAsBarriers(measured.ops()));
  }
}
