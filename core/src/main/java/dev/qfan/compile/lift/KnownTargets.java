package dev.qfan.compile.lift;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Task;
import dev.qfan.compile.route.FreshTarget;
import dev.qfan.simulate.KnownStates;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A controlled gate on a target in a known state only picks between two states, and one CZ can do
 * that. So can two for a controlled SWAP, which turns a SWAP test of product states into a fan-out.
 */
final class KnownTargets {
  private KnownTargets() {}

  static Optional<Rewrite> respell(Task task) {
    long entangling = task.circuit().ops().stream().filter(op -> op.arity() > 1).count();
    return everywhere(task).filter(step -> matters(step, entangling));
  }

  /** The router saves single gates as it goes, so a few of those are not worth a form. */
  private static boolean matters(Rewrite step, long entangling) {
    int respelt = (step.after().size() - step.before().size()) / 3;
    return step.before().ops().stream().anyMatch(op -> op.arity() > 2) || respelt > entangling / 6;
  }

  private static Optional<Rewrite> everywhere(Task task) {
    var known = new KnownStates(task.circuit().qubitCount(), task.unknown());
    return Rewrite.opByOp(
        Rewrite.inPlace("use known targets", task.circuit()),
        op -> {
          List<GateOp> replacement =
              op instanceof GateOp gate && gate.isConstant() ? respell(gate, known) : null;
          known.apply(op);
          if (op instanceof Barrier || op instanceof Delay) {
            known.forget(op);
          }
          return replacement;
        });
  }

  private static @Nullable List<GateOp> respell(GateOp gate, KnownStates known) {
    if (gate.controls() != 1 || gate.gate() == Gate.GPHASE || gate.isControlledPauli()) {
      return null;
    }
    int control = gate.qubit(0);
    Rotation first = known.state(gate.target());
    Rotation second = known.state(gate.qubit(gate.arity() - 1));
    if (first == null || second == null) {
      return null;
    }
    if (gate.gate() == Gate.SWAP) {
      return Operations.concat(
          FreshTarget.choice(control, gate.target(), first, second.matrix()),
          FreshTarget.choice(control, gate.qubit(2), second, first.matrix()));
    }
    return gate.arity() == 2
        ? FreshTarget.choice(
            control, gate.target(), first, gate.targetMatrix().times(first.matrix()))
        : null;
  }
}
