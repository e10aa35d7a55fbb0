package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.compile.route.Chip;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Route;
import dev.qfan.compile.route.Router;
import dev.qfan.compile.route.Start;
import dev.qfan.compile.route.Style;
import dev.qfan.parallel.Parallel;
import java.util.ArrayList;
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
    return Optional.ofNullable(search.settle(new Start(places, null), Style.USUAL, 0, 0))
        .map(Route::rewrite);
  }

  /** Returns what a textbook router does: one good layout, SWAPs alone, and three passes. */
  public Optional<Rewrite> mapPlainly(Task task) {
    var graph = new Graph(task, false);
    Start start = new Starts(new Demand(graph, chip)).plain();
    var search = new Refinement(graph, chip, new SplittableRandom(0));
    return Optional.ofNullable(start)
        .map(from -> search.settle(from, Style.PLAIN, 1, LANE_WORK[2]))
        .map(Route::rewrite);
  }

  /** Returns a route from each start that worked, best first. */
  public List<Route> survey(Graph graph) {
    var random = new SplittableRandom(options.seed());
    var demand = new Demand(graph, chip.pricedFor(graph));
    var starts = new Starts(demand);
    var routes = new ArrayList<Route>();
    exactly(demand, starts).ifPresent(routes::add);
    List<Supplier<@Nullable Start>> jobs =
        routes.isEmpty() || routes.get(0).chip() != demand.chip
            ? starts.jobs(random)
            : starts.repairs(random);
    for (Optional<Route> route :
        Parallel.map(jobs, options.threads(), job -> settle(demand, job))) {
      route.ifPresent(routes::add);
    }
    routes.sort(Comparator.comparingDouble(Route::cost));
    return routes;
  }

  /** Returns the best route that a longer search finds, setting out from the best of a survey. */
  public Route refine(List<Route> surveyed) {
    var lanes = new ArrayList<Integer>();
    for (int lane = 0; lane < LANES; lane++) {
      lanes.add(lane);
    }
    Route best = surveyed.get(0);
    for (Route route : Parallel.map(lanes, options.threads(), lane -> improve(surveyed, lane))) {
      best = Refinement.better(best, route);
    }
    return best;
  }

  /** Routes from an exact embedding, on the poor couplers too if it takes those. */
  private static Optional<Route> exactly(Demand demand, Starts starts) {
    Graph graph = demand.graph;
    if (!starts.mayFitExactly()) {
      return Optional.empty();
    }
    return inPlace(graph, demand.chip, starts.exact())
        .or(
            () ->
                demand
                    .chip
                    .withPoorCouplers()
                    .flatMap(
                        all -> inPlace(graph, all, new Starts(new Demand(graph, all)).exact())));
  }

  private static Optional<Route> inPlace(Graph graph, Chip on, @Nullable Start start) {
    return Optional.ofNullable(start)
        .map(from -> new Router(graph, on, from, Style.IN_PLACE, true).finish());
  }

  private Optional<Route> settle(Demand demand, Supplier<@Nullable Start> job) {
    Graph graph = demand.graph;
    Start start = job.get();
    if (start == null) {
      return Optional.empty();
    }
    var search = new Refinement(graph, demand.chip, new SplittableRandom(options.seed()));
    return Optional.ofNullable(
            search.settle(start, Style.USUAL, 2, LANE_WORK[options.effort()] / 4))
        .map(
            moving ->
                moving.hasDetours() && demand.mostlyFits(start)
                    ? Refinement.better(moving, inPlace(graph, demand.chip, start).orElse(null))
                    : moving);
  }

  private Route improve(List<Route> surveyed, int lane) {
    Route first = surveyed.get(0);
    Route own = surveyed.get(lane % surveyed.size());
    Route from = own.cost() < 1.15 * first.cost() ? own : first;
    var random = new SplittableRandom(options.seed() * LANES + lane);
    return new Refinement(from.graph(), from.chip(), random)
        .improve(from, LANE_WORK[options.effort()]);
  }
}
