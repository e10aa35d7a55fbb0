package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.route.Chip;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Anneals a layout so that qubits which interact are near each other, on good places. */
final class LayoutAnnealer {
  /** The entangling gates that each step of distance costs a pair, over a typical route. */
  private static final double GATES_PER_HOP = 2;

  private final Demand demand;
  private final Chip chip;
  private final int[] placeOf;
  private final int[] qubitAt;

  private LayoutAnnealer(Demand demand, int[] places) {
    this.demand = demand;
    chip = demand.chip;
    placeOf = places.clone();
    qubitAt = new int[chip.size()];
    Arrays.fill(qubitAt, Layout.NOWHERE);
    for (int q : demand.graph.placed()) {
      qubitAt[placeOf[q]] = q;
    }
  }

  /** Returns an improved copy of a layout. Pinned qubits stay. */
  static int[] improve(Demand demand, int[] places, int steps, SplittableRandom random) {
    var annealer = new LayoutAnnealer(demand, places);
    int[] qubits = demand.graph.placed();
    double temperature = 2.5 * demand.chip.typicalWeight();
    double cooling = Math.pow(0.04, 1.0 / steps);
    for (int step = 0; step < steps && qubits.length > 0; step++) {
      annealer.tryMove(qubits[below(random, qubits.length)], temperature, random);
      temperature *= cooling;
    }
    return annealer.placeOf;
  }

  private void tryMove(int qubit, double temperature, SplittableRandom random) {
    int[] partners = demand.attractions.neighbours(qubit);
    int to = below(random, chip.size());
    if (partners.length > 0) {
      to = placeOf[random.nextBoolean() ? qubit : partners[below(random, partners.length)]];
      for (int hops = 1 + below(random, 2); hops > 0 && chip.neighbours(to).length > 0; hops--) {
        to = chip.neighbours(to)[below(random, chip.neighbours(to).length)];
      }
    }
    int from = placeOf[qubit];
    int other = qubitAt[to];
    if (to == from || !chip.works(to) || isPinned(qubit) || isPinned(other)) {
      return;
    }
    double rise = rise(qubit, from, to, other) + rise(other, to, from, qubit);
    if (rise < 0
        || (rise < 8 * temperature && random.nextDouble() < Math.exp(-rise / temperature))) {
      qubitAt[from] = other;
      qubitAt[to] = qubit;
      placeOf[qubit] = to;
      if (other != Layout.NOWHERE) {
        placeOf[other] = from;
      }
    }
  }

  private double rise(int qubit, int from, int to, int exchangedWith) {
    if (qubit == Layout.NOWHERE) {
      return 0;
    }
    int[] partners = demand.attractions.neighbours(qubit);
    double[] weights = demand.attractions.weights(qubit);
    double further = 0;
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] != exchangedWith) {
        int there = placeOf[partners[i]];
        further += weights[i] * (chip.distance(to, there) - chip.distance(from, there));
      }
    }
    return GATES_PER_HOP * further + demand.rent(qubit, to) - demand.rent(qubit, from);
  }

  /** As {@code nextInt(bound)} without its division, which would dominate a step. */
  private static int below(SplittableRandom random, int bound) {
    return (int) (((random.nextLong() >>> Integer.SIZE) * bound) >>> Integer.SIZE);
  }

  private boolean isPinned(int qubit) {
    return qubit != Layout.NOWHERE && demand.graph.task().pin(qubit) != Layout.NOWHERE;
  }
}
