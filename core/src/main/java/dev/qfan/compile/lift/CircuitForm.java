package dev.qfan.compile.lift;

import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options.Family;
import dev.qfan.compile.Task;
import java.util.List;

/**
 * One way of writing a task's circuit for the router.
 *
 * @param protocol a few words for the report
 * @param note more words, on what was done before the protocol was chosen; often empty
 * @param steps the rewrites that lead to {@code task}
 * @param trees whether fan-outs, fan-ins and parity rotations are to run over trees
 */
public record CircuitForm(
    String protocol, String note, Family family, List<Rewrite> steps, Task task, boolean trees) {
  /** Returns a task as it stands, to be routed with SWAPs and bridges. */
  public static CircuitForm asWritten(Task task) {
    return new CircuitForm("swaps and bridges", "", Family.SWAP, List.of(), task, false);
  }

  /** Returns this form after one more rewrite. */
  public CircuitForm then(Rewrite step) {
    return new CircuitForm(
        protocol,
        note,
        family,
        Operations.concat(steps, List.of(step)),
        task.with(step.after()),
        trees);
  }

  public String description() {
    return note.isEmpty() ? protocol : protocol + " and " + note;
  }

  CircuitForm called(String newProtocol) {
    return new CircuitForm(newProtocol, note, family, steps, task, trees);
  }

  CircuitForm noting(String newNote) {
    return new CircuitForm(protocol, newNote, family, steps, task, trees);
  }

  CircuitForm asMeasured(String newProtocol) {
    return new CircuitForm(newProtocol, note, Family.MEASURED, steps, task, false);
  }

  CircuitForm asUnitary(String newProtocol, boolean onTrees) {
    return new CircuitForm(newProtocol, note, Family.UNITARY, steps, task, onTrees);
  }
}
