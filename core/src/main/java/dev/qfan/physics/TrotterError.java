package dev.qfan.physics;

import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.PauliSum;
import dev.qfan.algebra.PauliSum.Summand;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.LinearOde;
import dev.qfan.physics.solver.Operator;
import dev.qfan.synthesis.evolution.ProductFormula;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * How far a product formula takes a state from where {@code exp(-iHt)} does, as the norm of the
 * difference. Both are applied to state vectors, so this is for small sizes only.
 */
public final class TrotterError {
  /**
   * The error on two states.
   *
   * @param typical on random states, as a root mean square
   * @param worst on the worst state, which is the operator norm; left out if it takes too long
   */
  public record Distances(double typical, OptionalDouble worst) {}

  private static final int MOST_QUBITS = 16;

  /** The most multiplications, which take about a second. */
  private static final double MOST_WORK = 8e8;

  private static final double MOST_ENTRIES = 4e6;
  private static final int LANCZOS_STEPS = 24;

  /** The typical error is averaged over at least this many amplitudes. */
  private static final int AMPLITUDES = 1024;

  /** A string as {@code i^power X^flips Z^signs}, with a coefficient or an angle. */
  private record Masks(int flips, int signs, int power, double size) {
    static Masks of(PauliString string, double size) {
      int flips = 0;
      int signs = 0;
      for (int q = 0; q < string.qubits(); q++) {
        flips |= string.hasX(q) ? 1 << q : 0;
        signs |= string.hasZ(q) ? 1 << q : 0;
      }
      return new Masks(flips, signs, Integer.bitCount(flips & signs), size);
    }

    /** Returns the power of i, from 0 to 3, in -i times the string's entry in a column. */
    int quarters(int column) {
      return (power + 3 + 2 * Integer.bitCount(column & signs)) & 3;
    }
  }

  private static final int[] COS = {1, 0, -1, 0};
  private static final int[] SIN = {0, 1, 0, -1};

  private final int size;
  private final List<Masks> rotations;
  private final LinearOde forwards;
  private final LinearOde backwards;
  private final Random random = new Random(0);

  private TrotterError(int size, Operator generator, List<Masks> rotations) {
    this.size = size;
    this.rotations = rotations;
    forwards = LinearOde.of(generator);
    backwards = LinearOde.of(generator.times(-1));
  }

  /** Returns the errors of a formula, unless its time is an input or it is too large. */
  public static Optional<Distances> of(ProductFormula formula) {
    PauliSum hamiltonian = formula.hamiltonian();
    if (!formula.time().isConstant() || hamiltonian.qubits() > MOST_QUBITS) {
      return Optional.empty();
    }
    int size = 1 << hamiltonian.qubits();
    var byFlips = new LinkedHashMap<Integer, List<Masks>>();
    double norm = 0;
    for (Summand term : hamiltonian.terms()) {
      Masks masks = Masks.of(term.string(), term.coefficient() * formula.time().value());
      byFlips.computeIfAbsent(masks.flips, unused -> new ArrayList<>()).add(masks);
      norm += Math.abs(masks.size);
    }
    double entries = (double) size * byFlips.size();
    double work =
        entries * (10 + 2 * norm) + 4.0 * size * formula.passes() * hamiltonian.terms().size();
    int samples = Math.max(1, AMPLITUDES / size);
    if (entries > MOST_ENTRIES || samples * work > MOST_WORK || norm > 1e5) {
      return Optional.empty();
    }
    List<Masks> rotations =
        formula.rotations().stream()
            .map(term -> Masks.of(term.axis(), term.angle().value()))
            .toList();
    var error = new TrotterError(size, generator(size, byFlips.values()), rotations);
    return Optional.of(
        new Distances(
            error.typical(samples),
            2 * LANCZOS_STEPS * work <= 2 * MOST_WORK
                ? OptionalDouble.of(error.worst())
                : OptionalDouble.empty()));
  }

  /** Returns {@code -iHt}, without the constant term, which the formula gets exactly. */
  private static Operator generator(int size, Collection<List<Masks>> byFlips) {
    return Operator.of(
        size,
        (column, entries) -> {
          for (List<Masks> terms : byFlips) {
            double re = 0;
            double im = 0;
            for (Masks term : terms) {
              re += COS[term.quarters(column)] * term.size;
              im += SIN[term.quarters(column)] * term.size;
            }
            if (re != 0 || im != 0) {
              entries.add(column ^ terms.get(0).flips, re, im);
            }
          }
        });
  }

  private double typical(int samples) {
    return Math.sqrt(
        DoubleStream.generate(() -> squaredNorm(difference(randomState(), false)))
            .limit(samples)
            .average()
            .orElseThrow());
  }

  /** The Lanczos method, for the top eigenvalue of the difference times its adjoint. */
  private double worst() {
    var diagonal = DoubleStream.builder();
    var beside = DoubleStream.builder();
    Ket previous = Ket.zero(size);
    Ket state = randomState();
    double coupling = 0;
    for (int step = 1; ; step++) {
      Ket image = difference(difference(state, false), true);
      double along = state.dot(image).getReal();
      diagonal.add(along);
      image = image.plus(new Complex(-along), state).plus(new Complex(-coupling), previous);
      coupling = Math.sqrt(squaredNorm(image));
      if (step == Math.min(size, LANCZOS_STEPS) || coupling <= 1e-6 * along + 1e-24) {
        break;
      }
      beside.add(coupling);
      previous = state;
      state = Ket.zero(size).plus(new Complex(1 / coupling), image);
    }
    double[] main = diagonal.build().toArray();
    double top =
        main.length == 1
            ? main[0]
            : new EigenDecompositionSymmetric(main, beside.build().toArray()).getEigenvalue(0);
    return Math.sqrt(Math.max(0, top));
  }

  private Ket difference(Ket state, boolean adjoint) {
    double[] re = new double[size];
    double[] im = new double[size];
    for (int i = 0; i < size; i++) {
      re[i] = state.amplitude(i).getReal();
      im[i] = state.amplitude(i).getImaginary();
    }
    for (int k = 0; k < rotations.size(); k++) {
      Masks rotation = rotations.get(adjoint ? rotations.size() - 1 - k : k);
      rotate(rotation, (adjoint ? -0.5 : 0.5) * rotation.size, re, im);
    }
    Ket exact = (adjoint ? backwards : forwards).evolve(state, 0, 1);
    return Ket.of(size, i -> new Complex(re[i], im[i])).plus(Complex.MINUS_ONE, exact);
  }

  /** Applies {@code exp(-i angle P)}, which mixes each amplitude with that of the flipped state. */
  private static void rotate(Masks axis, double angle, double[] re, double[] im) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int i = 0; i < re.length; i++) {
      int j = i ^ axis.flips;
      if (i <= j) {
        int fromI = axis.quarters(i);
        int fromJ = axis.quarters(j);
        double reI = cos * re[i] + sin * (COS[fromJ] * re[j] - SIN[fromJ] * im[j]);
        double imI = cos * im[i] + sin * (COS[fromJ] * im[j] + SIN[fromJ] * re[j]);
        double reJ = cos * re[j] + sin * (COS[fromI] * re[i] - SIN[fromI] * im[i]);
        im[j] = cos * im[j] + sin * (COS[fromI] * im[i] + SIN[fromI] * re[i]);
        re[j] = reJ;
        re[i] = reI;
        im[i] = imI;
      }
    }
  }

  private Ket randomState() {
    Ket state = Ket.of(size, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
    return Ket.zero(size).plus(new Complex(1 / Math.sqrt(squaredNorm(state))), state);
  }

  private static double squaredNorm(Ket state) {
    return state.dot(state).getReal();
  }
}
