package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.compile.route.Chip;
import dev.qfan.compile.route.CommutingRounds;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Node;
import dev.qfan.compile.route.Rescheduling;
import dev.qfan.compile.route.Route;
import dev.qfan.compile.route.Router;
import dev.qfan.compile.route.RoutingStyle;
import dev.qfan.compile.route.Start;
import dev.qfan.compile.route.SwapScript;
import dev.qfan.parallel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places and routes circuits on one device. A quick {@link #survey} tries each kind of starting
 * layout; {@link #refine} then spends the real effort on the routes that deserve it.
 */
public final class Mapper {
  /** The work of one lane of refinement, by effort. A unit takes about a third of a microsecond. */
  private static final long[] LANE_WORK = {0, 15_000, 200_000, 3_000_000};

  /** Fixed, so that the result does not depend on the number of threads. */
  private static final int LANES = 2;

  /** The fewest nodes on which starts are compared. */
  private static final int LEAST_OPENING = 800;

  /** With fewer qubits than this, few nodes are ever blocked at once. */
  private static final int WIDE = 16;

  private final Options options;
  private final Chip chip;

  public Mapper(Task task) {
    options = task.options();
    chip = new Chip(task);
  }

  /** Routes a circuit that is already on device qubits, from where they are. */
  public Optional<Rewrite> mapFromHere(Task task) {
    var search = new Refinement(new Graph(task, false), chip, new SplittableRandom(options.seed()));
    BitSet placed = task.placed();
    int[] places =
        IntStream.range(0, task.circuit().qubitCount())
            .map(q -> placed.get(q) ? q : Layout.NOWHERE)
            .toArray();
    return Optional.ofNullable(
            search.settle(new Start(places, null), List.of(RoutingStyle.USUAL), 0, 0))
        .map(Route::rewrite);
  }

  /** Returns what a textbook router does: one good layout, SWAPs alone, and three passes. */
  public Optional<Rewrite> mapPlainly(Task task) {
    var graph = new Graph(task, false);
    Start start = new InitialLayouts(new Demand(graph, chip)).plain();
    var search = new Refinement(graph, chip, new SplittableRandom(0));
    return Optional.ofNullable(start)
        .map(from -> search.settle(from, List.of(RoutingStyle.PLAIN), 1, LANE_WORK[2]))
        .map(Route::rewrite);
  }

  /** Returns a route from each start that worked, best first. */
  public List<Route> survey(Graph graph) {
    var random = new SplittableRandom(options.seed());
    var demand = new Demand(graph, chip.pricedFor(graph));
    var routes = new ArrayList<Route>();
    var jobs = new ArrayList<Supplier<Optional<Route>>>();
    boolean fits = false;
    if (demand.isLattice()) {
      var anyCoupler = new Demand(graph, demand.chip.withPoorCouplers());
      var lattice = new LatticeLayouts(anyCoupler);
      Start exact = lattice.exact();
      inPlace(graph, anyCoupler.chip, exact).ifPresent(routes::add);
      fits = exact != null && demand.coupledShare(exact) == 1;
      SplittableRandom own = random.split();
      jobs.add(() -> settle(anyCoupler, lattice.onRing(exact, own)));
      if (!fits || (options.goal() == Options.Goal.ERROR && demand.interacting.length >= WIDE)) {
        jobs.add(() -> settle(anyCoupler, lattice.stretched()));
      }
      if (!fits) {
        jobs.add(() -> settle(anyCoupler, lattice.overDamage()));
      }
    }
    if (!fits) {
      SplittableRandom own = random.split();
      if (demand.isLattice()) {
        CommutingRounds.of(graph)
            .ifPresent(rounds -> jobs.add(() -> byRounds(demand, rounds, own)));
      }
      List<Supplier<@Nullable Start>> starts = new InitialLayouts(demand).jobs(random);
      int opening = Math.max(LEAST_OPENING, 4 * graph.placed().length);
      if (graph.nodes().size() > 2 * opening) {
        jobs.add(() -> bestOpening(demand, starts, opening));
      } else {
        starts.forEach(job -> jobs.add(() -> settle(demand, job.get())));
      }
    }
    for (Optional<Route> route : Parallel.map(jobs, options.threads(), Supplier::get)) {
      route.ifPresent(routes::add);
    }
    routes.sort(Comparator.comparingDouble(Route::cost));
    return routes;
  }

  /**
   * As {@link #survey}, for a circuit that was written for some qubits to be at some places. Other
   * starts are tried only if that leaves much to be routed.
   */
  public List<Route> surveyFrom(Graph graph, List<Integer> qubits, List<Integer> places) {
    var demand = new Demand(graph, chip.pricedFor(graph));
    int[] layout = new int[graph.qubitCount()];
    Arrays.fill(layout, Layout.NOWHERE);
    for (int i = 0; i < qubits.size(); i++) {
      layout[qubits.get(i)] = places.get(i);
    }
    var routes = new ArrayList<Route>();
    boolean whole =
        Arrays.stream(graph.placed()).allMatch(q -> layout[q] >= 0 || !demand.interacts(q));
    if (whole && Packing.addLoners(demand, layout)) {
      var start = new Start(layout, null);
      settle(demand, start).ifPresent(routes::add);
      if (!routes.isEmpty() && demand.coupledShare(start) > 0.9) {
        return routes;
      }
    }
    routes.addAll(survey(graph));
    routes.sort(Comparator.comparingDouble(Route::cost));
    return routes;
  }

  /** Returns the cheapest line of some size, with up to so many side branches at each place. */
  public Optional<CaterpillarSearch.Found> caterpillar(
      int size, CaterpillarSearch.Load load, int mostLegs) {
    return CaterpillarSearch.find(chip, size, load, mostLegs, options.effort());
  }

  /** Returns a cost that no route of a graph is likely to beat: its own gates, on good couplers. */
  public double leastCost(Graph graph) {
    double gates =
        graph.nodes().stream().mapToDouble(Node::cnots).sum() - 2 * graph.placed().length;
    return gates * chip.leastFaults();
  }

  public int widestJunction() {
    return chip.widestJunction();
  }

  /** Returns the best route that a longer search finds, setting out from the best of a survey. */
  public Route refine(List<Route> surveyed) {
    // Without detours or trees, lanes would differ only in how they polish the order.
    boolean settled =
        surveyed.stream()
            .limit(LANES)
            .noneMatch(route -> route.hasDetours() || route.graph().hasTrees());
    List<Integer> lanes = IntStream.range(0, settled ? 1 : LANES).boxed().toList();
    Route best = surveyed.get(0);
    for (Route route : Parallel.map(lanes, options.threads(), lane -> improve(surveyed, lane))) {
      best = Refinement.better(best, route);
    }
    return best;
  }

  /** Routes a large circuit only once, from the start and in the style that do best at first. */
  private Optional<Route> bestOpening(
      Demand demand, List<Supplier<@Nullable Start>> jobs, int nodes) {
    Router best = null;
    double least = Double.MAX_VALUE;
    for (Optional<Start> start :
        Parallel.map(jobs, options.threads(), job -> Optional.ofNullable(job.get()))) {
      for (RoutingStyle style : start.isPresent() ? stylesFor(demand) : List.<RoutingStyle>of()) {
        var router = new Router(demand.graph, demand.chip, start.orElseThrow(), style, true);
        router.advanceTo(nodes);
        double promise = router.promise();
        if (promise < least) {
          least = promise;
          best = router;
        }
      }
    }
    return Optional.ofNullable(best).map(Router::finish);
  }

  /** The gates of a star all wait for one qubit, so a broad front gains them nothing. */
  private static List<RoutingStyle> stylesFor(Demand demand) {
    return demand.graph.placed().length < WIDE || demand.isStar()
        ? List.of(RoutingStyle.USUAL)
        : List.of(RoutingStyle.USUAL, RoutingStyle.BROAD);
  }

  /** Routes one round with full effort, and plays its moves to and fro. */
  private Optional<Route> byRounds(Demand demand, CommutingRounds rounds, SplittableRandom random) {
    if (rounds.count() == 1) {
      return SwapNetwork.route(demand, random).map(Rescheduling::packed);
    }
    List<Route> surveyed = survey(new Graph(rounds.round(), false));
    if (surveyed.isEmpty()) {
      return Optional.empty();
    }
    Route once = refine(surveyed);
    SwapScript script = SwapScript.of(once).toAndFro(rounds.count());
    return Optional.ofNullable(Router.follow(demand.graph, once.chip(), once.start(), script))
        .map(Rescheduling::packed);
  }

  private static Optional<Route> inPlace(Graph graph, Chip on, @Nullable Start start) {
    return Optional.ofNullable(start)
        .map(from -> new Router(graph, on, from, RoutingStyle.IN_PLACE, true).finish());
  }

  private Optional<Route> settle(Demand demand, @Nullable Start start) {
    Graph graph = demand.graph;
    if (start == null) {
      return Optional.empty();
    }
    var search = new Refinement(graph, demand.chip, new SplittableRandom(options.seed()));
    return Optional.ofNullable(
            search.settle(start, stylesFor(demand), 2, LANE_WORK[options.effort()] / 4))
        .map(
            moving ->
                moving.hasDetours() && demand.coupledShare(start) > 0.65
                    ? Refinement.better(moving, inPlace(graph, demand.chip, start).orElse(null))
                    : moving);
  }

  private Route improve(List<Route> surveyed, int lane) {
    Route first = surveyed.get(0);
    Route own = surveyed.get(lane % surveyed.size());
    // A script has been refined already, and its rival has not.
    double margin = first.style().means() == RoutingStyle.Means.SCRIPT ? 1.3 : 1.15;
    Route from = own.cost() < margin * first.cost() ? own : first;
    var random = new SplittableRandom(options.seed() * LANES + lane);
    return new Refinement(from.graph(), from.chip(), random)
        .improve(from, LANE_WORK[options.effort()]);
  }
}
