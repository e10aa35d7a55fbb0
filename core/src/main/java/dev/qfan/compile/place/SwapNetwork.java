package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.route.Route;
import dev.qfan.compile.route.Router;
import dev.qfan.compile.route.Start;
import dev.qfan.compile.route.SwapScript;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Routes one layer of commuting gates by swapping the even and the odd couplers of a line in turn
 * (Weidenfeller et al., arXiv:2202.03459). All pairs meet within n layers, and the qubits are
 * ordered so that the pairs with a gate meet early.
 */
final class SwapNetwork {
  private final InteractionGraph couplings;
  private final int[] order;
  private final int[] positionOf;

  /** For two starting positions, how much it costs that they meet as late as they do. */
  private final double[][] lateness;

  private SwapNetwork(Demand demand) {
    couplings = demand.couplings;
    order = demand.interacting.clone();
    positionOf = new int[couplings.size()];
    int size = order.length;
    for (int i = 0; i < size; i++) {
      positionOf[order[i]] = i;
    }
    lateness = new double[size][size];
    int[] line = Layout.identity(size).places();
    for (int layer = 0; layer <= size; layer++) {
      for (int i = 0; i + 1 < size; i++) {
        if (lateness[line[i]][line[i + 1]] == 0) {
          lateness[line[i]][line[i + 1]] = lateness[line[i + 1]][line[i]] = Math.pow(layer + 1, 5);
        }
      }
      for (int i = layer % 2; i + 1 < size; i += 2) {
        exchange(line, i, i + 1);
      }
    }
  }

  /** Returns the route, if the chip has a line that is long enough. */
  static Optional<Route> route(Demand demand, SplittableRandom random) {
    var network = new SwapNetwork(demand);
    int effort = demand.graph.task().options().effort();
    long affordable =
        500_000L * effort * effort * network.order.length / demand.couplings.edgeCount();
    network.anneal((int) Math.min(affordable / 8, 1500L * effort * network.order.length), random);
    return Optional.ofNullable(
            new InitialLayouts(demand).onLine(Arrays.stream(network.order).boxed().toList()))
        .map(start -> Router.follow(demand.graph, demand.chip, start, network.script(start)));
  }

  private void anneal(int steps, SplittableRandom random) {
    double total = Arrays.stream(order).mapToDouble(this::cost).sum() / 2;
    int edges = couplings.edgeCount();
    for (int step = 0; step < steps; step++) {
      int a = order[random.nextInt(order.length)];
      int b = order[random.nextInt(order.length)];
      double before = cost(a) + cost(b);
      trade(a, b);
      double rise = cost(a) + cost(b) - before;
      double temperature = 1.5 * total / edges * (1 - (double) step / steps);
      if (rise < -temperature * Math.log(random.nextDouble())) {
        total += rise;
      } else {
        trade(a, b);
      }
    }
  }

  private double cost(int qubit) {
    double cost = 0;
    for (int partner : couplings.neighbours(qubit)) {
      cost += lateness[positionOf[qubit]][positionOf[partner]];
    }
    return cost;
  }

  private void trade(int a, int b) {
    exchange(order, positionOf[a], positionOf[b]);
    exchange(positionOf, a, b);
  }

  /** Returns the moves, without the swaps of two qubits that have met all their partners. */
  private SwapScript script(Start start) {
    var moves = new ArrayList<SwapScript.Move>();
    int[] line = order.clone();
    var unmet = new ArrayList<BitSet>();
    for (int qubit = 0; qubit < couplings.size(); qubit++) {
      unmet.add(new BitSet());
      Arrays.stream(couplings.neighbours(qubit)).forEach(unmet.get(qubit)::set);
    }
    // The pairs that the first layer parts go first. Every other gate merges with its swap.
    for (int layer = -1; layer < line.length; layer++) {
      for (int i = layer & 1; i + 1 < line.length; i += 2) {
        BitSet left = unmet.get(line[i]);
        BitSet right = unmet.get(line[i + 1]);
        boolean runs = left.get(line[i + 1]);
        left.clear(line[i + 1]);
        right.clear(line[i]);
        boolean swaps = layer >= 0 && !(left.isEmpty() && right.isEmpty());
        List<Integer> places = List.of(start.place(order[i]), start.place(order[i + 1]));
        moves.add(new SwapScript.Move(places, runs, swaps));
        if (swaps) {
          exchange(line, i, i + 1);
        }
      }
    }
    return new SwapScript(moves);
  }

  private static void exchange(int[] values, int i, int j) {
    int value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}
