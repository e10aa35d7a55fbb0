package dev.qfan.compile.lower;

import dev.qfan.circuit.BitTests;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Conditions;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Options;
import dev.qfan.device.DynamicRules;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rewrites conditionals into those that the output format can write and the device can run. */
record FlatBranches(Circuit circuit, DynamicRules rules, Options.Tests tests, String source) {
  /** The checker tries every value of the bits that a nest reads. */
  private static final int MOST_BITS = 8;

  /** Returns what should replace an operation, or null if it may stay. */
  @Nullable List<Operation> rewrite(Operation op) {
    if (!(op instanceof Conditional conditional)) {
      return null;
    }
    List<Operation> result = writable(List.of(op));
    if (!rules.nesting() && isNested(result) && canFlatten(conditional)) {
      var guarded = new ArrayList<Operation>();
      guard(Condition.TRUE, List.of(op), guarded);
      List<Operation> flat = writable(guarded);
      result = isNested(flat) ? result : flat;
    }
    return result.equals(List.of(op)) ? null : result;
  }

  private static boolean isNested(List<Operation> ops) {
    return ops.stream()
        .anyMatch(
            op ->
                op instanceof Conditional c
                    && c.bothBranches().stream().anyMatch(Conditional.class::isInstance));
  }

  private static boolean canFlatten(Conditional conditional) {
    var read = new BitSet();
    var written = new BitSet();
    conditional.forEachBitRead(read::set);
    conditional.forEachBitWritten(written::set);
    return read.cardinality() <= MOST_BITS
        && !read.intersects(written)
        && !Operations.anyLeaf(conditional.bothBranches(), Boxes::isEdge);
  }

  /** Gives each run of operations one condition: all those on the way to it, together. */
  private static void guard(Condition reached, List<Operation> ops, List<Operation> flat) {
    for (int start = 0, end = 0; end <= ops.size(); end++) {
      if (end < ops.size() && !(ops.get(end) instanceof Conditional)) {
        continue;
      }
      if (start < end && !reached.isConstant()) {
        flat.add(new Conditional(reached, ops.subList(start, end), List.of()));
      } else if (reached.isConstant() && reached.holds(bit -> false)) {
        flat.addAll(ops.subList(start, end));
      }
      if (end < ops.size() && ops.get(end) instanceof Conditional inner) {
        guard(Conditions.and(reached, inner.condition()), inner.then(), flat);
        guard(Conditions.and(reached, inner.condition().negated()), inner.otherwise(), flat);
      }
      start = end + 1;
    }
  }

  private List<Operation> writable(List<Operation> ops) {
    var written = new ArrayList<Operation>();
    for (Operation op : ops) {
      if (!(op instanceof Conditional given)) {
        written.add(op);
        continue;
      }
      var conditional =
          new Conditional(given.condition(), writable(given.then()), writable(given.otherwise()));
      if (tests == Options.Tests.PARITIES
          || BitTests.isPlain(given.condition(), circuit.bitRegisters())) {
        written.add(conditional);
      } else {
        written.addAll(BitTests.respell(conditional, circuit.bitRegisters(), source));
      }
    }
    return written;
  }
}
