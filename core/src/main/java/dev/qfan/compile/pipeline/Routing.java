package dev.qfan.compile.pipeline;

import dev.qfan.compile.Candidate;
import dev.qfan.compile.Options.Family;
import dev.qfan.compile.Task;
import dev.qfan.compile.lift.Spelling;
import dev.qfan.compile.lift.Spellings;
import dev.qfan.compile.place.Mapper;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Routes each spelling of a circuit briefly, and then the best of each family at length. A family
 * gets the same search whether or not it was forced, so forcing one cannot beat {@code auto}.
 */
final class Routing {
  /** A survey this far behind the best of all is not made good by refinement. */
  private static final double HOPELESS = 1.35;

  /** A survey this near to the best of its family is refined too. */
  private static final double CLOSE = 1.1;

  private final Mapper mapper;

  private record Survey(Spelling spelling, List<Route> routes) {
    double cost() {
      return routes.get(0).cost();
    }
  }

  Routing(Mapper mapper) {
    this.mapper = mapper;
  }

  /** Returns plain SWAP routing, or nothing if the circuit does not fit. */
  Optional<Candidate> baseline(Task task) {
    Spelling plain = Spellings.inPairs(task);
    return mapper
        .mapPlainly(plain.task())
        .map(route -> candidate("plain SWAP routing", plain.then(route)));
  }

  /** Returns the routes worth lowering. */
  List<Candidate> propose(Task task) {
    var surveys = new ArrayList<Survey>();
    // The shortest come first, so that they can rule out the rest.
    var bases = new ArrayList<>(Spellings.bases(task));
    Collections.reverse(bases);
    if (task.options().allows(Family.MEASURED)) {
      bases.stream()
          .flatMap(base -> Spellings.semiclassical(base).stream())
          .forEach(spelling -> survey(spelling, surveys));
    }
    if (task.options().allows(Family.UNITARY)) {
      bases.stream()
          .flatMap(base -> Spellings.unitary(base).stream())
          .forEach(spelling -> survey(spelling, surveys));
      for (Spelling base : bases) {
        ChainRouting.survey(base, mapper, (spelling, routes) -> add(spelling, routes, surveys));
      }
    }
    // SWAP routing is also what a forced family falls back on where it finds no structure.
    if (task.options().allows(Family.SWAP) || surveys.isEmpty()) {
      bases.stream()
          .flatMap(base -> Spellings.swapping(base).stream())
          .forEach(spelling -> survey(spelling, surveys));
    }
    surveys.sort(Comparator.comparingDouble(Survey::cost));
    var candidates = new ArrayList<Candidate>();
    boolean everyOne = weighsAll(task);
    for (Family family : List.of(Family.UNITARY, Family.SWAP, Family.MEASURED)) {
      List<Survey> own = surveys.stream().filter(s -> s.spelling.family() == family).toList();
      for (Survey survey :
          everyOne ? own : own.subList(0, Math.min(own.size(), task.options().effort()))) {
        boolean close = survey.cost() <= CLOSE * own.get(0).cost();
        if (everyOne || (close && survey.cost() <= HOPELESS * surveys.get(0).cost())) {
          Spelling routed = survey.spelling.then(mapper.refine(survey.routes).rewrite());
          candidates.add(candidate(routed.description(), routed));
        }
      }
    }
    return candidates;
  }

  private void survey(Spelling spelling, List<Survey> surveys) {
    var graph = new Graph(spelling.task(), spelling.trees());
    double best = surveys.stream().mapToDouble(Survey::cost).min().orElse(Double.MAX_VALUE);
    if ((!spelling.trees() || graph.hasTrees())
        && (weighsAll(spelling.task()) || mapper.leastCost(graph) < best)) {
      add(spelling, mapper.survey(graph), surveys);
    }
  }

  /** The router's costs know nothing of global pulses, so there the judge sees all. */
  private static boolean weighsAll(Task task) {
    return task.device().capabilities().globalGate() != null;
  }

  private static void add(Spelling spelling, List<Route> routes, List<Survey> surveys) {
    if (!routes.isEmpty()) {
      surveys.add(new Survey(spelling, routes));
    }
  }

  private static Candidate candidate(String protocol, Spelling routed) {
    return new Candidate(protocol, routed.family(), routed.steps(), List.of(), List.of());
  }
}
