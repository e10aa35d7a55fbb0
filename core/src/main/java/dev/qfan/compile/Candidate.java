package dev.qfan.compile;

import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options.Family;
import java.util.List;

/**
 * A task's circuit on device qubits, with every two-qubit gate on a coupler, not yet lowered.
 *
 * @param protocol a few words for the report, such as "fan-outs on trees"
 * @param steps the rewrites from the task's circuit
 * @param structures what it treats as wholes, such as "GHZ state of 40 qubits"
 * @param choices the decisions that it made structure by structure, if any
 */
public record Candidate(
    String protocol,
    Family family,
    List<Rewrite> steps,
    List<String> structures,
    List<Choice> choices) {

  public Candidate {
    steps = List.copyOf(steps);
    structures = List.copyOf(structures);
    choices = List.copyOf(choices);
  }
}
