package dev.qfan.compile.longrange;

import dev.qfan.compile.Options.Family;
import dev.qfan.protocol.Gadget;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way of running some gates.
 *
 * @param cost what ranks it: faults, and under {@code --goal time} the worth of its duration
 */
record ProtocolPlan(
    String protocol,
    Family family,
    List<Part> parts,
    double cost,
    double faults,
    double durationNs) {
  /** A gadget and the operations that it stands for. */
  record Part(Gadget gadget, List<Integer> sources) {}

  /** Returns some plans run one after another. */
  static ProtocolPlan inTurn(List<ProtocolPlan> plans) {
    return new ProtocolPlan(
        "each gate by itself",
        plans.stream().map(ProtocolPlan::family).max(Comparator.naturalOrder()).orElseThrow(),
        plans.stream().flatMap(plan -> plan.parts.stream()).toList(),
        plans.stream().mapToDouble(ProtocolPlan::cost).sum(),
        plans.stream().mapToDouble(ProtocolPlan::faults).sum(),
        plans.stream().mapToDouble(ProtocolPlan::durationNs).sum());
  }

  /**
   * Returns the cheapest plan of a family or, failing that, the cheapest unitary one. Null stands
   * for any family.
   */
  static ProtocolPlan best(List<ProtocolPlan> plans, @Nullable Family family) {
    Comparator<ProtocolPlan> fit =
        Comparator.comparingInt(
            plan ->
                family == null || plan.family == family
                    ? 0
                    : plan.family == Family.UNITARY ? 1 : 2);
    return Collections.min(plans, fit.thenComparingDouble(ProtocolPlan::cost));
  }
}
