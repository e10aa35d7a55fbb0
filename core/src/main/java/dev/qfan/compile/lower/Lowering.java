package dev.qfan.compile.lower;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Steps;
import dev.qfan.compile.Task;
import dev.qfan.compile.simplify.Cancellation;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.device.Qubit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Turns a routed circuit into a device's instructions. */
public final class Lowering {
  private final Device device;

  /** The faults that one two-qubit gate fewer is worth in itself. */
  private final double gateValue;

  private Lowering(Device device, double gateValue) {
    this.device = device;
    this.gateValue = gateValue;
  }

  /**
   * Returns the rewrites that follow those which routed a task. Messages call it {@code source}.
   */
  public static List<Rewrite> run(Task task, List<Rewrite> routing, String source) {
    Options options = task.options();
    Device device = task.device();
    BitSet unknown = Rewrite.start(routing).of(task.unknown());
    Steps steps =
        prepared(Rewrite.result(task.circuit(), routing), device, options.tests(), source);
    List<List<Rewrite>> ways =
        gateValues(task)
            .mapToObj(value -> new Lowering(device, value).lower(steps.circuit(), unknown))
            .toList();
    cheapest(ways, steps.circuit(), device)
        .forEach(step -> steps.apply(circuit -> Optional.of(step)));
    if (options.tests() == Options.Tests.PARITIES) {
      steps.apply(circuit -> MidCircuitInstructions.choose(circuit, device));
    }
    if (task.pins() == null) {
      steps.apply(circuit -> LowestQubits.run(circuit, device, Rewrite.start(routing)));
    }
    return steps.rewrites();
  }

  /** Returns the rewrites for a circuit whose given places may not start in |0>. */
  public static List<Rewrite> run(
      Circuit routed, Device device, BitSet unknown, Options.Tests tests, String source) {
    Steps steps = prepared(routed, device, tests, source);
    return Operations.concat(
        steps.rewrites(), new Lowering(device, 0).lower(steps.circuit(), unknown));
  }

  private static Steps prepared(Circuit routed, Device device, Options.Tests tests, String source) {
    var steps = new Steps(routed);
    steps.replaceEach(
        "simplify tests",
        new FlatBranches(routed, device.feedForward().rules(), tests, source)::rewrite);
    Cancellation.repeat(steps);
    return steps;
  }

  /**
   * Two good fixed gates may have fewer faults than one poor rotation, but on the critical path
   * they keep every qubit waiting. So it tries charging a gate none, some and all of that waiting.
   */
  private static DoubleStream gateValues(Task task) {
    Device device = task.device();
    if (!device.mixesGates() || task.options().goal() != Options.Goal.ERROR) {
      return DoubleStream.of(1);
    }
    double gateNs =
        device.couplers().stream()
            .mapToDouble(c -> c.calibration().durationNs())
            .average()
            .orElse(0);
    double[] idleRates =
        device.qubits().stream()
            .filter(Qubit::working)
            .mapToDouble(Qubit::idleRate)
            .sorted()
            .toArray();
    double waiting = task.placed().cardinality() * idleRates[idleRates.length / 2] * gateNs;
    return DoubleStream.of(0, waiting / 4, waiting);
  }

  private static List<Rewrite> cheapest(List<List<Rewrite>> ways, Circuit before, Device device) {
    return Collections.min(
        ways,
        Comparator.comparingDouble(
            way -> Metrics.of(Rewrite.result(before, way), device).errorBudget()));
  }

  private List<Rewrite> lower(Circuit circuit, BitSet unknown) {
    var steps = new Steps(circuit);
    steps.replaceEach(
        "lower branches",
        op -> op instanceof Conditional c ? List.of(lowerBranches(c, circuit)) : null);
    lowerGates(steps, unknown);
    steps.replaceEach("fit waits and measurements", this::fitted);
    return steps.rewrites();
  }

  private void lowerGates(Steps steps, BitSet unknown) {
    // An angle that is still to be given must end up in a gate that takes any.
    if (!steps.circuit().inputs().isEmpty()) {
      steps.replaceEach(
          "isolate inputs", op -> isForeignInput(op) ? PauliForm.inCnots((GateOp) op) : null);
      steps.replaceEach(
          "turn inputs into native gates",
          op ->
              op instanceof GateOp gate && gate.is(Gate.RZ, 0) && isForeignInput(op)
                  ? OneQubitSynthesis.ofInput(gate.angle(0), op.qubit(0), device)
                  : null);
    }
    steps.apply(circuit -> TwoQubitResynthesis.run(circuit, device, unknown, gateValue));
    steps.apply(circuit -> PositiveAngles.run(circuit, device));
    steps.apply(circuit -> VirtualZ.run(circuit, device));
    steps.apply(circuit -> OneQubitFusion.run(circuit, device));
  }

  private boolean isForeignInput(Operation op) {
    return op instanceof GateOp gate && !gate.isConstant() && device.calibration(op) == null;
  }

  private @Nullable List<Operation> fitted(Operation op) {
    Operation fitted = fit(op);
    return fitted.equals(op) ? null : List.of(fitted);
  }

  /**
   * Puts a wait on the timing grid, and gives up a variant of an instruction that a qubit lacks.
   */
  private Operation fit(Operation op) {
    if (op instanceof Delay delay) {
      return device.clock().onGrid(delay);
    }
    return MidCircuitInstructions.plainIfLacking(op, device);
  }

  private Conditional lowerBranches(Conditional conditional, Circuit circuit) {
    return new Conditional(
        conditional.condition(),
        lowerBranch(conditional.then(), circuit),
        lowerBranch(conditional.otherwise(), circuit));
  }

  /**
   * The gates between two other operations are lowered by themselves, so that each stretch can be
   * proved alone.
   */
  private List<Operation> lowerBranch(List<Operation> ops, Circuit circuit) {
    var everything = new BitSet();
    everything.set(0, circuit.qubitCount());
    var lowered = new ArrayList<Operation>();
    for (int start = 0, end = 0; end <= ops.size(); end++) {
      if (end < ops.size() && ops.get(end) instanceof GateOp) {
        continue;
      }
      if (start < end) {
        var steps = new Steps(circuit.withOps(ops.subList(start, end)));
        lowerGates(steps, everything);
        lowered.addAll(steps.circuit().ops());
      }
      if (end < ops.size()) {
        lowered.add(
            ops.get(end) instanceof Conditional c ? lowerBranches(c, circuit) : fit(ops.get(end)));
      }
      start = end + 1;
    }
    return lowered;
  }
}
