package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.GhzWaits;
import dev.qfan.compile.Options;
import dev.qfan.compile.Strategy;
import dev.qfan.compile.Task;
import dev.qfan.compile.lift.GhzStates;
import dev.qfan.compile.lift.Region;
import dev.qfan.compile.place.Mapper;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.protocol.ghz.GhzPlan;
import dev.qfan.protocol.ghz.GhzRequest;
import dev.qfan.protocol.ghz.GhzSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives each GHZ state of a circuit the tree and flags that {@link GhzSearch} finds, and routes the
 * rest from there.
 */
final class FlaggedGhz implements Strategy {
  private final Mapper mapper;

  FlaggedGhz(Mapper mapper) {
    this.mapper = mapper;
  }

  @Override
  public List<Candidate> propose(Task task, Metrics toBeat) {
    if (task.options().maxFlags() == 0
        || task.pins() != null
        || !task.options().allows(Options.Family.UNITARY)) {
      return List.of();
    }
    List<GhzStates.Copying> states = GhzStates.find(task, new Commutation(task.circuit()));
    Layout layout = null;
    var plans = new ArrayList<GhzPlan>();
    if (!states.isEmpty()) {
      layout = place(task, states, plans);
    }
    if (layout == null) {
      return List.of();
    }
    Rewrite placing = onDevice(task, layout);
    return grow(placing.after(), layout, states, plans, task.device())
        .flatMap(growth -> route(task, List.of(placing, growth)))
        .map(
            steps ->
                new Candidate(
                    "GHZ trees with flags", Options.Family.UNITARY, steps, List.of(), List.of()))
        .stream()
        .toList();
  }

  /**
   * Searches for each state among the qubits that the earlier ones left, and puts the other qubits
   * beside them.
   */
  private static @Nullable Layout place(
      Task task, List<GhzStates.Copying> states, List<GhzPlan> plans) {
    Options options = task.options();
    int[] places = new int[task.circuit().qubitCount()];
    Arrays.fill(places, Layout.NOWHERE);
    var taken = new BitSet();
    int flags =
        Math.min(options.maxFlags(), task.device().workingQubits() - task.placed().cardinality());
    boolean measured = Operations.anyLeaf(task.circuit().ops(), Measure.class::isInstance);
    for (GhzStates.Copying state : states) {
      var request =
          new GhzRequest(
              task.device().without(taken),
              state.copies().size() + 1,
              flags,
              Math.pow(options.minKept(), 1.0 / states.size()),
              GhzRequest.UNLIMITED,
              options.goal() == Options.Goal.TIME,
              measured,
              GhzWaits.of(task.device(), options));
      GhzPlan plan =
          places[state.root()] == Layout.NOWHERE
              ? GhzSearch.run(request, options.effort(), options.seed(), options.threads())
                  .orElse(null)
              : null;
      if (plan == null) {
        return null;
      }
      places[state.root()] = plan.root();
      for (int i = 0; i < state.copies().size(); i++) {
        places[state.copies().get(i)] =
            plan.data().get(i < plan.data().indexOf(rootEnd(plan)) ? i : i + 1);
      }
      Operations.concat(plan.data(), plan.flags()).forEach(taken::set);
      flags -= plan.flags().size();
      plans.add(plan);
    }
    Iterator<Integer> free =
        task.device().outwardsFrom(taken).stream().skip(taken.cardinality()).iterator();
    for (int qubit : task.placed().stream().filter(q -> places[q] == Layout.NOWHERE).toArray()) {
      if (!free.hasNext()) {
        return null;
      }
      places[qubit] = free.next();
    }
    return Layout.of(places);
  }

  /** The qubit that starts the state may end as a flag, and its value on another. */
  private static int rootEnd(GhzPlan plan) {
    return plan.data().contains(plan.root()) ? plan.root() : plan.data().get(0);
  }

  private static Rewrite onDevice(Task task, Layout layout) {
    var rewrite = Rewrite.onto("place GHZ states", task.circuit(), task.device().size(), layout);
    for (int i = 0; i < task.circuit().size(); i++) {
      rewrite.keep(i, Operations.placed(task.circuit().ops().get(i), layout));
    }
    return rewrite.build();
  }

  private static Optional<Rewrite> grow(
      Circuit placed,
      Layout layout,
      List<GhzStates.Copying> states,
      List<GhzPlan> plans,
      Device device) {
    int[] places = new int[device.size()];
    Arrays.fill(places, Layout.NOWHERE);
    Arrays.stream(layout.places())
        .filter(place -> place >= 0)
        .forEach(place -> places[place] = place);
    var rewrite = Rewrite.onto("grow GHZ states", placed, device.size(), Layout.of(places));
    var regions = new ArrayList<Region>();
    for (int i = 0; i < plans.size(); i++) {
      GhzPlan plan = plans.get(i);
      var ops = new ArrayList<>(plan.copying(device));
      plan.flags().forEach(flag -> ops.add(new Measure(flag, rewrite.output().newFlagBit())));
      regions.add(
          new Region(
              states.get(i).sources(), ops, List.of(new Rewrite.Move(plan.root(), rootEnd(plan)))));
    }
    return Region.replaceAll(rewrite, placed, new Commutation(placed), regions);
  }

  private Optional<List<Rewrite>> route(Task task, List<Rewrite> steps) {
    Circuit grown = Rewrite.result(task.circuit(), steps);
    if (!Operations.anyLeaf(
        grown.ops(),
        op ->
            op instanceof GateOp
                && op.arity() > 1
                && (op.arity() > 2 || !task.device().areCoupled(op.qubit(0), op.qubit(1))))) {
      return Optional.of(steps);
    }
    var rest =
        new Task(
            grown,
            task.device(),
            task.options(),
            Rewrite.end(steps).of(task.placed()),
            Rewrite.start(steps).of(task.unknown()),
            null);
    return mapper.mapFromHere(rest).map(routing -> Operations.concat(steps, List.of(routing)));
  }
}
