package dev.qfan.physics.router;

import dev.qfan.error.InputException;
import dev.qfan.physics.solver.Eigenstates;
import dev.qfan.physics.solver.Operator;
import dev.qfan.physics.solver.Space;
import dev.qfan.physics.study.Parameters;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Four coupled Duffing oscillators, whose bare parameters are fitted so that the dressed ones are
 * those measured.
 */
final class Spectrum {
  private static final int MOST_ROUNDS = 60;

  final Space space;
  final double[] frequencies = new double[4];
  final double[] anharmonicities = new double[4];
  final Eigenstates dressed;

  Spectrum(Parameters parameters, int levels, int mostQuanta) {
    var qubits = new Transmons(parameters);
    boolean rotatingWave = parameters.section("spectrum").flag("rotating_wave");
    space = Space.truncated(4, levels, mostQuanta);
    Arrays.setAll(frequencies, qubits::frequency);
    Arrays.setAll(anharmonicities, qubits::anharmonicity);
    // Without counter-rotating terms the fit needs only two quanta.
    Space small = rotatingWave ? Space.truncated(4, levels, 2) : space;
    Operator couplings = couplings(small, qubits, rotatingWave);
    for (int round = 0;
        refine(small, new Eigenstates(hamiltonian(small, couplings)), qubits) > 1e-6;
        round++) {
      if (round == MOST_ROUNDS) {
        throw new InputException(
            "parameters",
            "no bare parameters give these frequencies",
            "move apart the qubits that are nearly resonant, or weaken their coupling");
      }
    }
    dressed = new Eigenstates(hamiltonian(space, couplings(space, qubits, rotatingWave)));
  }

  static Spectrum of(Parameters parameters, int mostQuanta) {
    return new Spectrum(
        parameters, parameters.section("spectrum").integer("levels", 3, 5), mostQuanta);
  }

  /** Returns the eigenstate before or after a swap to an output, with the switch in some state. */
  int swapState(int which, int switchLevel, boolean after) {
    int[] levels = {switchLevel, after ? 0 : 1, 0, 0};
    levels[Transmons.output(which)] = after ? 2 : 0;
    return dressed.nearest(space.index(levels));
  }

  /** Returns how far the switch moves the frequency of an output's swap. */
  double blockingShift(int which) {
    IntToDoubleFunction frequency =
        level ->
            dressed.energy(swapState(which, level, true))
                - dressed.energy(swapState(which, level, false));
    return Math.abs(frequency.applyAsDouble(1) - frequency.applyAsDouble(0));
  }

  double zz(int a, int b) {
    return energy(space, dressed, a, b)
        - energy(space, dressed, a)
        - energy(space, dressed, b)
        + energy(space, dressed);
  }

  /** Moves each bare parameter by what its dressed one lacks, and returns the largest move. */
  private double refine(Space in, Eigenstates states, Transmons qubits) {
    double largest = 0;
    for (int q = 0; q < 4; q++) {
      double first = energy(in, states, q) - energy(in, states);
      double frequencyError = qubits.frequency(q) - first;
      double anharmonicityError =
          qubits.anharmonicity(q) - (energy(in, states, q, q) - energy(in, states, q) - first);
      frequencies[q] += frequencyError;
      anharmonicities[q] += anharmonicityError;
      largest = Math.max(largest, Math.max(Math.abs(frequencyError), Math.abs(anharmonicityError)));
    }
    return largest;
  }

  /** Returns the energy with one quantum in each qubit listed. */
  private static double energy(Space in, Eigenstates states, int... excited) {
    int[] levels = new int[4];
    for (int q : excited) {
      levels[q]++;
    }
    return states.energy(states.nearest(in.index(levels)));
  }

  private Operator hamiltonian(Space in, Operator couplings) {
    return couplings.plus(
        Operator.diagonal(
            in.size(),
            index ->
                IntStream.range(0, 4)
                    .mapToDouble(
                        q -> {
                          int n = in.level(index, q);
                          return frequencies[q] * n + anharmonicities[q] * n * (n - 1) / 2;
                        })
                    .sum()));
  }

  private static Operator couplings(Space in, Transmons qubits, boolean rotatingWave) {
    Operator sum = Operator.zero(in.size());
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b < a; b++) {
        Operator partner = rotatingWave ? in.lowering(a).adjoint() : in.lowering(a).plusAdjoint();
        sum = sum.plus(partner.times(in.lowering(b)).times(qubits.coupling(a, b)));
      }
    }
    return sum.plusAdjoint();
  }
}
