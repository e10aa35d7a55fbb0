package dev.qfan.physics.crossresonance;

import dev.qfan.error.InputException;
import dev.qfan.physics.solver.Coherence;
import dev.qfan.physics.solver.Eigenstates;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.Operator;
import dev.qfan.physics.solver.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A chip as three-level Duffing oscillators in the rotating-wave approximation, with its
 * computational basis. Frequencies are relative to the mean of the targets', which keeps them
 * small.
 */
final class DressedTransmons {
  private static final int LEVELS = 3;

  private final CoupledTransmons chip;
  private final Space space;
  private final double reference;
  private final Operator hamiltonian;
  private final Operator toBare;
  private final Operator toDressed;
  private final double[] frames;

  DressedTransmons(CoupledTransmons chip) {
    this.chip = chip;
    int modes = chip.targets().size() + 1;
    space = Space.truncated(modes, LEVELS, Integer.MAX_VALUE);
    reference =
        chip.targets().stream().mapToDouble(t -> t.transmon().frequency()).average().orElseThrow();
    hamiltonian = bareHamiltonian();
    toBare = dressedStates();
    toDressed = toBare.adjoint();
    frames = new double[modes];
    frames[0] = energy(1, 0);
    for (int mode = 1; mode < modes; mode++) {
      frames[mode] =
          Arrays.stream(chip.modesOf(chip.target(mode).tone()))
              .mapToDouble(m -> (energy(0, m) + energy(1, m) - energy(1, 0)) / 2)
              .average()
              .orElseThrow();
    }
  }

  CoupledTransmons chip() {
    return chip;
  }

  Space space() {
    return space;
  }

  /** Returns the undriven Hamiltonian in the bare basis, where it is sparse. */
  Operator hamiltonian() {
    return hamiltonian;
  }

  Operator toBare() {
    return toBare;
  }

  Operator toDressed() {
    return toDressed;
  }

  /** Returns a qubit's frame. A target's is its tone: midway between the control's two states. */
  double frame(int mode) {
    return frames[mode];
  }

  double toneFrequency(int tone) {
    return frames[chip.modesOf(tone)[0]];
  }

  /** Returns a frequency of this model as it would be measured. */
  double absolute(double frequency) {
    return frequency + reference;
  }

  double staticZz(int mode) {
    return energy(1, mode) - energy(1, 0) - energy(0, mode);
  }

  /** Returns the state with the control at a level and every target in its ground state. */
  Ket controlAt(int level) {
    return space.ket(levels(level, 0));
  }

  List<Operator> noise() {
    var jumps = new ArrayList<Operator>();
    for (int mode = 0; mode < space.modes(); mode++) {
      Coherence coherence = chip.transmon(mode).coherence();
      jumps.add(space.lowering(mode).times(1 / Math.sqrt(coherence.t1())));
      jumps.add(space.number(mode).times(Math.sqrt(2 * coherence.pureDephasing())));
    }
    return jumps;
  }

  private int[] levels(int control, int excitedMode) {
    int[] levels = new int[space.modes()];
    levels[excitedMode] = 1;
    levels[0] = control;
    return levels;
  }

  /** Returns the energy with the control at a level, and one target excited (none for mode 0). */
  private double energy(int control, int excitedMode) {
    return space.ket(levels(control, excitedMode)).after(toBare).expectation(hamiltonian).getReal();
  }

  private Operator bareHamiltonian() {
    Operator sum = Operator.zero(space.size());
    for (int mode = 0; mode < space.modes(); mode++) {
      CoupledTransmons.Transmon transmon = chip.transmon(mode);
      double detuning = transmon.frequency() - reference;
      sum =
          sum.plus(
              space.diagonal(mode, n -> detuning * n + transmon.anharmonicity() * n * (n - 1) / 2));
      if (mode > 0) {
        Operator hop = space.lowering(0).adjoint().times(space.lowering(mode));
        sum = sum.plus(hop.plusAdjoint().times(chip.target(mode).coupling()));
      }
    }
    return sum;
  }

  /**
   * Targets that share a frequency mix completely, so eigenstates cannot serve as their basis. Each
   * cluster of such states gets the basis of its eigenspace that is closest to the bare one.
   */
  private Operator dressedStates() {
    var eigenstates = new Eigenstates(hamiltonian);
    var clusters = new LinkedHashMap<List<Integer>, List<Integer>>();
    for (int state = 0; state < space.size(); state++) {
      clusters.computeIfAbsent(clusterOf(state), key -> new ArrayList<>()).add(state);
    }
    double[][] columns = new double[space.size()][];
    var taken = new BitSet();
    for (List<Integer> cluster : clusters.values()) {
      int[] members = cluster.stream().mapToInt(Integer::intValue).toArray();
      int[] nearest = eigenstates.nearest(members);
      Arrays.stream(nearest).forEach(taken::set);
      RealMatrix closest = closestBasis(eigenstates, nearest, members);
      for (int i = 0; i < members.length; i++) {
        columns[members[i]] = closest.getRow(i);
      }
    }
    if (taken.cardinality() < space.size()) {
      throw new InputException(
          "parameters",
          "two transitions of the chip collide, so its qubits cannot be told apart",
          "move the targets' frequencies away from each other and from the control's transitions");
    }
    return Operator.of(
        space.size(),
        (column, entries) -> {
          for (int row = 0; row < space.size(); row++) {
            entries.add(row, columns[column][row], 0);
          }
        });
  }

  /** Returns what stays the same when targets on one tone trade places. */
  private List<Integer> clusterOf(int state) {
    var key = new ArrayList<>(List.of(space.level(state, 0)));
    for (int tone = 0; tone < chip.tones(); tone++) {
      Arrays.stream(chip.modesOf(tone))
          .map(mode -> space.level(state, mode))
          .sorted()
          .forEach(key::add);
    }
    return key;
  }

  /**
   * Returns one vector in each row: the eigenvectors, turned by the polar factor of the overlap.
   */
  private RealMatrix closestBasis(Eigenstates eigenstates, int[] nearest, int[] members) {
    RealMatrix vectors = MatrixUtils.createRealMatrix(nearest.length, space.size());
    for (int k = 0; k < nearest.length; k++) {
      for (int state = 0; state < space.size(); state++) {
        vectors.setEntry(k, state, eigenstates.component(nearest[k], state));
      }
    }
    int[] all = IntStream.range(0, nearest.length).toArray();
    var overlap = new SingularValueDecomposition(vectors.getSubMatrix(all, members));
    return overlap.getV().multiply(overlap.getUT()).multiply(vectors);
  }
}
