package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Pulse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Proves a claim by the cheapest method that applies. It may be shared between threads. */
final class Prover {
  /** Up to this width a matrix is quicker than anything cleverer. */
  private static final int NARROW = 3;

  /** The most bits, or whole conditions, whose values are tried one by one. */
  private static final int MOST_CASES = 8;

  private enum Method {
    MATRIX("matrix"),
    FLOW("stabiliser flow"),
    PATHS("Boolean path sum");

    final String label;

    Method(String label) {
      this.label = label;
    }
  }

  private final Set<Method> used = ConcurrentHashMap.newKeySet();

  /**
   * Narrow claims that hold for any input. Toffolis and their like repeat a few shapes endlessly.
   */
  private final Set<List<List<Operation>>> proved = ConcurrentHashMap.newKeySet();

  /**
   * Returns the ancillas that the output leaves spent, or null if the claim could not be proved.
   */
  @Nullable BitSet prove(Claim claim) {
    var own = new BitSet();
    for (Operation op : claim.output()) {
      if (!(op instanceof GateOp)) {
        op.forEachBitRead(own::set);
        op.forEachBitWritten(own::set);
      }
    }
    if (own.length() > claim.firstOwnBit()) {
      used.add(Method.FLOW);
      return Flow.prove(claim);
    }
    return holds(claim) ? new BitSet() : null;
  }

  String methodsUsed() {
    return "commutation"
        + Arrays.stream(Method.values())
            .filter(used::contains)
            .map(method -> ", " + method.label)
            .collect(Collectors.joining());
  }

  /** Returns whether the two sides do the same to every wire, ancillas included. */
  private boolean holds(Claim claim) {
    if (claim.source().equals(claim.output())) {
      return true;
    }
    boolean gatesOnly = true;
    boolean constant = true;
    boolean branches = false;
    for (Operation op : claim.both()) {
      gatesOnly &= op instanceof GateOp;
      constant &= !(op instanceof GateOp gate) || gate.isConstant();
      branches |= op instanceof Conditional;
      if (op instanceof Pulse) {
        return false;
      }
    }
    if (gatesOnly) {
      return holdsForGates(claim, constant);
    }
    if (branches) {
      return holdsInEachCase(claim) || holdsPieceByPiece(claim) || isFlow(claim);
    }
    return withoutUnseenPhases(claim.source()).equals(withoutUnseenPhases(claim.output()))
        || (constant && isDense(claim))
        || holdsPieceByPiece(claim);
  }

  private boolean holdsForGates(Claim claim, boolean constant) {
    if (constant && claim.width() < NARROW) {
      return isDense(claim);
    }
    if (constant && claim.width() == NARROW) {
      List<List<Operation>> shape = List.of(claim.source(), claim.output());
      if (proved.contains(shape)
          || isDense(Claim.onAnyState(claim.source(), claim.output(), NARROW))) {
        proved.add(shape);
        return true;
      }
      return isDense(claim);
    }
    Claim merged = JointControls.merge(claim);
    if (merged.width() < claim.width() && holdsForGates(merged, constant)) {
      return true;
    }
    if (claim.source().size() == 1 && Paths.agree(claim)) {
      used.add(Method.PATHS);
      return true;
    }
    return isFlow(claim) || (constant && isDense(claim));
  }

  private boolean isFlow(Claim claim) {
    BitSet spent = Flow.prove(claim);
    if (spent != null) {
      used.add(Method.FLOW);
    }
    return spent != null && spent.isEmpty();
  }

  private boolean isDense(Claim claim) {
    used.add(Method.MATRIX);
    return Dense.agree(claim);
  }

  /**
   * Tries every value of the bits or, where those are many, of the conditions as if independent.
   */
  private boolean holdsInEachCase(Claim claim) {
    var conditions = new ArrayList<Condition>();
    if (!collectConditions(claim.source(), new BitSet(), conditions)
        || !collectConditions(claim.output(), new BitSet(), conditions)) {
      return false;
    }
    List<Integer> bits =
        conditions.stream()
            .flatMap(c -> c.bits().stream())
            .distinct()
            .filter(bit -> !claim.bits().containsKey(bit))
            .toList();
    boolean byBits = bits.size() <= MOST_CASES;
    int free = byBits ? bits.size() : conditions.size();
    for (int each = 0; free <= MOST_CASES && each < 1 << free; each++) {
      int values = each;
      Predicate<Condition> truth =
          condition ->
              byBits
                  ? condition.holds(
                      bit -> claim.bits().getOrDefault(bit, (values >> bits.indexOf(bit) & 1) != 0))
                  : (values >> conditions.indexOf(condition) & 1) != 0;
      if (!holds(claim.with(taken(claim.source(), truth), taken(claim.output(), truth)))) {
        return false;
      }
    }
    return free <= MOST_CASES;
  }

  /** Returns false if a condition reads a bit that may have been written since the block began. */
  private static boolean collectConditions(
      List<Operation> ops, BitSet written, List<Condition> found) {
    for (Operation op : ops) {
      if (op instanceof Conditional c) {
        if (!found.contains(c.condition())) {
          found.add(c.condition());
        }
        if (c.condition().bits().stream().anyMatch(written::get)
            || !collectConditions(c.then(), (BitSet) written.clone(), found)
            || !collectConditions(c.otherwise(), (BitSet) written.clone(), found)) {
          return false;
        }
      }
      op.forEachBitWritten(written::set);
    }
    return true;
  }

  private static List<Operation> taken(List<Operation> ops, Predicate<Condition> truth) {
    var taken = new ArrayList<Operation>();
    for (Operation op : ops) {
      taken.addAll(
          op instanceof Conditional c
              ? taken(truth.test(c.condition()) ? c.then() : c.otherwise(), truth)
              : List.of(op));
    }
    return taken;
  }

  /** Matches up the operations that are not gates, and compares the gates between them. */
  private boolean holdsPieceByPiece(Claim claim) {
    List<Operation> source = claim.source();
    List<Operation> output = claim.output();
    while (true) {
      int i = leadingGates(source);
      int j = leadingGates(output);
      if (!holds(Claim.onAnyState(source.subList(0, i), output.subList(0, j), claim.width()))) {
        return false;
      }
      if (i == source.size() || j == output.size()) {
        return i == source.size() && j == output.size();
      }
      boolean same =
          (source.get(i) instanceof Conditional a && output.get(j) instanceof Conditional b)
              ? a.condition().equals(b.condition())
                  && holds(Claim.onAnyState(a.then(), b.then(), claim.width()))
                  && holds(Claim.onAnyState(a.otherwise(), b.otherwise(), claim.width()))
              : source.get(i).equals(output.get(j));
      if (!same) {
        return false;
      }
      source = source.subList(i + 1, source.size());
      output = output.subList(j + 1, output.size());
    }
  }

  private static int leadingGates(List<Operation> ops) {
    int count = 0;
    while (count < ops.size() && ops.get(count) instanceof GateOp) {
      count++;
    }
    return count;
  }

  /**
   * Drops the diagonal gates whose qubits are all measured next: each outcome only gains a phase.
   */
  static List<Operation> withoutUnseenPhases(List<Operation> ops) {
    var kept = new ArrayDeque<Operation>();
    var measured = new BitSet();
    for (int i = ops.size() - 1; i >= 0; i--) {
      Operation op = ops.get(i);
      boolean unseen = op instanceof GateOp;
      for (int k = 0; k < op.arity(); k++) {
        boolean diagonal = op instanceof GateOp gate && gate.axis(k) == Pauli.Z;
        measured.set(op.qubit(k), op instanceof Measure || (diagonal && measured.get(op.qubit(k))));
        unseen &= measured.get(op.qubit(k));
      }
      if (!unseen) {
        kept.push(op);
      }
    }
    return List.copyOf(kept);
  }
}
