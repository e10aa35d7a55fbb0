package dev.qfan.synthesis.evolution;

import dev.qfan.algebra.PauliSum;
import dev.qfan.algebra.PauliSum.Summand;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.synthesis.PauliNetwork.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * The Lie-Trotter formula (order 1), or Suzuki's of an even order, for {@code exp(-iHt)}.
 *
 * @param steps how many equal parts the time is cut into
 */
public record ProductFormula(PauliSum hamiltonian, Angle time, int steps, int order) {
  /** Returns how often the formula goes through the terms. */
  public long passes() {
    return steps * (order == 1 ? 1 : 2 * Math.round(Math.pow(5, order / 2 - 1)));
  }

  /** Returns a bound on the number of gates, without making them. */
  public double mostGates() {
    return 1
        + (double) passes()
            * hamiltonian.terms().stream()
                .mapToLong(term -> new Term(term.string(), time).gates().size())
                .sum();
  }

  /** Returns the rotations in the order in which they run. Neighbours about one string are one. */
  public List<Term> rotations() {
    List<Summand> terms = TermOrder.inLayers(hamiltonian.terms());
    var rotations = new ArrayList<Term>();
    for (int step = 0; step < steps && !terms.isEmpty(); step++) {
      addStep(terms, order, 1.0 / steps, rotations);
    }
    return rotations;
  }

  /** Returns the formula as gates, with the global phase that the constant term gives. */
  public List<GateOp> gates() {
    var gates = new ArrayList<GateOp>();
    if (hamiltonian.constant() != 0) {
      gates.add(Gate.GPHASE.by(time.times(-hamiltonian.constant())));
    }
    rotations().forEach(rotation -> gates.addAll(rotation.gates()));
    return gates;
  }

  private void addStep(List<Summand> terms, int stepOrder, double share, List<Term> rotations) {
    if (stepOrder == 1) {
      terms.forEach(term -> add(term, share, rotations));
    } else if (stepOrder == 2) {
      terms.forEach(term -> add(term, share / 2, rotations));
      for (int i = terms.size() - 1; i >= 0; i--) {
        add(terms.get(i), share / 2, rotations);
      }
    } else {
      double outer = 1 / (4 - StrictMath.pow(4, 1.0 / (stepOrder - 1)));
      for (double part : new double[] {outer, outer, 1 - 4 * outer, outer, outer}) {
        addStep(terms, stepOrder - 2, part * share, rotations);
      }
    }
  }

  private void add(Summand term, double share, List<Term> rotations) {
    Angle angle = time.times(2 * share * term.coefficient());
    int last = rotations.size() - 1;
    if (last >= 0 && rotations.get(last).axis().equals(term.string())) {
      angle = angle.plus(rotations.remove(last).angle());
    }
    rotations.add(new Term(term.string(), angle));
  }
}
