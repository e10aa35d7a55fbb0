package dev.qfan.compile.longrange;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Choice;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.Options;
import dev.qfan.compile.Options.Family;
import dev.qfan.compile.Strategy;
import dev.qfan.compile.Task;
import dev.qfan.compile.lift.CircuitForm;
import dev.qfan.compile.lift.CircuitForms;
import dev.qfan.compile.route.Graph;
import dev.qfan.device.Metrics;
import dev.qfan.device.Qubit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Proposes circuits in which no qubit moves. It gives one for each family of protocols, and one
 * that mixes them, so that {@code auto} sees everything that a forced family would.
 */
public final class LongRange implements Strategy {
  /** Cancellation between neighbouring gadgets wins back less than this. */
  private static final double HOPELESS = 1.1;

  /**
   * Past this many entangling gates, moving the qubits always wins and weighing each gate takes too
   * long.
   */
  private static final int MOST_GATES = 3000;

  private final Layout routedStart;

  /** Takes the layout that plain routing starts from, as a hint of where the chip is good. */
  public LongRange(Layout routedStart) {
    this.routedStart = routedStart;
  }

  @Override
  public List<Candidate> propose(Task task, Metrics toBeat) {
    Options options = task.options();
    boolean measures =
        task.device().feedForward().supported() && options.family() != Family.UNITARY;
    boolean allToAll = task.device().isAllToAll();
    if (options.family() == Family.SWAP
        || (task.pins() == null && !measures && !allToAll)
        // No protocol can carry an unknown instruction, so its qubits must be moved together.
        || task.circuit().ops().stream().anyMatch(op -> op instanceof Opaque && op.arity() == 2)
        || task.circuit().ops().stream().filter(op -> op.arity() > 1).count() > MOST_GATES) {
      return List.of();
    }
    boolean competes = options.family() == null && options.maxFlags() == 0;
    // Where placement is free, moving the qubits takes fewer gates than any protocol.
    if (competes && options.goal() == Options.Goal.GATES && task.pins() == null && !allToAll) {
      return List.of();
    }
    double mostFaults =
        competes && options.goal() == Options.Goal.ERROR
            ? HOPELESS * toBeat.errorBudget()
            : Double.POSITIVE_INFINITY;
    double mostNs =
        competes && options.goal() == Options.Goal.TIME
            ? toBeat.durationNs()
            : Double.POSITIVE_INFINITY;
    var candidates = new ArrayList<Candidate>();
    CircuitForm written = CircuitForm.asWritten(task);
    for (CircuitForm base : CircuitForms.swapping(written)) {
      CircuitForm form = CircuitForms.onTrees(base, new Commutation(base.task().circuit()));
      List<GatePattern> structures = GatePattern.find(new Graph(form.task(), true));
      if (competes
          && task.pins() == null
          && !allToAll
          && isTooSlow(form.task(), structures, toBeat)) {
        continue;
      }
      for (Layout layout : layouts(form.task(), structures)) {
        var selector = new ProtocolSelector(form.task(), layout, structures);
        if (selector.weigh(mostFaults, mostNs)) {
          candidates.addAll(candidates(form, selector, mostFaults));
        }
      }
      if (!candidates.isEmpty() && task.pins() == null) {
        break;
      }
    }
    return candidates;
  }

  /**
   * Where placement is free, measurement costs more gates, so it can only win by saving time. It
   * cannot if the rounds of feed-forward alone take longer than the best circuit so far.
   */
  private static boolean isTooSlow(Task task, List<GatePattern> structures, Metrics toBeat) {
    int[] rounds = new int[task.circuit().qubitCount()];
    for (GatePattern structure : structures) {
      int[] qubits =
          Operations.qubits(structure.sources().stream().map(task.circuit().ops()::get).toList());
      int after =
          Arrays.stream(qubits).map(q -> rounds[q]).max().orElse(0)
              + (structure.kind() == GatePattern.Kind.SINGLE ? 0 : 1);
      Arrays.stream(qubits).forEach(q -> rounds[q] = after);
    }
    double readoutNs =
        task.device().qubits().stream()
            .filter(Qubit::working)
            .mapToDouble(
                q ->
                    (task.options().tests() == Options.Tests.PARITIES ? q.readBy("measure_2") : q)
                        .readout()
                        .durationNs())
            .min()
            .orElse(0);
    double lastNs = Operations.finalMeasurements(task.circuit().ops()).isEmpty() ? 0 : readoutNs;
    return Arrays.stream(rounds).max().orElse(0)
                * (readoutNs + task.device().feedForward().latencyNs())
            + lastNs
        > toBeat.durationNs();
  }

  private List<Layout> layouts(Task task, List<GatePattern> structures) {
    if (task.pins() != null) {
      return task.placed().stream().allMatch(q -> task.pin(q) != Layout.NOWHERE)
          ? List.of(pinned(task))
          : List.of();
    }
    int[] places = Arrays.stream(routedStart.places()).filter(place -> place >= 0).toArray();
    long entangling =
        task.circuit().ops().stream().filter(op -> op instanceof GateOp && op.arity() > 1).count();
    long structured =
        structures.stream()
            .filter(s -> s.kind() != GatePattern.Kind.SINGLE)
            .mapToLong(s -> s.sources().size())
            .sum();
    // With free placement, only structure can pay for measurement.
    if (structured == 0 || 3 * structured < entangling) {
      return List.of();
    }
    if (task.device().isAllToAll()
        || structures.stream().anyMatch(s -> s.kind() == GatePattern.Kind.GHZ)) {
      return List.of(routedStart);
    }
    return List.of(
        structures.stream()
            .filter(s -> s.kind() == GatePattern.Kind.LADDER)
            .findFirst()
            .map(ladder -> SpacedLayout.alongLadder(task, ladder))
            .or(() -> Optional.ofNullable(SpacedLayout.around(task, places[0])))
            .orElse(routedStart));
  }

  private static Layout pinned(Task task) {
    return Layout.of(IntStream.range(0, task.circuit().qubitCount()).map(task::pin).toArray());
  }

  private static List<Candidate> candidates(
      CircuitForm form, ProtocolSelector selector, double mostFaults) {
    var candidates = new ArrayList<Candidate>();
    var seen = new ArrayList<List<ProtocolPlan>>();
    for (Family family :
        Arrays.asList(Family.UNITARY, Family.MEASURED, Family.HYBRID, Family.NAMED, null)) {
      List<ProtocolPlan> winners = selector.winners(family);
      boolean used =
          family == null
              ? form.task().options().family() == null
              : winners.stream().anyMatch(plan -> plan.family() == family);
      if (used
          && (family == null || form.task().options().allows(family))
          && !seen.contains(winners)
          && selector.leastFaults(winners.stream().flatMap(plan -> plan.parts().stream()).toList())
              < mostFaults) {
        seen.add(winners);
        var choices = new ArrayList<Choice>();
        CircuitForm routed = form.then(selector.write(family, choices));
        List<String> names = winners.stream().map(ProtocolPlan::protocol).distinct().toList();
        String kind =
            family == Family.NAMED
                ? form.task().options().protocolLabel()
                : family == null ? "mixed" : family.label();
        String protocol = names.size() == 1 ? names.get(0) : kind + " long-range protocols";
        candidates.add(
            new Candidate(
                protocol,
                family == null ? Family.HYBRID : family,
                routed.steps(),
                List.of(
                    choices.size() == 1
                        ? "long-range " + choices.get(0).structure()
                        : choices.size() + " long-range gates"),
                choices));
      }
    }
    return candidates;
  }
}
