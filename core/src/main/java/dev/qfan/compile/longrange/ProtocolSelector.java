package dev.qfan.compile.longrange;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Choice;
import dev.qfan.compile.Options.Family;
import dev.qfan.compile.PairRuns;
import dev.qfan.compile.Task;
import dev.qfan.protocol.Bridge;
import dev.qfan.protocol.Gadget;
import dev.qfan.protocol.PrefixLadder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the protocols for each structure of a circuit in one fixed layout, and writes the winners.
 */
final class ProtocolSelector {
  /** The tuning steps that a circuit's distant gates share, by effort. */
  private static final int[] TUNING = {0, 20, 240, 1500};

  /** Tuning is not worth its time with fewer steps than this for a gate. */
  private static final int FEWEST_STEPS = 15;

  private final Task task;
  private final Layout layout;
  private final List<GatePattern> structures;
  private final List<Operation> ops;
  private final PathFinder pathFinder;
  private final List<List<ProtocolPlan>> weighed = new ArrayList<>();
  private final BitSet live = new BitSet();
  private final int steps;
  private int distantLeft;

  /** A ladder may take ancillas even if none of its gates is distant. */
  private int laddersLeft;

  ProtocolSelector(Task task, Layout layout, List<GatePattern> structures) {
    this.task = task;
    this.layout = layout;
    this.structures = structures;
    ops = task.circuit().ops();
    var occupied = new BitSet();
    task.placed().stream().forEach(qubit -> occupied.set(layout.place(qubit)));
    task.unknown().stream().forEach(qubit -> live.set(layout.place(qubit)));
    pathFinder = new PathFinder(task.device(), occupied);
    distantLeft =
        structures.stream()
            .mapToInt(
                s -> (int) s.members().stream().filter(m -> s.hub() >= 0 || isDistant(m)).count())
            .sum();
    laddersLeft = (int) structures.stream().filter(ProtocolSelector::isLadder).count();
    int share = TUNING[task.options().effort()] / Math.max(1, distantLeft);
    steps = share < FEWEST_STEPS ? 0 : share;
  }

  /**
   * Weighs everything, unless the cheapest plans come to more than some faults. Returns whether it
   * finished.
   */
  boolean weigh(double mostFaults, double mostNs) {
    double faults = 0;
    for (GatePattern structure : structures) {
      List<ProtocolPlan> plans = plans(structure);
      if (plans == null) {
        return false;
      }
      weighed.add(plans);
      faults += plans.stream().mapToDouble(plan -> leastFaults(plan.parts())).min().orElse(0);
      if (faults > mostFaults
          || plans.stream().mapToDouble(ProtocolPlan::durationNs).min().orElse(0) > mostNs) {
        return false;
      }
      placed(structure.sources()).forEach(op -> Arrays.stream(op.qubits()).forEach(live::set));
    }
    return weighed.stream().anyMatch(plans -> !plans.isEmpty());
  }

  /** Returns the plan for each structure that needs one, keeping to a family where it can. */
  List<ProtocolPlan> winners(@Nullable Family family) {
    return weighed.stream()
        .filter(plans -> !plans.isEmpty())
        .map(plans -> ProtocolPlan.best(plans, family))
        .toList();
  }

  /** Returns the faults that some plans cannot avoid: those of their gates and measurements. */
  double leastFaults(List<ProtocolPlan.Part> parts) {
    double faults = 0;
    for (ProtocolPlan.Part part : parts) {
      for (Operation op : part.gadget().ops()) {
        faults +=
            op instanceof Measure
                ? task.device().nativeCalibration(op).flipFaults()
                : op instanceof GateOp && op.arity() == 2
                    ? task.device()
                        .bestCoupler(op.qubit(0), op.qubit(1))
                        .calibration()
                        .gateFaults(2)
                    : 0;
      }
    }
    return faults;
  }

  Rewrite write(@Nullable Family family, List<Choice> choices) {
    var rewrite =
        Rewrite.onto("long-range protocols", task.circuit(), task.device().size(), layout);
    for (int i = 0; i < structures.size(); i++) {
      GatePattern structure = structures.get(i);
      List<ProtocolPlan> plans = weighed.get(i);
      for (int source :
          plans.isEmpty()
              ? Operations.concat(structure.loose(), structure.sources())
              : structure.loose()) {
        rewrite.keep(source, placed(source));
      }
      if (!plans.isEmpty()) {
        ProtocolPlan winner = ProtocolPlan.best(plans, family);
        for (ProtocolPlan.Part part : winner.parts()) {
          part.gadget().appendTo(rewrite.output());
          rewrite.closeBlock(PairRuns.toArray(part.sources()));
        }
        choices.add(choice(structure, plans, winner));
      }
    }
    return rewrite.build();
  }

  /**
   * Returns the plans for a structure: none if it can run as it is, and null if it cannot run at
   * all.
   */
  private @Nullable List<ProtocolPlan> plans(GatePattern structure) {
    List<Integer> sources = structure.sources();
    if (structure.kind() == GatePattern.Kind.SINGLE) {
      return isDistant(sources) ? orNull(single(sources)) : List.of();
    }
    laddersLeft -= isLadder(structure) ? 1 : 0;
    int hub = structure.hub() < 0 ? -1 : layout.place(structure.hub());
    List<GateOp> gates = placed(sources).stream().map(GateOp.class::cast).toList();
    boolean fresh = structure.kind() == GatePattern.Kind.GHZ;
    boolean allToAll = task.device().isAllToAll();
    PathFinder paths = allToAll ? pathFinder.alongLine(inOrder(hub, gates), !fresh) : pathFinder;
    if (structure.kind() == GatePattern.Kind.FAN_OUT || fresh) {
      GadgetCosts costs = costs(sources, fresh ? hub : -1, --distantLeft > 0);
      Function<MultiQubitProtocols, List<ProtocolPlan>> weigh =
          all -> fresh ? all.catState(hub, gates) : all.fanOut(hub, gates);
      var plans = new ArrayList<>(weigh.apply(new MultiQubitProtocols(paths, costs)));
      if (allToAll) {
        // The root of this tree has many children, so nothing on it has constant depth.
        weigh
            .apply(
                new MultiQubitProtocols(pathFinder.alongBinomialTree(inOrder(hub, gates)), costs))
            .stream()
            .filter(plan -> plan.family() != Family.MEASURED)
            .forEach(plans::add);
      }
      return orNull(plans);
    }
    var separately = new ArrayList<List<ProtocolPlan>>();
    for (List<Integer> member : structure.members()) {
      distantLeft -= hub >= 0 && !isDistant(member) ? 1 : 0;
      separately.add(
          isDistant(member)
              ? single(member)
              : List.of(
                  costs(member, -1, false)
                      .plan(
                          "local",
                          Family.UNITARY,
                          Gadget.of(List.of((GateOp) placed(member.get(0)))))));
    }
    GadgetCosts costs = costs(sources, -1, distantLeft > 0);
    var protocols = new MultiQubitProtocols(paths, costs);
    boolean joinable =
        gates.stream()
            .allMatch(
                gate ->
                    gate.arity() == 2
                        || (gate.qubit(0) == hub
                            && task.device().areCoupled(gate.qubit(1), gate.qubit(2))));
    var plans =
        new ArrayList<>(
            hub < 0
                ? protocols.ladder(gates)
                : joinable ? protocols.sharedControl(hub, gates) : List.<ProtocolPlan>of());
    if (allToAll && hub < 0) {
      plans.add(
          costs.plan(
              "ladder as a prefix tree", Family.UNITARY, PrefixLadder.on(inOrder(hub, gates))));
    }
    for (Family family :
        separately.stream().anyMatch(List::isEmpty)
            ? List.<Family>of()
            : task.options().named() != null
                ? List.of(Family.NAMED)
                : List.of(Family.UNITARY, Family.MEASURED, Family.HYBRID)) {
      plans.add(
          ProtocolPlan.inTurn(
              separately.stream().map(each -> ProtocolPlan.best(each, family)).toList()));
    }
    return orNull(plans);
  }

  /** Returns the hub, if there is one, and then the other places as the gates first name them. */
  private static List<Integer> inOrder(int hub, List<GateOp> gates) {
    IntStream named = gates.stream().flatMapToInt(gate -> Arrays.stream(gate.qubits()));
    return IntStream.concat(IntStream.of(hub), named)
        .filter(place -> place >= 0)
        .distinct()
        .boxed()
        .toList();
  }

  private List<ProtocolPlan> single(List<Integer> sources) {
    GadgetCosts costs = costs(sources, -1, --distantLeft > 0);
    if (!(placed(sources.get(0)) instanceof GateOp first)
        || Operations.qubits(placed(sources)).length != first.arity()) {
      return List.of();
    }
    if (first.arity() == 3) {
      return first.gate() == Gate.SWAP
          ? List.of()
          : new MultiQubitProtocols(pathFinder, costs).toffoli(first);
    }
    if (sources.size() == 1) {
      return LongRangeGateSearch.run(first, pathFinder, costs, steps);
    }
    List<Integer> path = pathFinder.path(first.qubit(0), first.qubit(1), new BitSet(), 500, 0);
    List<GateOp> run = placed(sources).stream().map(GateOp.class::cast).toList();
    return path.isEmpty()
        ? List.of()
        : List.of(
            costs.plan(
                "SWAPs there and back", Family.UNITARY, Gadget.of(Bridge.bySwaps(run, path))));
  }

  /** Returns the costs for some gates. If a hub is given, their other qubits are still in |0>. */
  private GadgetCosts costs(List<Integer> sources, int hubOfFresh, boolean ancillasReused) {
    BitSet operands = Operations.activeQubits(placed(sources));
    var fresh = hubOfFresh < 0 ? new BitSet() : (BitSet) operands.clone();
    if (hubOfFresh >= 0) {
      fresh.clear(hubOfFresh);
    }
    return new GadgetCosts(task, sources, operands, fresh, live, ancillasReused || laddersLeft > 0);
  }

  private static boolean isLadder(GatePattern structure) {
    return structure.kind() != GatePattern.Kind.SINGLE && structure.hub() < 0;
  }

  private boolean isDistant(List<Integer> sources) {
    boolean[] distant = {false};
    Operations.forEachLeaf(
        placed(sources),
        op ->
            distant[0] |=
                op instanceof GateOp
                    && op.arity() > 1
                    && (op.arity() > 2 || !task.device().areCoupled(op.qubit(0), op.qubit(1))));
    return distant[0];
  }

  private Choice choice(GatePattern structure, List<ProtocolPlan> plans, ProtocolPlan winner) {
    int[] places = Operations.qubits(placed(structure.sources()));
    var cheapest = new LinkedHashMap<String, ProtocolPlan>();
    plans.forEach(
        plan -> cheapest.merge(plan.protocol(), plan, (a, b) -> b.cost() < a.cost() ? b : a));
    cheapest.put(winner.protocol(), winner);
    return new Choice(
        structure.kind().label
            + " on "
            + (places.length > 3 ? places.length + " qubits" : "qubits " + Arrays.toString(places)),
        cheapest.values().stream()
            .map(
                plan ->
                    new Choice.Weighed(
                        plan.protocol(),
                        plan.faults(),
                        plan.durationNs(),
                        plan.cost() - task.options().timeValue() * plan.durationNs()))
            .toList(),
        winner.protocol());
  }

  private List<Operation> placed(List<Integer> sources) {
    return sources.stream().map(this::placed).toList();
  }

  private Operation placed(int source) {
    return Operations.placed(ops.get(source), layout);
  }

  private static @Nullable List<ProtocolPlan> orNull(List<ProtocolPlan> plans) {
    return plans.isEmpty() ? null : plans;
  }
}
