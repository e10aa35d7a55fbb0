package dev.qfan.compile.pipeline;

import dev.qfan.compile.Options;
import dev.qfan.compile.lift.CircuitForm;
import dev.qfan.compile.lift.ParityChains;
import dev.qfan.compile.lift.ParityChains.Form;
import dev.qfan.compile.place.CaterpillarSearch.Found;
import dev.qfan.compile.place.CaterpillarSearch.Load;
import dev.qfan.compile.place.Mapper;
import dev.qfan.compile.route.Caterpillar;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Route;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Fits parity chains to the chip. The shape is found first, and the circuit is written for it. */
final class ChainRouting {
  private final Mapper mapper;
  private final ParityChains chains;
  private final BiConsumer<CircuitForm, List<Route>> results;

  /**
   * In a twine, a vertex sees one wave for each vertex after it. A wave takes two gates on the
   * spine and one on a leg, and the next follows after four layers and one more for each leg.
   */
  private record TwineLoad(int size, int mostLegs) implements Load {
    @Override
    public double gates(int vertex, boolean isLeg) {
      return isLeg ? size - vertex + 4 : 2 * (size - vertex) + 1;
    }

    @Override
    public double waits(int vertex, boolean isLeg) {
      double perWave = isLeg ? 3 + mostLegs : 0.6 * mostLegs;
      return perWave * (size - vertex) + (1.5 + mostLegs) * vertex;
    }
  }

  /** In ladders, a vertex sees two gates for each hub whose band it is in, and otherwise waits. */
  private record LadderLoad(double band) implements Load {
    @Override
    public double gates(int vertex, boolean isLeg) {
      // A leg is two couplers from the vertex after it, so two CNOTs must be bridged.
      return 2 * Math.min(vertex, band) + (isLeg ? 6 : 0);
    }

    @Override
    public double waits(int vertex, boolean isLeg) {
      return 2 * band * vertex;
    }
  }

  private ChainRouting(
      Mapper mapper, ParityChains chains, BiConsumer<CircuitForm, List<Route>> results) {
    this.mapper = mapper;
    this.chains = chains;
    this.results = results;
  }

  /** Reports each form of a circuit's phase stars that is worth routing, with its routes. */
  static void survey(
      CircuitForm base, Mapper mapper, BiConsumer<CircuitForm, List<Route>> results) {
    Device device = base.task().device();
    // With every pair coupled and a rotation for each, a pair's one gate cannot be beaten.
    if (!(device.isAllToAll() && device.hasRotations())) {
      ParityChains.in(base)
          .ifPresent(chains -> new ChainRouting(mapper, chains, results).run(base));
    }
  }

  private void run(CircuitForm base) {
    boolean pinned = base.task().pins() != null;
    // A twine moves its qubits, which pins forbid.
    boolean twines = !pinned && chains.suits(Form.TWINE);
    if (twines) {
      survey(Form.TWINE, shapes(Form.TWINE));
    }
    boolean narrow = 4 * chains.band() < chains.width();
    boolean countsGates = base.task().options().goal() == Options.Goal.GATES;
    if (chains.suits(Form.LADDER) && (!twines || narrow || countsGates)) {
      survey(Form.LADDER, pinned ? List.of() : shapes(Form.LADDER));
    }
  }

  /** Returns the best line and the best shape with legs, as far as they exist. */
  private List<Found> shapes(Form form) {
    int size = chains.width();
    var found = new ArrayList<Found>();
    for (int legs = 0; legs <= Math.max(0, Math.min(2, mapper.widestJunction() - 2)); legs++) {
      Load load = form == Form.TWINE ? new TwineLoad(size, legs) : new LadderLoad(chains.band());
      mapper.caterpillar(size, load, legs).ifPresent(found::add);
    }
    Optional<Found> line = found.stream().filter(each -> !each.shape().hasLegs()).findFirst();
    Optional<Found> branched =
        found.stream()
            .filter(each -> each.shape().hasLegs())
            .min(Comparator.comparingDouble(Found::cost));
    return Stream.concat(line.stream(), branched.stream()).toList();
  }

  private void survey(Form form, List<Found> shapes) {
    if (shapes.isEmpty()) {
      chains
          .respell(form, Caterpillar.line(chains.width()))
          .map(ParityChains.Shaped::spelling)
          .ifPresent(line -> results.accept(line, mapper.survey(new Graph(line.task(), false))));
    }
    double least = shapes.stream().mapToDouble(Found::cost).min().orElse(0);
    for (Found found : shapes) {
      if (found.cost() <= 1.2 * least) {
        chains.respell(form, found.shape()).ifPresent(shaped -> survey(shaped, found));
      }
    }
  }

  private void survey(ParityChains.Shaped shaped, Found found) {
    var graph = new Graph(shaped.spelling().task(), false);
    results.accept(shaped.spelling(), mapper.surveyFrom(graph, shaped.qubits(), found.places()));
  }
}
