package dev.qfan.compile.lower;

import dev.qfan.circuit.BitTests;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Steps;
import dev.qfan.compile.simplify.Cancellation;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a routed circuit into native gates. */
public final class Lowering {
  private Lowering() {}

  /** Returns the rewrites for a circuit whose given places may not start in |0>. */
  public static List<Rewrite> run(
      Circuit routed, Device device, BitSet unknown, Options.Tests tests, String source) {
    var steps = new Steps(routed);
    if (tests != Options.Tests.PARITIES) {
      steps.replaceEach("test one bit at a time", op -> plainTests(op, routed, source));
    }
    Cancellation.repeat(steps);
    steps.replaceEach(
        "lower branches",
        op -> op instanceof Conditional c ? List.of(lowerBranches(c, routed, device)) : null);
    lowerGates(steps, device, unknown);
    return steps.rewrites();
  }

  private static void lowerGates(Steps steps, Device device, BitSet unknown) {
    // An angle that is still to be given must end up in a Z rotation, which takes any.
    if (!steps.circuit().inputs().isEmpty()) {
      steps.replaceEach(
          "isolate inputs",
          op ->
              op instanceof GateOp gate && !gate.isConstant() && device.calibration(op) == null
                  ? PauliForm.inCnots(gate)
                  : null);
    }
    steps.apply(circuit -> Resynthesis.run(circuit, device, unknown));
    steps.apply(Fusion::run);
  }

  private static @Nullable List<Operation> plainTests(
      Operation op, Circuit circuit, String source) {
    if (!(op instanceof Conditional conditional)) {
      return null;
    }
    var inner =
        new Conditional(
            conditional.condition(),
            plainTests(conditional.then(), circuit, source),
            plainTests(conditional.otherwise(), circuit, source));
    if (BitTests.isPlain(inner.condition(), circuit.bitRegisters())) {
      return inner.equals(op) ? null : List.of(inner);
    }
    return BitTests.respell(inner, source);
  }

  private static List<Operation> plainTests(List<Operation> ops, Circuit circuit, String source) {
    return ops.stream()
        .flatMap(
            op -> Objects.requireNonNullElse(plainTests(op, circuit, source), List.of(op)).stream())
        .toList();
  }

  private static Conditional lowerBranches(
      Conditional conditional, Circuit circuit, Device device) {
    return new Conditional(
        conditional.condition(),
        lowerBranch(conditional.then(), circuit, device),
        lowerBranch(conditional.otherwise(), circuit, device));
  }

  /**
   * The gates between two other operations are lowered by themselves, so that each stretch can be
   * proved alone.
   */
  private static List<Operation> lowerBranch(List<Operation> ops, Circuit circuit, Device device) {
    var everything = new BitSet();
    everything.set(0, circuit.qubitCount());
    var lowered = new ArrayList<Operation>();
    for (int start = 0, end = 0; end <= ops.size(); end++) {
      if (end < ops.size() && ops.get(end) instanceof GateOp) {
        continue;
      }
      if (start < end) {
        var steps = new Steps(circuit.withOps(ops.subList(start, end)));
        lowerGates(steps, device, everything);
        lowered.addAll(steps.circuit().ops());
      }
      if (end < ops.size()) {
        lowered.add(
            ops.get(end) instanceof Conditional c
                ? lowerBranches(c, circuit, device)
                : ops.get(end));
      }
      start = end + 1;
    }
    return lowered;
  }
}
