package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.route.Chip;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Node;
import dev.qfan.compile.route.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The layouts that a search sets out from. Each is a job that may find nothing. */
final class Starts {
  /** A pattern with more edges than this for each qubit is far from any chip's. */
  private static final double MOST_EDGES_TO_REPAIR = 2.05;

  private final Demand demand;
  private final Graph graph;
  private final Chip chip;
  private final int effort;
  private final int[] interacting;
  private final List<Integer> centres;

  Starts(Demand demand) {
    this.demand = demand;
    graph = demand.graph;
    chip = demand.chip;
    effort = graph.task().options().effort();
    interacting = Arrays.stream(graph.placed()).filter(demand::interacts).toArray();
    double waitingNs = Math.min(graph.depth() + 10, 200) * chip.typicalNs();
    centres = Centres.best(chip, Math.max(interacting.length, 1), effort + 1, waitingNs, 1);
  }

  /** Returns the one start of the baseline, which exists whenever the circuit fits at all. */
  @Nullable Start plain() {
    return annealed(centres.get(0), new SplittableRandom(0));
  }

  /** Returns whether it is worth looking for an {@link #exact} start. */
  boolean mayFitExactly() {
    int widest = 0;
    for (int place = 0; place < chip.size(); place++) {
      widest = Math.max(widest, chip.device().neighbours(place).length);
    }
    for (int qubit : interacting) {
      if (demand.couplings.neighbours(qubit).length > widest) {
        return false;
      }
    }
    return graph.task().pins() == null && demand.hub < 0 && !demand.hasTriples;
  }

  /** Returns a start from which no gate needs routing, if one was found. */
  @Nullable Start exact() {
    return startAt(embedding(demand.couplings, demand::rent).exact());
  }

  /** Returns the jobs that may beat an exact embedding, by stepping around bad places. */
  List<Supplier<@Nullable Start>> repairs(SplittableRandom random) {
    SplittableRandom own = random.split();
    return List.of(this::repaired, () -> onRing(own));
  }

  /** Returns the jobs, the likeliest first. */
  List<Supplier<@Nullable Start>> jobs(SplittableRandom random) {
    var jobs = new ArrayList<Supplier<@Nullable Start>>();
    boolean free = graph.task().pins() == null;
    if (free && demand.hub < 0) {
      jobs.addAll(repairs(random));
      for (int[] order : lineOrders()) {
        jobs.add(() -> onLine(order));
      }
    }
    for (int centre : centres) {
      SplittableRandom own = random.split();
      if (free && demand.hub >= 0 && isMostlyTrees()) {
        jobs.add(() -> onTree(centre, own));
      } else {
        jobs.add(() -> annealed(centre, own));
        if (free && demand.hub >= 0 && !demand.hasTriples) {
          jobs.add(() -> embeddedAround(centre));
        }
      }
    }
    return jobs;
  }

  private @Nullable Start annealed(int centre, SplittableRandom random) {
    int[] places = Packing.around(demand, centre);
    // Without a hub each step is cheap, and a lattice needs slow cooling to unfold.
    int perQubit = effort > 1 && demand.hub < 0 ? 400 : 100;
    int steps = Math.min(perQubit * effort * effort * (graph.placed().length + 10), 200_000);
    return places == null
        ? null
        : new Start(LayoutAnnealer.improve(demand, places, steps, random), null);
  }

  private Embedding embedding(Pattern pattern, Embedding.Rent rent) {
    return new Embedding(pattern, graph.placed(), chip, rent, 4 * effort);
  }

  private @Nullable Start repaired() {
    return demand.hasTriples
            || demand.couplings.edgeCount() > MOST_EDGES_TO_REPAIR * interacting.length
        ? null
        : startAt(embedding(demand.couplings, demand::rent).withRepairs());
  }

  private static @Nullable Start startAt(int @Nullable [] places) {
    return places == null ? null : new Start(places, null);
  }

  /** Couples the pairs that need it, huddled so that the trees over them stay shallow. */
  private @Nullable Start embeddedAround(int centre) {
    double pull = 0.3 * interacting.length / (interacting.length + 20.0);
    return startAt(
        embedding(
                demand.couplings,
                (qubit, place) ->
                    demand.rent(qubit, place)
                        + Math.min(demand.treeUses[qubit], 8) * pull * chip.distance(centre, place))
            .quick());
  }

  private @Nullable Start onLine(int[] order) {
    var line = new Pattern(graph.qubitCount());
    double gatesPerEdge = gatesPerEdge();
    for (int i = 1; i < order.length; i++) {
      line.add(order[i - 1], order[i], gatesPerEdge);
    }
    return startAt(embedding(line, demand::rent).quick());
  }

  /** Lays a ring of qubits on a cycle of the chip, which may be a little longer. */
  private @Nullable Start onRing(SplittableRandom random) {
    int[] order = cycleOrder();
    if (order.length < 4) {
      return null;
    }
    double gates = gatesPerEdge() / 1.5;
    double[] rents = new double[chip.size()];
    Arrays.setAll(rents, place -> demand.meanRent(order, place));
    double gapCost = gates * chip.typicalWeight() + 2 * Chip.median(rents, 0);
    int[] cycle =
        new RingAnnealer(chip, order.length, gates, rents, gapCost, random)
            .find(centres.get(0), 150 * effort * effort * Math.min(order.length, 150));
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
    return best != null && Packing.addLoners(demand, best) ? startAt(best) : null;
  }

  /** Returns the interacting qubits in order if they form one cycle, and otherwise none. */
  private int[] cycleOrder() {
    var order = new LinkedHashSet<Integer>();
    for (int qubit : interacting) {
      if (demand.couplings.neighbours(qubit).length != 2) {
        return new int[0];
      }
    }
    for (int at = interacting.length == 0 ? -1 : interacting[0]; at >= 0 && order.add(at); ) {
      int[] near = demand.couplings.neighbours(at);
      at = order.contains(near[0]) ? near[1] : near[0];
    }
    return order.size() == interacting.length ? toArray(order) : new int[0];
  }

  /** Lays the qubits out as the tree itself, those that are used most nearest to the hub. */
  private @Nullable Start onTree(int centre, SplittableRandom random) {
    int steps = Math.min(250 * effort * effort * (interacting.length + 10), 1_000_000);
    int[] tree = TreeAnnealer.find(chip, treeUse(), interacting.length, centre, steps, random);
    if (tree == null) {
      return null;
    }
    var byDepth = new ArrayList<Integer>();
    for (int place = 0; place < tree.length; place++) {
      if (tree[place] == place) {
        byDepth.add(place);
      }
    }
    for (int i = 0; i < byDepth.size(); i++) {
      for (int next : chip.neighbours(byDepth.get(i))) {
        if (tree[next] == byDepth.get(i)) {
          byDepth.add(next);
        }
      }
    }
    var byUse = new ArrayList<Integer>();
    Arrays.stream(interacting).forEach(byUse::add);
    byUse.sort((a, b) -> Long.compare(centrality(b), centrality(a)));
    int[] places = new int[graph.qubitCount()];
    Arrays.fill(places, Layout.NOWHERE);
    for (int i = 0; i < byUse.size(); i++) {
      places[byUse.get(i)] = byDepth.get(i);
    }
    return Packing.addLoners(demand, places) ? new Start(places, tree) : null;
  }

  private long centrality(int qubit) {
    return qubit == demand.hub
        ? Long.MAX_VALUE
        : demand.treeUses[qubit] + 1000L * demand.couplings.neighbours(qubit).length;
  }

  private TreeAnnealer.Use treeUse() {
    double sweeps = 0;
    for (Node node : graph.nodes()) {
      if (node.kind() == Node.Kind.SPOKE) {
        sweeps += graph.hasFreshTarget(node) ? 1 : 2;
      } else if (node.kind() == Node.Kind.GADGET) {
        sweeps += 2 * node.arity();
      }
    }
    double waiting = 0;
    double readouts = 0;
    for (int qubit : interacting) {
      waiting += graph.waitsForEnd(qubit) ? 1 : 0;
      readouts += graph.readouts(qubit);
    }
    int size = interacting.length;
    sweeps = Math.max(1, sweeps / (size - 1));
    waiting = sweeps > 2.5 ? 1 : waiting / size;
    return new TreeAnnealer.Use(sweeps, 1, 0.9 * waiting * (sweeps - 1), readouts / size);
  }

  private boolean isMostlyTrees() {
    int coupled = 0;
    for (int qubit : interacting) {
      coupled += demand.couplings.neighbours(qubit).length > 0 ? 1 : 0;
    }
    return 3 * coupled <= interacting.length;
  }

  /**
   * Returns orders for a line: that in which the qubits are first used, and that in which the most
   * connected one meets its partners, so that it can walk past them.
   */
  private List<int[]> lineOrders() {
    int walker = interacting.length == 0 ? -1 : interacting[0];
    for (int qubit : interacting) {
      Pattern couplings = demand.couplings;
      walker =
          couplings.neighbours(qubit).length > couplings.neighbours(walker).length ? qubit : walker;
    }
    var firstUse = new LinkedHashSet<Integer>();
    var walk = new LinkedHashSet<Integer>();
    for (Node node : graph.nodes()) {
      boolean meetsWalker = false;
      for (int k = 0; k < node.arity() && node.kind() != Node.Kind.LOCAL; k++) {
        firstUse.add(node.qubit(k));
        meetsWalker |= node.qubit(k) == walker;
      }
      for (int k = 0; k < node.arity() && meetsWalker; k++) {
        walk.add(walker);
        walk.add(node.qubit(k));
      }
    }
    boolean worthWalking = 2 * walk.size() > firstUse.size();
    walk.addAll(firstUse);
    return worthWalking && !Arrays.equals(toArray(walk), toArray(firstUse))
        ? List.of(toArray(walk), toArray(firstUse))
        : List.of(toArray(firstUse));
  }

  private double gatesPerEdge() {
    double gates = 0;
    for (Node node : graph.nodes()) {
      gates += 1.5 * node.cnots();
    }
    return gates / Math.max(interacting.length, 1);
  }

  private static int[] toArray(Set<Integer> qubits) {
    return qubits.stream().mapToInt(q -> q).toArray();
  }
}
