package dev.qfan;

import dev.qfan.circuit.Circuit;
import java.util.List;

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

  Circuit circuit() {
    return circuit;
  }
}
