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
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rewrites conditionals into those that the output format can write and the device can run. */
record FlatBranches(Circuit circuit, DynamicRules rules, Options.Tests tests, String source) {
  /** The checker tries every value of the bits in a nest's parities and other expressions. */
  private static final int MOST_BITS = 10;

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
    return (read.cardinality() <= MOST_BITS || comparesOnly(List.of(conditional)))
        && !read.intersects(written)
        && !Operations.anyLeaf(conditional.bothBranches(), Boxes::isEdge);
  }

  private static boolean comparesOnly(List<Operation> ops) {
    return ops.stream()
        .allMatch(
            op ->
                !(op instanceof Conditional c)
                    || (c.condition().kind() == Condition.Kind.EQUALS
                        && comparesOnly(c.bothBranches())));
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
          new Conditional(
              narrowed(given.condition()), writable(given.then()), writable(given.otherwise()));
      if (tests == Options.Tests.PARITIES
          || BitTests.isPlain(given.condition(), circuit.bitRegisters())) {
        written.add(conditional);
      } else {
        written.addAll(BitTests.respell(conditional, circuit.bitRegisters(), source));
      }
    }
    return written;
  }

  /**
   * Reads a register that is too wide one bit at a time. That is how the writers spell a value of
   * bits that are not in a register's order.
   */
  private Condition narrowed(Condition condition) {
    if (tests != Options.Tests.PARITIES || !rules.isTooWide(condition, circuit)) {
      return condition;
    }
    List<Condition> operands = condition.operands().stream().map(this::narrowed).toList();
    return switch (condition.kind()) {
      case NOT -> operands.get(0).negated();
      case AND -> Conditions.all(operands);
      case OR -> Conditions.any(operands);
      case XOR -> Conditions.odd(operands);
      case EQUALS, PARITY -> rotated(condition);
    };
  }

  private static Condition rotated(Condition equality) {
    var bits = new ArrayList<>(equality.bits());
    Collections.rotate(bits, -1);
    BigInteger value = equality.value();
    BigInteger rest = value.shiftRight(1);
    return value.bitLength() > bits.size()
        ? equality
        : Condition.equalTo(bits, value.testBit(0) ? rest.setBit(bits.size() - 1) : rest);
  }
}
