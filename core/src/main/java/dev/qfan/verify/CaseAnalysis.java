package dev.qfan.verify;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Conditions;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Reset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves a claim with measurements and branches by running its two sides in step. They must measure
 * and reset alike, and the gates in between must agree. Where both test the same condition, their
 * branches are compared; where they do not, each value of a bit is a case of its own. A bit that is
 * measured again is unknown again.
 */
final class CaseAnalysis {
  private static final int MOST_CASES = 4096;

  /** With more unknown bits a condition is assumed whole, unless one wrong bit decides it. */
  private static final int MOST_BITS = 8;

  private static final Rotation ONE = Rotation.about(Pauli.X, PI);

  /** An immutable list, so that cases share what is left to run. */
  private record Rest(Operation first, @Nullable Rest next) {}

  private final Claim claim;
  private final ToDoubleFunction<Claim> prover;
  private int cases;

  /** Whether two branches with the same condition may be compared by themselves, and were. */
  private boolean mayJoin = true;

  private boolean hasJoined;

  private CaseAnalysis(Claim claim, ToDoubleFunction<Claim> prover) {
    this.claim = claim;
    this.prover = prover;
  }

  /** Returns the distance, or {@link Proof#NONE}, given a way to prove smaller claims. */
  static double distance(Claim claim, ToDoubleFunction<Claim> prover) {
    var analysis = new CaseAnalysis(claim, prover);
    double distance = analysis.new Case().run();
    if (distance < Proof.NONE || !analysis.hasJoined) {
      return distance;
    }
    // Two branches can agree although one goes on in a later branch, as with a phase after a reset.
    analysis.mayJoin = false;
    analysis.cases = 0;
    return analysis.new Case().run();
  }

  /** One side's gates that are still to be compared, and what follows them. */
  private static final class Side {
    final List<Operation> gates;
    @Nullable Rest rest;

    Side(List<Operation> gates, @Nullable Rest rest) {
      this.gates = new ArrayList<>(gates);
      this.rest = rest;
    }

    void prepend(List<Operation> ops) {
      for (int i = ops.size() - 1; i >= 0; i--) {
        rest = new Rest(ops.get(i), rest);
      }
    }

    @Nullable Operation head() {
      return rest == null ? null : rest.first;
    }

    void skip() {
      rest = Objects.requireNonNull(rest).next;
    }
  }

  private final class Case {
    private final Side source;
    private final Side output;

    /** The states before the gates that are still to be compared. */
    private final List<@Nullable Rotation> states;

    private final Map<Integer, Boolean> bits;
    private final Map<Condition, Boolean> assumed;

    /**
     * For a bit, the wire that was measured into it and still held its value before those gates.
     */
    private final Map<Integer, Integer> copies;

    Case() {
      source = new Side(List.of(), null);
      output = new Side(List.of(), null);
      source.prepend(claim.source());
      output.prepend(claim.output());
      states = new ArrayList<>(claim.states());
      bits = new HashMap<>(claim.bits());
      assumed = new HashMap<>();
      copies = new HashMap<>();
    }

    Case(Case other) {
      source = new Side(other.source.gates, other.source.rest);
      output = new Side(other.output.gates, other.output.rest);
      states = new ArrayList<>(other.states);
      bits = new HashMap<>(other.bits);
      assumed = new HashMap<>(other.assumed);
      copies = new HashMap<>(other.copies);
    }

    double run() {
      double sum = 0;
      while (sum < Proof.NONE) {
        Operation wanted = advance(source);
        Operation found = advance(output);
        if (wanted instanceof Conditional || found instanceof Conditional) {
          double step =
              mayJoin && wanted instanceof Conditional a && found instanceof Conditional b
                  ? branchByBranch(a, b)
                  : Proof.NONE;
          // A branch that only nearly agrees may have its small remainder in the next one.
          if (step > Proof.EXACT) {
            return sum + split(wanted, found);
          }
          sum += step;
          hasJoined = true;
        } else if (Objects.equals(wanted, found)) {
          sum += compare(source.gates, output.gates, states);
        } else {
          return Proof.NONE;
        }
        if (wanted == null || found == null) {
          break;
        }
        pass(wanted, found);
      }
      return sum;
    }

    /** Moves past gates and decided conditions, and returns the operation at which it stops. */
    private @Nullable Operation advance(Side side) {
      while (true) {
        Operation op = side.head();
        if (op instanceof GateOp) {
          side.gates.add(op);
          side.skip();
        } else if (op instanceof Conditional c && open(c).isConstant()) {
          side.skip();
          side.prepend(open(c).holds(bit -> false) ? c.then() : c.otherwise());
        } else {
          return op;
        }
      }
    }

    /** Returns what this case leaves open of a condition. */
    private Condition open(Conditional conditional) {
      Condition left =
          Conditions.substitute(
              conditional.condition(),
              bit -> bits.containsKey(bit) ? Condition.of(bits.get(bit)) : Condition.isSet(bit));
      Boolean truth = assumed.get(left);
      return truth == null ? left : Condition.of(truth);
    }

    private double branchByBranch(Conditional a, Conditional b) {
      boolean same = Conditions.areEquivalent(open(a), open(b));
      if (!same && !Conditions.areEquivalent(open(a), open(b).negated())) {
        return Proof.NONE;
      }
      double before = compare(source.gates, output.gates, states);
      if (before == Proof.NONE) {
        return before;
      }
      List<@Nullable Rotation> anyState =
          Collections.<@Nullable Rotation>nCopies(states.size(), null);
      double then = compare(a.then(), same ? b.then() : b.otherwise(), anyState);
      return then == Proof.NONE
          ? then
          : before
              + Math.max(then, compare(a.otherwise(), same ? b.otherwise() : b.then(), anyState));
    }

    private double compare(
        List<Operation> wanted, List<Operation> found, List<@Nullable Rotation> on) {
      return wanted.equals(found) ? 0 : prover.applyAsDouble(claim.part(wanted, found, on, bits));
    }

    private double split(@Nullable Operation wanted, @Nullable Operation found) {
      Condition condition =
          Stream.of(wanted, found)
              .flatMap(op -> op instanceof Conditional c ? Stream.of(open(c)) : Stream.empty())
              .min(Comparator.comparingInt(each -> each.bits().size()))
              .orElseThrow();
      double largest = ++cases > MOST_CASES ? Proof.NONE : 0;
      for (int value = 0; value < 2 && largest < Proof.NONE; value++) {
        var next = new Case(this);
        next.assume(condition, value == 1);
        largest = Math.max(largest, next.run());
      }
      return largest;
    }

    private void assume(Condition condition, boolean truth) {
      Condition leaf = condition.kind() == Condition.Kind.NOT ? condition.negated() : condition;
      if (condition.bits().size() > MOST_BITS && leaf.kind() != Condition.Kind.EQUALS) {
        assumed.put(condition, truth);
        assumed.put(condition.negated(), !truth);
        return;
      }
      int bit = condition.bits().get(0);
      bits.put(bit, truth);
      Integer wire = copies.get(bit);
      if (wire != null) {
        states.set(wire, truth ? ONE : Rotation.IDENTITY);
      }
    }

    /** Moves past the compared gates and one more operation, and forgets what they change. */
    private void pass(Operation wanted, Operation found) {
      for (Side side : List.of(source, output)) {
        side.gates.add(side == source ? wanted : found);
        for (Operation op : side.gates) {
          for (int wire : op.qubits()) {
            states.set(wire, null);
            copies.values().remove(wire);
          }
          op.forEachBitWritten(this::forget);
        }
        side.gates.clear();
        side.skip();
      }
      if (wanted instanceof Measure measure) {
        copies.put(measure.bit(), measure.qubit());
      } else if (wanted instanceof Reset) {
        states.set(wanted.qubit(0), Rotation.IDENTITY);
      }
    }

    private void forget(int bit) {
      bits.remove(bit);
      copies.remove(bit);
      assumed.keySet().removeIf(condition -> condition.bits().contains(bit));
    }
  }
}
