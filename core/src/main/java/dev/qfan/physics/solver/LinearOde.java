package dev.qfan.physics.solver;

import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The linear equation y' = G(t) y, of which Schrödinger's and Lindblad's are cases.
 *
 * <p>Only the entries that the initial state can reach are evolved, which finds every selection
 * rule without being told. A constant G is exponentiated by Taylor series, to rounding error. A
 * driven one takes adaptive Dormand-Prince steps of order 8.
 */
public final class LinearOde {
  private static final double STEP_TOLERANCE = 1e-10;
  private static final double NEGLIGIBLE_TERM = 1e-14;

  /** The norm of G t in one Taylor series: terms peak near 400, which costs under three digits. */
  private static final double SERIES_NORM = 8;

  /** The work grows with the norm of G t, so a limit on that bounds the time of a solve. */
  private static final double LARGEST_NORM = 1e6;

  /** The part f(t) {@code direct} + conj(f(t)) {@code conjugate} of the generator. */
  record Term(Operator direct, Operator conjugate, DoubleFunction<Complex> amplitude) {}

  private final Operator fixed;
  private final List<Term> terms;

  LinearOde(Operator fixed, List<Term> terms) {
    this.fixed = fixed;
    this.terms = List.copyOf(terms);
  }

  /** Returns the equation with a constant generator. */
  public static LinearOde of(Operator generator) {
    return new LinearOde(generator, List.of());
  }

  public Ket evolve(Ket state, double from, double to) {
    var operators = new ArrayList<>(List.of(fixed));
    terms.forEach(term -> operators.addAll(List.of(term.direct(), term.conjugate())));
    ReachableSubspace reach = ReachableSubspace.of(state, operators);
    LinearOde restricted = restrictedTo(reach);
    double norm = restricted.fixed.norm() * (to - from);
    if (!(norm <= LARGEST_NORM)) {
      throw new InputException(
          "parameters",
          "a pulse spans more than a million radians or lifetimes of the model",
          "check the units of its times, frequencies and rates");
    }
    if (norm == 0 && (terms.isEmpty() || to == from)) {
      return state;
    }
    double[] y = reach.gather(state);
    return reach.scatter(
        terms.isEmpty()
            ? restricted.exponentiate(y, to - from, (int) Math.ceil(norm / SERIES_NORM))
            : restricted.integrate(y, from, to));
  }

  /** Returns the linear map that {@link #evolve} applies. */
  public Operator propagator(double from, double to) {
    return Operator.of(
        fixed.size,
        (column, entries) -> {
          double[] image = evolve(Ket.basis(fixed.size, column), from, to).parts;
          for (int row = 0; row < fixed.size; row++) {
            entries.add(row, image[2 * row], image[2 * row + 1]);
          }
        });
  }

  private LinearOde restrictedTo(ReachableSubspace reach) {
    var restricted = new ArrayList<Term>();
    for (Term term : terms) {
      restricted.add(
          new Term(
              reach.restrict(term.direct()), reach.restrict(term.conjugate()), term.amplitude()));
    }
    return new LinearOde(reach.restrict(fixed), restricted);
  }

  private double[] exponentiate(double[] y, double duration, int slices) {
    double[] term = new double[y.length];
    double[] next = new double[y.length];
    for (int slice = 0; slice < slices; slice++) {
      System.arraycopy(y, 0, term, 0, y.length);
      double negligible = NEGLIGIBLE_TERM * Arrays.stream(y).map(Math::abs).sum();
      double size = Double.POSITIVE_INFINITY;
      // Past order SERIES_NORM every term is smaller than the last, so the tail is bounded.
      for (int order = 1; order <= SERIES_NORM || size > negligible; order++) {
        Arrays.fill(next, 0);
        fixed.addProduct(duration / slices / order, 0, term, next);
        size = 0;
        for (int i = 0; i < y.length; i++) {
          term[i] = next[i];
          y[i] += next[i];
          size += Math.abs(next[i]);
        }
      }
    }
    return y;
  }

  private double[] integrate(double[] initial, double from, double to) {
    var equation =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return initial.length;
          }

          @Override
          public double[] computeDerivatives(double t, double[] y) {
            return derivative(t, y);
          }
        };
    // A cap on the step keeps a pulse that starts from zero amplitude from being stepped over.
    double longestStep = (to - from) / 16;
    var integrator = new DormandPrince853Integrator(0, longestStep, STEP_TOLERANCE, STEP_TOLERANCE);
    return integrator.integrate(equation, new ODEState(from, initial), to).getPrimaryState();
  }

  private double[] derivative(double t, double[] y) {
    double[] slope = new double[y.length];
    fixed.addProduct(1, 0, y, slope);
    for (Term term : terms) {
      Complex f = term.amplitude().apply(t);
      term.direct().addProduct(f.getReal(), f.getImaginary(), y, slope);
      term.conjugate().addProduct(f.getReal(), -f.getImaginary(), y, slope);
    }
    return slope;
  }
}
