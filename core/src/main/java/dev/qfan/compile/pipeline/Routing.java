package dev.qfan.compile.pipeline;

import dev.qfan.compile.Candidate;
import dev.qfan.compile.Options.Family;
import dev.qfan.compile.Task;
import dev.qfan.compile.lift.CircuitForm;
import dev.qfan.compile.lift.CircuitForms;
import dev.qfan.compile.place.Mapper;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Routes each form of a circuit briefly, and then the best of each family at length. A family gets
 * the same search whether or not it was forced, so forcing one cannot beat {@code auto}.
 */
final class Routing {
  /** A survey this far behind the best of all is not made good by refinement. */
  private static final double HOPELESS = 1.35;

  /** A survey this near to the best of its family is refined too. */
  private static final double CLOSE = 1.1;

  private final Mapper mapper;

  private record Survey(CircuitForm form, List<Route> routes) {
    double cost() {
      return routes.get(0).cost();
    }
  }

  Routing(Mapper mapper) {
    this.mapper = mapper;
  }

  /** Returns plain SWAP routing, or nothing if the circuit does not fit. */
  Optional<Candidate> baseline(Task task) {
    CircuitForm plain = CircuitForms.inPairs(task);
    return mapper
        .mapPlainly(plain.task())
        .map(route -> candidate("plain SWAP routing", plain.then(route)));
  }

  /** Returns the routes worth lowering. */
  List<Candidate> propose(Task task) {
    var surveys = new ArrayList<Survey>();
    // The shortest come first, so that they can rule out the rest.
    var bases = new ArrayList<>(CircuitForms.bases(task));
    Collections.reverse(bases);
    if (task.options().allows(Family.MEASURED)) {
      bases.stream()
          .flatMap(base -> CircuitForms.semiclassical(base).stream())
          .forEach(form -> survey(form, surveys));
    }
    if (task.options().allows(Family.UNITARY)) {
      bases.stream()
          .flatMap(base -> CircuitForms.unitary(base).stream())
          .forEach(form -> survey(form, surveys));
      for (CircuitForm base : bases) {
        ChainRouting.survey(base, mapper, (form, routes) -> add(form, routes, surveys));
      }
    }
    // SWAP routing is also what a forced family falls back on where it finds no structure.
    if (task.options().allows(Family.SWAP) || surveys.isEmpty()) {
      bases.stream()
          .flatMap(base -> CircuitForms.swapping(base).stream())
          .forEach(form -> survey(form, surveys));
    }
    surveys.sort(Comparator.comparingDouble(Survey::cost));
    var candidates = new ArrayList<Candidate>();
    boolean everyOne = weighsAll(task);
    for (Family family : List.of(Family.UNITARY, Family.SWAP, Family.MEASURED)) {
      List<Survey> own = surveys.stream().filter(s -> s.form.family() == family).toList();
      for (Survey survey :
          everyOne ? own : own.subList(0, Math.min(own.size(), task.options().effort()))) {
        boolean close = survey.cost() <= CLOSE * own.get(0).cost();
        if (everyOne || (close && survey.cost() <= HOPELESS * surveys.get(0).cost())) {
          CircuitForm routed = survey.form.then(mapper.refine(survey.routes).rewrite());
          candidates.add(candidate(routed.description(), routed));
        }
      }
    }
    return candidates;
  }

  private void survey(CircuitForm form, List<Survey> surveys) {
    var graph = new Graph(form.task(), form.trees());
    double best = surveys.stream().mapToDouble(Survey::cost).min().orElse(Double.MAX_VALUE);
    if ((!form.trees() || graph.hasTrees())
        && (weighsAll(form.task()) || mapper.leastCost(graph) < best)) {
      add(form, mapper.survey(graph), surveys);
    }
  }

  /** The router's costs know nothing of global pulses, so there the judge sees all. */
  private static boolean weighsAll(Task task) {
    return task.device().capabilities().globalGate() != null;
  }

  private static void add(CircuitForm form, List<Route> routes, List<Survey> surveys) {
    if (!routes.isEmpty()) {
      surveys.add(new Survey(form, routes));
    }
  }

  private static Candidate candidate(String protocol, CircuitForm routed) {
    return new Candidate(protocol, routed.family(), routed.steps(), List.of(), List.of());
  }
}
