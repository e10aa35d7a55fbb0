package dev.qfan.compile.longrange;

import dev.qfan.circuit.GateOp;
import dev.qfan.compile.NamedProtocol;
import dev.qfan.compile.Options.Family;
import dev.qfan.protocol.BasisChange;
import dev.qfan.protocol.Bridge;
import dev.qfan.protocol.Gadget;
import dev.qfan.protocol.LongRangeGate;
import dev.qfan.protocol.QubitTree;
import dev.qfan.protocol.Uncomputation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** Weighs every protocol for one distant two-qubit gate, and then tunes the best of each family. */
final class LongRangeGateSearch {
  /** For each path tried, how long its qubits are taken to wait and how often to be read. */
  private static final double[][] PATH_WEIGHTS = {
    {500, 0}, {100, 0}, {2000, 0}, {8000, 0}, {500, 0.7}
  };

  private final GateOp gate;
  private final GadgetCosts costs;
  private final List<QubitTree> paths = new ArrayList<>();
  private final List<ProtocolPlan> plans = new ArrayList<>();
  private final Map<Family, Trial> leaders = new EnumMap<>(Family.class);

  private record Trial(String name, QubitTree path, LongRangeGate link, ProtocolPlan plan) {}

  private LongRangeGateSearch(GateOp gate, GadgetCosts costs) {
    this.gate = gate;
    this.costs = costs;
  }

  /**
   * Returns the plans weighed, none if the qubits cannot be joined. {@code steps} bounds the
   * tuning.
   */
  static List<ProtocolPlan> run(GateOp gate, PathFinder pathFinder, GadgetCosts costs, int steps) {
    var search = new LongRangeGateSearch(gate, costs);
    var seen = new HashSet<List<Integer>>();
    for (int i = 0; i < (steps == 0 ? 1 : PATH_WEIGHTS.length); i++) {
      List<Integer> path =
          pathFinder.path(
              gate.qubit(0), gate.qubit(1), new BitSet(), PATH_WEIGHTS[i][0], PATH_WEIGHTS[i][1]);
      if (!path.isEmpty() && seen.add(path)) {
        search.weighPublished(
            path, pathFinder.overAncillas(path), steps > 0 || costs.isProtocolNamed());
      }
    }
    if (search.leaders.containsKey(Family.NAMED)) {
      return search.plans;
    }
    double best = search.plans.stream().mapToDouble(ProtocolPlan::cost).min().orElse(0);
    for (Family family : List.copyOf(search.leaders.keySet())) {
      Trial leader = Objects.requireNonNull(search.leaders.get(family));
      // Tuning gains a third at most, and nothing where every block is already a pair.
      search.tune(leader, family == Family.MEASURED || leader.plan.cost() > 2 * best ? 0 : steps);
    }
    return search.plans;
  }

  private void weighPublished(List<Integer> whole, QubitTree path, boolean thorough) {
    int n = path.size() - 2;
    if (paths.isEmpty()) {
      plans.add(
          costs.plan(
              "SWAPs there and back",
              Family.UNITARY,
              Gadget.of(Bridge.bySwaps(List.of(gate), whole))));
      if (gate.isControlledPauli()) {
        plans.add(
            costs.plan(
                "bridge",
                Family.UNITARY,
                NamedProtocol.BRIDGE,
                Gadget.of(Bridge.cz(whole)).inBasis(BasisChange.toZ(gate))));
      }
    }
    paths.add(path);
    if (n == 0) {
      return;
    }
    weigh("copy and uncopy", NamedProtocol.COPY_AND_UNCOPY, path, LongRangeGate.copyAndUncopy(n));
    if (costs.canMeasure()) {
      weigh(
          "measurement-based",
          NamedProtocol.MEASUREMENT_BASED,
          path,
          LongRangeGate.measurementBased(n));
      weigh(
          "copies that meet and are measured",
          NamedProtocol.MEET_AND_MEASURE,
          path,
          LongRangeGate.meetAndMeasure(n));
      if (n > 2) {
        weigh("pipelined Bell pair", NamedProtocol.PIPELINED, path, LongRangeGate.pipelined(n));
      }
      if (n > 2 && thorough) {
        weigh(
            "entangle-disentangle",
            NamedProtocol.ENTANGLE_DISENTANGLE,
            path,
            LongRangeGate.entangleDisentangle(n));
      }
      for (int blocks = 2; thorough && blocks <= n / 3; blocks += 1 + blocks / 3) {
        weigh(
            blocks + " fused blocks",
            NamedProtocol.FUSED_BLOCKS,
            path,
            LongRangeGate.hybrid(n, blocks, Uncomputation.TRAILING));
      }
    }
    if (thorough) {
      var inner = new BitSet();
      inner.set(1, n + 1);
      enter(
          trial(
              "copy and uncopy, parking each copy",
              path,
              LongRangeGate.copyAndUncopy(n).withParked(inner)));
    }
  }

  private void weigh(String name, NamedProtocol protocol, QubitTree path, LongRangeGate link) {
    enter(
        new Trial(
            name, path, link, costs.plan(name, family(link), protocol, link.apply(gate, path))));
  }

  private void enter(Trial trial) {
    plans.add(trial.plan);
    leaders.merge(
        trial.plan.family(),
        trial,
        (old, other) -> other.plan.cost() < old.plan.cost() ? other : old);
  }

  private Trial trial(String name, QubitTree path, LongRangeGate link) {
    return new Trial(name, path, link, costs.plan(name, family(link), link.apply(gate, path)));
  }

  private static Family family(LongRangeGate link) {
    return link.clearing() == Uncomputation.MEASURED ? Family.MEASURED : Family.HYBRID;
  }

  private void tune(Trial start, int steps) {
    var random = new SplittableRandom(0);
    Trial best = start;
    for (int step = 0; step < Math.min(steps, 6 * start.path.size()); step++) {
      LongRangeGate link =
          nudged(best.link, best.path.size() - 2, start.plan.family() != Family.UNITARY, random);
      Trial trial = link.equals(best.link) ? best : trial(start.name + ", tuned", best.path, link);
      best =
          trial.plan.family() == start.plan.family() && trial.plan.cost() < best.plan.cost()
              ? trial
              : best;
    }
    if (best.plan.cost() < start.plan.cost()) {
      plans.add(best.plan);
    }
  }

  private static LongRangeGate nudged(
      LongRangeGate link, int n, boolean measures, SplittableRandom random) {
    int position = 1 + random.nextInt(n);
    var entries = (BitSet) link.entries().clone();
    int kind = random.nextInt(measures ? 8 : 4);
    if (kind == 0) {
      return link.withMeeting(
          Math.max(entries.length(), Math.min(n, link.meeting() + random.nextInt(-3, 4))));
    } else if (kind < 4 && (link.nearReturns() || link.farReturns())) {
      var parked = (BitSet) link.parked().clone();
      parked.set(
          position,
          Math.min(n + 1, position + (kind == 1 ? 1 + random.nextInt(6) : 1)),
          !parked.get(position));
      return link.withParked(parked);
    } else if (kind == 4) {
      return link.withReturns(random.nextBoolean(), random.nextBoolean());
    }
    int old = entries.previousSetBit(position);
    if (old > 0 && kind != 5) {
      entries.clear(old);
      position = kind == 6 ? 0 : old + random.nextInt(-2, 3);
    }
    // A patch has two qubits or more.
    if (position > 0
        && position < link.meeting()
        && entries.get(position - 1, position + 2).isEmpty()) {
      entries.set(position);
    }
    return link.withEntries(entries);
  }
}
