package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.Task;
import dev.qfan.compile.route.Chip;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A first valid layout: qubits that interact, however indirectly, share a connected part. */
final class Packing {
  private Packing() {}

  /** Packs the qubits near a centre, or near their pinned partners. Null if they do not fit. */
  static int @Nullable [] around(Demand demand, int centre) {
    Chip chip = demand.chip;
    Task task = demand.graph.task();
    int[] places = new int[demand.graph.qubitCount()];
    Arrays.fill(places, Layout.NOWHERE);
    boolean[] used = new boolean[chip.size()];
    for (int qubit : demand.graph.placed()) {
      places[qubit] = task.pin(qubit);
      if (places[qubit] != Layout.NOWHERE) {
        used[places[qubit]] = true;
      }
    }
    for (int[] cluster : demand.attractions.parts()) {
      int pinned = Arrays.stream(cluster).map(task::pin).max().orElse(Layout.NOWHERE);
      int[] loose = Arrays.stream(cluster).filter(q -> places[q] == Layout.NOWHERE).toArray();
      int[] free = freeNear(chip, pinned == Layout.NOWHERE ? centre : pinned, used);
      for (int other = 0; free.length < loose.length; other++) {
        if (other == chip.size() || pinned != Layout.NOWHERE) {
          return null;
        }
        free = freeNear(chip, other, used);
      }
      for (int i = 0; i < loose.length; i++) {
        places[loose[i]] = free[i];
        used[free[i]] = true;
      }
    }
    return addLoners(demand, places) ? places : null;
  }

  /**
   * Gives each qubit that has no place yet the best free one. Returns whether there were enough.
   */
  static boolean addLoners(Demand demand, int[] places) {
    return addLoners(demand.chip, demand.graph.placed(), demand::rent, places);
  }

  static boolean addLoners(Chip chip, int[] qubits, Embedding.Rent rent, int[] places) {
    boolean[] used = new boolean[chip.size()];
    Arrays.stream(places).filter(place -> place >= 0).forEach(place -> used[place] = true);
    // Those with most to lose choose first.
    Comparator<Integer> byRent =
        Comparator.comparingDouble(qubit -> -rent.of(qubit, chip.size() / 2));
    for (int qubit : Arrays.stream(qubits).boxed().sorted(byRent).toList()) {
      if (places[qubit] == Layout.NOWHERE) {
        double least = Double.MAX_VALUE;
        for (int place = 0; place < chip.size(); place++) {
          if (!used[place] && chip.works(place) && rent.of(qubit, place) < least) {
            least = rent.of(qubit, place);
            places[qubit] = place;
          }
        }
        if (places[qubit] == Layout.NOWHERE) {
          return false;
        }
        used[places[qubit]] = true;
      }
    }
    return true;
  }

  private static int[] freeNear(Chip chip, int centre, boolean[] used) {
    return Arrays.stream(chip.nearest(centre, chip.size()))
        .filter(place -> !used[place] && chip.works(place))
        .toArray();
  }
}
