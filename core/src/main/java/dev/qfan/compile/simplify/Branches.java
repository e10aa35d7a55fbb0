package dev.qfan.compile.simplify;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Cuts wide conditionals into narrow ones, which can be routed like gates. */
public final class Branches {
  private Branches() {}

  /**
   * Returns an operation without pulses, global phases and wide branches, or null if it has none.
   */
  static @Nullable List<? extends Operation> flatten(Operation op) {
    if (op instanceof Pulse pulse) {
      return pulse.gates();
    }
    if (op.arity() == 0) {
      return List.of();
    }
    if (!(op instanceof Conditional conditional)) {
      return null;
    }
    List<Operation> flat = replaceInside(conditional, Branches::flatten);
    return flat != null
        ? flat
        : op.arity() > 2 && conditional.bothBranches().size() > 1 && canSplit(conditional)
            ? split(conditional)
            : null;
  }

  /** Applies a rule to the operations of a conditional. Returns null if it replaces none. */
  public static @Nullable List<Operation> replaceInside(
      Conditional conditional, Function<Operation, @Nullable List<? extends Operation>> rule) {
    var changed =
        new Conditional(
            conditional.condition(),
            replaced(conditional.then(), rule),
            replaced(conditional.otherwise(), rule));
    if (changed.equals(conditional)) {
      return null;
    }
    return changed.arity() == 0
        ? List.of()
        : changed.arity() > 2 && canSplit(changed) ? split(changed) : List.of(changed);
  }

  private static List<Operation> replaced(
      List<Operation> ops, Function<Operation, @Nullable List<? extends Operation>> rule) {
    var replaced = new ArrayList<Operation>();
    for (Operation op : ops) {
      List<? extends Operation> replacement = rule.apply(op);
      replaced.addAll(replacement == null ? List.of(op) : replacement);
    }
    return replaced;
  }

  private static boolean canSplit(Conditional conditional) {
    return !conditional.writesItsCondition()
        && !Operations.anyLeaf(conditional.bothBranches(), Boxes::isEdge);
  }

  private static List<Operation> split(Conditional conditional) {
    var parts = new ArrayList<Operation>();
    for (Operation op : conditional.then()) {
      parts.add(op instanceof Barrier ? op : Conditional.of(conditional.condition(), op));
    }
    for (Operation op : conditional.otherwise()) {
      parts.add(
          op instanceof Barrier
              ? op
              : new Conditional(conditional.condition(), List.of(), List.of(op)));
    }
    return parts;
  }
}
