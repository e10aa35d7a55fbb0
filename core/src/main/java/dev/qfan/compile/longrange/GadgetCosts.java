package dev.qfan.compile.longrange;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.NamedProtocol;
import dev.qfan.compile.Options;
import dev.qfan.compile.Options.Family;
import dev.qfan.compile.Task;
import dev.qfan.compile.lower.Lowering;
import dev.qfan.compile.lower.MidCircuitInstructions;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.device.Schedule;
import dev.qfan.protocol.Gadget;
import dev.qfan.protocol.flags.FaultTally;
import dev.qfan.protocol.flags.FlagForecast;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prices gadgets at one point of a circuit, by lowering and scheduling them as the real thing will
 * be.
 */
final class GadgetCosts {
  /**
   * A plan that keeps too few shots is charged this much for each fault that it discards beyond the
   * limit.
   */
  private static final double OVER_DISCARDING = 0.3;

  private final Device device;
  private final Options options;
  private final List<Integer> sources;
  private final BitSet operands;
  private final BitSet unknown;
  private final double othersIdleRate;
  private final boolean ancillasReused;

  /**
   * Prices gadgets for the given operations of a task.
   *
   * @param operands the physical qubits of the gates
   * @param live the physical qubits that have begun and are still needed
   * @param ancillasReused whether measured ancillas must be returned to |0>
   */
  GadgetCosts(
      Task task,
      List<Integer> sources,
      BitSet operands,
      BitSet fresh,
      BitSet live,
      boolean ancillasReused) {
    device = task.device();
    options = task.options();
    this.sources = sources;
    this.operands = operands;
    this.ancillasReused = ancillasReused;
    unknown = (BitSet) operands.clone();
    unknown.andNot(fresh);
    othersIdleRate =
        live.stream()
            .filter(place -> !operands.get(place))
            .mapToDouble(place -> device.qubit(place).idleRate())
            .sum();
  }

  boolean isProtocolNamed() {
    return options.named() != null;
  }

  boolean canMeasure() {
    return device.feedForward().supported();
  }

  /** As the other, for a gadget that users can ask for by name. They then get nothing added. */
  ProtocolPlan plan(String protocol, Family family, NamedProtocol name, Gadget gadget) {
    return name != options.named()
        ? plan(protocol, family, gadget)
        : priced(
            protocol, Family.NAMED, ancillasReused ? gadget.restoring(ancilla -> true) : gadget);
  }

  /** Prices a gadget. One that turned out to need no measurement counts as unitary. */
  ProtocolPlan plan(String protocol, Family family, Gadget gadget) {
    ProtocolPlan plain =
        priced(protocol, family, ancillasReused ? gadget.restoring(ancilla -> true) : gadget);
    if (ancillasReused || options.maxFlags() == 0 || gadget.measurements() == 0) {
      return plain;
    }
    // A restored ancilla is one more flag, which sees a misread outcome.
    ProtocolPlan checked = priced(protocol, family, gadget.restoring(ancilla -> true));
    return checked.cost() < plain.cost() ? checked : plain;
  }

  private ProtocolPlan priced(String protocol, Family family, Gadget raw) {
    Gadget gadget = options.tests() == Options.Tests.PARITIES ? raw : raw.withoutParities();
    Circuit.Builder builder = Circuit.builder().physicalQubits(device.size());
    Operations.forEachLeaf(gadget.ops(), op -> declareInputs(op, builder));
    gadget.appendTo(builder);
    if (options.maxFlags() > 0) {
      gadget.cleared().stream()
          .forEach(ancilla -> builder.add(new Measure(ancilla, builder.newFlagBit())));
    }
    Circuit routed = builder.build();
    Circuit lowered =
        Rewrite.result(
            routed, Lowering.run(routed, device, unknown, Options.Tests.PARITIES, protocol));
    if (options.tests() == Options.Tests.PARITIES) {
      lowered = MidCircuitInstructions.choose(lowered, device).map(Rewrite::after).orElse(lowered);
    }
    BitSet last = Operations.finalMeasurements(lowered.ops());
    Circuit body =
        lowered.withOps(
            IntStream.range(0, lowered.size())
                .filter(i -> !last.get(i))
                .mapToObj(lowered.ops()::get)
                .toList());
    Metrics metrics = Metrics.of(body, device);
    double waiting = othersIdleRate * metrics.durationNs();
    double faults =
        waiting
            + (options.maxFlags() > 0
                ? unseenFaults(lowered)
                : metrics.errorBudget() + operandsWaiting(body));
    return new ProtocolPlan(
        protocol,
        gadget.measurements() == 0 && family != Family.NAMED ? Family.UNITARY : family,
        List.of(new ProtocolPlan.Part(gadget, sources)),
        faults + options.timeValue() * metrics.durationNs(),
        metrics.errorBudget() + waiting,
        metrics.durationNs());
  }

  private double unseenFaults(Circuit lowered) {
    FaultTally tally = FaultTally.of(lowered, device, unknown, operands);
    FlagForecast flagForecast =
        options.maxFlags() == Options.ANY_FLAGS
            ? tally.flagForecast()
            : tally.flagForecast(tally.bestFlags(options.maxFlags(), 0));
    return Math.min(
        flagForecast.harmful(),
        flagForecast.unseen()
            + OVER_DISCARDING
                * Math.max(0, flagForecast.discarded() + Math.log(options.minKept())));
  }

  /**
   * The budget of a gadget alone leaves out what its operands wait before their first gate and
   * after their last.
   */
  private double operandsWaiting(Circuit body) {
    Schedule schedule = Schedule.of(body, device);
    double[] first = new double[device.size()];
    double[] last = new double[device.size()];
    for (int i = 0; i < schedule.ops().size(); i++) {
      for (int place :
          schedule.ops().get(i).arity() > 1 || schedule.ops().get(i) instanceof Conditional
              ? schedule.ops().get(i).qubits()
              : new int[0]) {
        first[place] = Math.min(first[place], schedule.start(i));
        last[place] = schedule.end(i);
      }
    }
    return operands.stream()
        .mapToDouble(
            q ->
                device.qubit(q).idleRate()
                    * ((unknown.get(q) ? schedule.duration() + first[q] : 0) - last[q]))
        .sum();
  }

  private static void declareInputs(Operation op, Circuit.Builder builder) {
    if (op instanceof GateOp gate && !gate.isConstant()) {
      gate.angles().forEach(angle -> angle.terms().keySet().forEach(builder::addInput));
    }
  }
}
