package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.compile.route.Chip;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Rescheduling;
import dev.qfan.compile.route.Route;
import dev.qfan.compile.route.RouteCost;
import dev.qfan.compile.route.Router;
import dev.qfan.compile.route.RoutingStyle;
import dev.qfan.compile.route.Start;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's search for a better route. It is bounded by work done, never by the clock, so that
 * its result is the same on any machine.
 */
final class Refinement {
  /** The nodes that a crowd of passes routes between two selections, at least. */
  private static final int STRETCH = 6;

  /** For so few qubits, trying other places is cheap even where nothing needs routing. */
  private static final int FEW_QUBITS = 6;

  private static final int WIDEST_CROWD = 48;

  private final Graph graph;
  private final Chip chip;
  private final SplittableRandom random;
  private long work;
  private long workPerPass = 1;

  private record Ranked(Router router, double promise) {}

  Refinement(Graph graph, Chip chip, SplittableRandom random) {
    this.graph = graph;
    this.chip = chip;
    this.random = random;
  }

  /** Routes from a start, then there and back a few times, each end giving the next start. */
  @Nullable Route settle(Start start, List<RoutingStyle> styles, int rounds, long budget) {
    Route best = pass(start, styles.get(0), true);
    for (int i = 1; i < styles.size() && best != null && best.hasDetours(); i++) {
      best = better(best, pass(start, styles.get(i), true));
    }
    Route last = best;
    for (int round = 0; round < rounds && work + 2 * workPerPass < budget; round++) {
      if (best == null
          || last == null
          || (!best.hasDetours() && !graph.hasTrees())
          || graph.task().pins() != null) {
        break;
      }
      last = thereAndBack(last, last.style());
      best = better(best, last);
    }
    return best;
  }

  /**
   * Searches near a route until the budget is spent, or gains have long stopped coming. A short
   * circuit gains most from a better start. A long one soon forgets its start, and gains more from
   * choosing among passes as they go.
   */
  Route improve(Route from, long allowance) {
    Route best = from;
    if (from.style().means() != RoutingStyle.Means.SCRIPT
        && (from.hasDetours() || graph.hasTrees() || graph.placed().length <= FEW_QUBITS)) {
      workPerPass = from.work() + 1;
      boolean countsGates = graph.task().options().goal() == Options.Goal.GATES;
      long passes = allowance / (countsGates ? 5_000 : 12_000);
      // A large circuit gets a few passes whatever they cost, up to a limit. A small one has
      // little left to find after some hundreds.
      long least = Math.min(passes * workPerPass, 15 * allowance);
      long budget = Math.max(least, Math.min(allowance, (60 + allowance / 400) * workPerPass));
      best = crowded(nudge(relocate(from), graph.isLong() ? budget / 8 : 3 * budget / 4), budget);
    }
    return Rescheduling.polished(relocate(Rescheduling.packed(best)), allowance, random);
  }

  private Route crowded(Route from, long budget) {
    Route best = from;
    int width = (int) Math.min(WIDEST_CROWD, (budget - work) / (workPerPass + workPerPass / 8));
    boolean worthACrowd = graph.nodes().size() > 3 * STRETCH && best.hasDetours();
    for (Route last = best; worthACrowd && width > 2 && work + width * workPerPass < budget; ) {
      best = better(best, crowd(last.start(), best.style(), width, true));
      if (graph.task().pins() == null && work + 2L * width * workPerPass < budget) {
        Route back = crowd(best.end(), best.style(), width, false);
        Route again = back == null ? null : pass(back.end(), best.style(), true);
        last = again == null ? best : again;
      }
    }
    return best;
  }

  /** Moves a route, as it is, to where on the chip it costs least. */
  Route relocate(Route route) {
    // Where all places are coupled, the annealer has weighed them already.
    if (graph.task().pins() != null
        || chip.device().isAllToAll()
        || (long) chip.size() * graph.placed().length > 100_000) {
      return route;
    }
    var pattern = new InteractionGraph(chip.size());
    route.forEachGate(pattern::add);
    boolean[] holdsQubit = route.holdsQubit();
    int[] used =
        IntStream.range(0, chip.size())
            .filter(place -> holdsQubit[place] || pattern.neighbours(place).length > 0)
            .toArray();
    RouteCost usage = route.usage();
    int[] embedding =
        new Embedding(
                pattern,
                used,
                chip,
                (from, to) ->
                    usage.waitingNs(from) * chip.idleRate(to)
                        + usage.readouts(from) * chip.readoutFaults(to),
                4 * graph.task().options().effort())
            .quick();
    return embedding == null ? route : better(route, route.movedBy(embedding));
  }

  /** A local search over the start and the style. */
  private Route nudge(Route from, long budget) {
    if (graph.placed().length == 0) {
      return from;
    }
    Route best = from;
    Route current = from;
    int patience = 40 + 12 * graph.placed().length * graph.task().options().effort();
    for (int idle = 0; idle < patience && work + workPerPass < budget; idle++) {
      double kind = random.nextDouble();
      Route next;
      if (kind < 0.12) {
        next = pass(current.start(), current.style().mutated(random), true);
      } else if (kind < 0.42 && graph.task().pins() == null && current.hasDetours()) {
        next = thereAndBack(current, current.style().mutated(random));
      } else {
        next = pass(nudged(current.start()), current.style(), true);
      }
      double slack = 0.02 * random.nextDouble() * (1 - (double) work / budget);
      if (next != null && next.cost() < current.cost() * (1 + slack)) {
        current = next;
        if (next.cost() < best.cost()) {
          best = next;
          idle = 0;
        }
      }
    }
    return best;
  }

  /** Returns a start with one qubit moved a little way, or to another qubit's side. */
  private Start nudged(Start start) {
    int[] qubits = graph.placed();
    int[] places = start.places();
    int qubit = qubits[random.nextInt(qubits.length)];
    int to = places[random.nextInt(3) == 0 ? qubits[random.nextInt(qubits.length)] : qubit];
    for (int hops = 1 + random.nextInt(2); hops > 0 && chip.neighbours(to).length > 0; hops--) {
      to = chip.neighbours(to)[random.nextInt(chip.neighbours(to).length)];
    }
    for (int other : qubits) {
      if (places[other] == to) {
        places[other] = places[qubit];
        if (graph.task().pin(other) != Layout.NOWHERE) {
          return start;
        }
      }
    }
    places[qubit] = to;
    return graph.task().pin(qubit) == Layout.NOWHERE ? start.withPlaces(places) : start;
  }

  private @Nullable Route thereAndBack(Route route, RoutingStyle style) {
    Route back = pass(route.end(), style, false);
    return back == null ? null : pass(back.end(), style, true);
  }

  private @Nullable Route pass(Start start, RoutingStyle style, boolean forward) {
    var router = new Router(graph, chip, start, style, forward);
    Route route = router.finish();
    workPerPass = router.work() + 1;
    work += workPerPass;
    return route;
  }

  /** Routes with many passes at once; now and then the most promising replace the others. */
  private @Nullable Route crowd(Start start, RoutingStyle style, int width, boolean forward) {
    List<Router> leaders = List.of(new Router(graph, chip, start, style, forward));
    int nodes = graph.nodes().size();
    int stretch = Math.max(STRETCH, graph.placed().length / 2);
    for (int goal = stretch; goal < nodes; goal += stretch) {
      var ranked = new ArrayList<Ranked>();
      for (int i = 0; i < width; i++) {
        var router = new Router(leaders.get(i % leaders.size()), RoutingStyle.random(random));
        router.advanceTo(goal);
        ranked.add(new Ranked(router, router.promise()));
        work += router.work();
      }
      leaders = leadersOf(ranked, (width + 3) / 4);
    }
    Route best = null;
    for (Router leader : leaders) {
      long before = leader.work();
      Route route = leader.finish();
      work += leader.work() - before + 1;
      best = best == null ? route : better(best, route);
    }
    return best;
  }

  /** Passes with the very same promise have made the same moves, so one of them is enough. */
  private static List<Router> leadersOf(List<Ranked> ranked, int count) {
    ranked.sort((a, b) -> Double.compare(a.promise, b.promise));
    var leaders = new ArrayList<Router>();
    for (int i = 0; i < ranked.size() && leaders.size() < count; i++) {
      if (i == 0 || ranked.get(i).promise > ranked.get(i - 1).promise + 1e-12) {
        leaders.add(ranked.get(i).router);
      }
    }
    return leaders;
  }

  static Route better(Route incumbent, @Nullable Route rival) {
    return rival != null && rival.cost() < incumbent.cost() ? rival : incumbent;
  }
}
