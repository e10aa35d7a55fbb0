package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.Task;
import dev.qfan.compile.route.Chip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    for (List<Integer> cluster : clusters(demand)) {
      int pinned = cluster.stream().mapToInt(task::pin).max().orElse(Layout.NOWHERE);
      List<Integer> loose = cluster.stream().filter(q -> places[q] == Layout.NOWHERE).toList();
      int[] free = freeNear(chip, pinned == Layout.NOWHERE ? centre : pinned, used);
      for (int other = 0; free.length < loose.size(); other++) {
        if (other == chip.size() || pinned != Layout.NOWHERE) {
          return null;
        }
        free = freeNear(chip, other, used);
      }
      for (int i = 0; i < loose.size(); i++) {
        places[loose.get(i)] = free[i];
        used[free[i]] = true;
      }
    }
    return addLoners(demand, places) ? places : null;
  }

  /**
   * Gives each qubit that has no place yet the best free one. Returns whether there were enough.
   */
  static boolean addLoners(Demand demand, int[] places) {
    Chip chip = demand.chip;
    boolean[] used = new boolean[chip.size()];
    Arrays.stream(places).filter(place -> place >= 0).forEach(place -> used[place] = true);
    for (int qubit : demand.graph.placed()) {
      if (places[qubit] == Layout.NOWHERE) {
        double least = Double.MAX_VALUE;
        for (int place = 0; place < chip.size(); place++) {
          if (!used[place] && chip.works(place) && demand.rent(qubit, place) < least) {
            least = demand.rent(qubit, place);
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

  /** Returns the connected groups of interacting qubits, largest first. */
  private static List<List<Integer>> clusters(Demand demand) {
    var clusters = new ArrayList<List<Integer>>();
    boolean[] seen = new boolean[demand.graph.qubitCount()];
    for (int first : demand.graph.placed()) {
      if (!seen[first] && demand.interacts(first)) {
        var cluster = new ArrayList<>(List.of(first));
        seen[first] = true;
        for (int i = 0; i < cluster.size(); i++) {
          for (int next : demand.attractions.neighbours(cluster.get(i))) {
            if (!seen[next]) {
              seen[next] = true;
              cluster.add(next);
            }
          }
        }
        clusters.add(cluster);
      }
    }
    clusters.sort((a, b) -> b.size() - a.size());
    return clusters;
  }
}
