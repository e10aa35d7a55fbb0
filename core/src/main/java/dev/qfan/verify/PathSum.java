package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Runs gates on symbols. Each wire holds a Boolean polynomial, which an X with any controls
 * changes. Any other gate is noted with its inputs, and puts new variables on its targets. Two
 * circuits with the same notes and the same final polynomials are the same sum over paths.
 */
final class PathSum {
  private static final int MOST_TERMS = 4096;

  /** A polynomial is the set of its terms, and a term the set of its variables. */
  private final List<Set<BitSet>> wires = new ArrayList<>();

  private final List<List<Object>> notes = new ArrayList<>();
  private int variables;
  private double rounded;

  private PathSum(Claim claim) {
    for (int wire = 0; wire < claim.width(); wire++) {
      Rotation state = claim.states().get(wire);
      double off = state == null ? 1 : Math.sqrt(state.offAxis(Pauli.Z));
      wires.add(off < Rotation.ROUNDING ? Set.of() : variable());
      rounded += off < Rotation.ROUNDING ? 2 * off : 0;
    }
  }

  /** Returns the distance, which comes only from states taken for |0>, or {@link Proof#NONE}. */
  static double distance(Claim claim) {
    var wanted = new PathSum(claim);
    var found = new PathSum(claim);
    boolean agree =
        claim.source().stream().allMatch(wanted::apply)
            && claim.output().stream().allMatch(found::apply)
            && wanted.notes.equals(found.notes)
            && wanted.wires.equals(found.wires);
    return agree ? wanted.rounded : Proof.NONE;
  }

  /** Returns false if a polynomial grew too large. */
  private boolean apply(Operation op) {
    GateOp gate = (GateOp) op;
    Set<BitSet> active = Set.of(new BitSet());
    for (int k = 0; k < gate.controls(); k++) {
      if ((long) active.size() * wires.get(gate.qubit(k)).size() > MOST_TERMS) {
        return false;
      }
      active = times(active, wires.get(gate.qubit(k)));
    }
    if (gate.gate() == Gate.X) {
      var sum = new HashSet<>(wires.get(gate.target()));
      active.forEach(term -> toggle(sum, term));
      wires.set(gate.target(), sum);
      return true;
    }
    var note = new ArrayList<Object>(List.of(gate.gate(), gate.angles(), active));
    for (int k = gate.controls(); k < gate.arity(); k++) {
      note.add(wires.set(gate.qubit(k), variable()));
    }
    notes.add(note);
    return true;
  }

  private Set<BitSet> variable() {
    var term = new BitSet();
    term.set(variables++);
    return Set.of(term);
  }

  private static Set<BitSet> times(Set<BitSet> left, Set<BitSet> right) {
    var product = new HashSet<BitSet>();
    for (BitSet a : left) {
      for (BitSet b : right) {
        var term = (BitSet) a.clone();
        term.or(b);
        toggle(product, term);
      }
    }
    return product;
  }

  private static void toggle(Set<BitSet> polynomial, BitSet term) {
    if (!polynomial.remove(term)) {
      polynomial.add(term);
    }
  }
}
