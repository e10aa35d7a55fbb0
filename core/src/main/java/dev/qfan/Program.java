package dev.qfan;

import dev.qfan.circuit.Circuit;
import dev.qfan.error.InputException;
import dev.qfan.format.CircuitJson;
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
  private final List<String> warnings;

  Program(String name, Circuit circuit, List<String> warnings) {
    this.name = name;
    this.circuit = circuit;
    this.warnings = List.copyOf(warnings);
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

  private static Program of(String name, QasmReader.Result result) {
    return new Program(name, result.circuit(), result.warnings());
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
    return new Program(name, circuit.bind(values), warnings);
  }

  /**
   * Returns the program as text.
   *
   * @throws InputException if the format cannot express it
   */
  public String toText(Format format) {
    return format.write(circuit, name).text();
  }

  /** Writes the program to a file, whole or not at all. */
  public void write(Path file, Format format) {
    TextFiles.write(file, toText(format));
  }

  /** Returns the registers and operations as JSON, for bindings to other languages. */
  public String toJson() {
    return CircuitJson.write(circuit);
  }

  /** Returns a picture of the program. */
  public String draw(Drawing kind) {
    return switch (kind) {
      case TEXT -> Drawings.text(circuit);
      case SVG -> Drawings.svg(circuit);
      case QUIRK -> QuirkLink.of(circuit, name);
    };
  }

  Circuit circuit() {
    return circuit;
  }
}
