package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.route.Chip;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Start;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Layouts for a circuit whose pairs form a sparse graph that fits the chip, or nearly does. */
final class LatticeLayouts {
  private final Demand demand;
  private final Graph graph;
  private final Chip chip;

  LatticeLayouts(Demand demand) {
    this.demand = demand;
    graph = demand.graph;
    chip = demand.chip;
  }

  /** Returns a start from which no gate needs routing. */
  @Nullable Start exact() {
    return Start.orNull(demand.embedding(demand.couplings, demand::rent).exact());
  }

  /** Returns a start in which a few pairs are a place or two apart. */
  @Nullable Start stretched() {
    return !demand.isSparse()
        ? null
        : Start.orNull(demand.embedding(demand.couplings, demand::rent).withRepairs());
  }

  /** Embeds the circuit in the chip as it was built, and then moves its qubits off dead places. */
  @Nullable Start overDamage() {
    Chip built = chip.asBuilt().orElse(null);
    int[] places =
        built == null
            ? null
            : new Demand(graph, built).embedding(demand.couplings, demand::rent).exact();
    if (built == null || places == null || demand.interacting.length == 0) {
      return null;
    }
    int centre = places[demand.interacting[0]];
    boolean[] taken = new boolean[chip.size()];
    for (int qubit : graph.placed()) {
      taken[places[qubit]] = true;
      centre = reach(places[qubit]) > reach(centre) ? places[qubit] : centre;
    }
    for (int qubit : graph.placed()) {
      int[] near = built.nearest(places[qubit], chip.size());
      int i = 0;
      while (i < near.length
          && (chip.distance(centre, near[i]) >= Chip.FAR || (i > 0 && taken[near[i]]))) {
        i++;
      }
      if (i == near.length) {
        return null;
      }
      places[qubit] = near[i];
      taken[near[i]] = true;
    }
    return chip.works(centre) ? new Start(places, null) : null;
  }

  private int reach(int place) {
    return chip.nearest(place, chip.size()).length;
  }

  /** Lays a ring of qubits on a cycle of the chip, which may be a little longer. */
  @Nullable Start onRing(@Nullable Start exact, SplittableRandom random) {
    int[] order = cycleOrder();
    if (order.length < 4) {
      return null;
    }
    int effort = graph.task().options().effort();
    double gates = demand.gatesPerQubit();
    double[] rents = new double[chip.size()];
    Arrays.setAll(rents, place -> demand.meanRent(order, place));
    double gapCost = gates * chip.typicalWeight() + 2 * Chip.median(rents, 0);
    int[] known = exact == null ? new int[0] : Arrays.stream(order).map(exact::place).toArray();
    int[] cycle =
        new RingAnnealer(chip, order.length, gates, rents, gapCost, random)
            .find(
                known,
                Centres.best(chip, order.length, 1, graph.depth() * chip.typicalNs(), 1).get(0),
                40 * effort * effort * Math.min(order.length, 150));
    return cycle == null ? null : bestTurn(order, cycle);
  }

  /** Turns and flips a ring on its cycle, so that the qubits that wait most get the best places. */
  private @Nullable Start bestTurn(int[] order, int[] cycle) {
    int[] best = null;
    double least = Double.MAX_VALUE;
    for (int turn = 0; turn < 2 * order.length; turn++) {
      int[] places = new int[graph.qubitCount()];
      Arrays.fill(places, Layout.NOWHERE);
      double rent = 0;
      for (int i = 0; i < order.length; i++) {
        places[order[i]] =
            cycle[Math.floorMod(turn < order.length ? turn + i : turn - i, order.length)];
        rent += demand.rent(order[i], places[order[i]]);
      }
      if (rent < least) {
        least = rent;
        best = places;
      }
    }
    return best != null && Packing.addLoners(demand, best) ? new Start(best, null) : null;
  }

  /** Returns the interacting qubits in order if they form one cycle, and otherwise none. */
  private int[] cycleOrder() {
    var order = new LinkedHashSet<Integer>();
    for (int qubit : demand.interacting) {
      if (demand.couplings.neighbours(qubit).length != 2) {
        return new int[0];
      }
    }
    for (int at = demand.interacting.length == 0 ? -1 : demand.interacting[0];
        at >= 0 && order.add(at); ) {
      int[] near = demand.couplings.neighbours(at);
      at = order.contains(near[0]) ? near[1] : near[0];
    }
    return order.size() == demand.interacting.length
        ? order.stream().mapToInt(q -> q).toArray()
        : new int[0];
  }
}
