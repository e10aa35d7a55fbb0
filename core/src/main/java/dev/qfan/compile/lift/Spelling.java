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
public record Spelling(
    String protocol, String note, Family family, List<Rewrite> steps, Task task, boolean trees) {
  /** Returns a task as it stands, to be routed with SWAPs and bridges. */
  public static Spelling asWritten(Task task) {
    return new Spelling("swaps and bridges", "", Family.SWAP, List.of(), task, false);
  }

  /** Returns this spelling after one more rewrite. */
  public Spelling then(Rewrite step) {
    return new Spelling(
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

  Spelling called(String newProtocol) {
    return new Spelling(newProtocol, note, family, steps, task, trees);
  }

  Spelling noting(String newNote) {
    return new Spelling(protocol, newNote, family, steps, task, trees);
  }

  Spelling asMeasured(String newProtocol) {
    return new Spelling(newProtocol, note, Family.MEASURED, steps, task, false);
  }

  Spelling asUnitary(String newProtocol, boolean onTrees) {
    return new Spelling(newProtocol, note, Family.UNITARY, steps, task, onTrees);
  }
}
