package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.route.Chip;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Node;
import dev.qfan.compile.route.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The layouts that a search sets out from. Each is a job that may find nothing. */
final class InitialLayouts {
  private final Demand demand;
  private final Graph graph;
  private final Chip chip;
  private final int effort;
  private final int[] interacting;
  private final List<Integer> centres;

  InitialLayouts(Demand demand) {
    this.demand = demand;
    graph = demand.graph;
    chip = demand.chip;
    effort = graph.task().options().effort();
    interacting = demand.interacting;
    double waitingNs = Math.min(graph.depth() + 10, 200) * chip.typicalNs();
    centres = Centres.best(chip, Math.max(interacting.length, 1), effort + 1, waitingNs, 1);
  }

  /** Returns the one start of the baseline, which exists whenever the circuit fits at all. */
  @Nullable Start plain() {
    return annealed(centres.get(0), new SplittableRandom(0));
  }

  /** Returns the jobs, the likeliest first. */
  List<Supplier<@Nullable Start>> jobs(SplittableRandom random) {
    var jobs = new ArrayList<Supplier<@Nullable Start>>();
    boolean free = graph.task().pins() == null;
    if (chip.device().isAllToAll()) {
      jobs.add(() -> annealed(centres.get(0), random));
      return jobs;
    }
    if (free && demand.hub < 0) {
      for (List<Integer> order : LineOrders.of(demand)) {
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
    int perQubit = effort > 1 && demand.hub < 0 && demand.isSparse() ? 400 : 60;
    int steps = Math.min(perQubit * effort * effort * (graph.placed().length + 10), 200_000);
    return places == null
        ? null
        : new Start(LayoutAnnealer.improve(demand, places, steps, random), null);
  }

  /** Couples the pairs that need it, huddled so that the trees over them stay shallow. */
  private @Nullable Start embeddedAround(int centre) {
    double pull = 0.3 * interacting.length / (interacting.length + 20.0);
    return Start.orNull(
        demand
            .embedding(
                demand.couplings,
                (qubit, place) ->
                    demand.rent(qubit, place)
                        + Math.min(demand.treeUses[qubit], 8) * pull * chip.distance(centre, place))
            .quick());
  }

  @Nullable Start onLine(List<Integer> order) {
    var line = new InteractionGraph(graph.qubitCount());
    double gatesPerEdge = 1.5 * demand.gatesPerQubit();
    for (int i = 1; i < order.size(); i++) {
      line.add(order.get(i - 1), order.get(i), gatesPerEdge);
    }
    return Start.orNull(demand.embedding(line, demand::rent).quick());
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
}
