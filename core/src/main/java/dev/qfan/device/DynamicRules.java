package dev.qfan.device;

import dev.qfan.circuit.BitTests;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a control system allows in a dynamic circuit.
 *
 * @param nesting whether an {@code if} may hold another
 * @param measuresInBranches whether an {@code if} may hold a measurement or a reset
 * @param operandBits the widest register that a condition may read whole, or 0 for no limit
 * @param broadcastBudget the most {@link #broadcastLoad load} of one job, or 0 for no limit
 * @param stretches whether it resolves a wait whose length is a stretch
 */
public record DynamicRules(
    boolean nesting,
    boolean measuresInBranches,
    int operandBits,
    int broadcastBudget,
    boolean stretches) {
  public static final DynamicRules IBM = new DynamicRules(false, false, 32, 20_000, true);
  public static final DynamicRules UNLIMITED = new DynamicRules(true, true, 0, 0, false);

  /**
   * What a broadcast costs beside its bits. IBM gives no formula, but says that a job holds about
   * 2,400 broadcasts of one bit or 300 of 60 bits; this is the line through those two points.
   */
  private static final double BROADCAST_OVERHEAD = 7.4;

  /** Returns a sentence for each rule that the circuits of one job break on a device. */
  public static List<String> warnings(Device device, List<Circuit> job) {
    FeedForward feedForward = device.feedForward();
    return feedForward.supported() ? feedForward.rules().broken(device.name(), job) : List.of();
  }

  /** Returns whether a condition reads a register that is too wide, as one operand. */
  public boolean isTooWide(Condition condition, Circuit circuit) {
    Register register = BitTests.wholeRegister(condition, circuit.bitRegisters());
    return (operandBits > 0 && register != null && register.size() > operandBits)
        || condition.operands().stream().anyMatch(operand -> isTooWide(operand, circuit));
  }

  /**
   * Returns the share of a job's budget that a circuit takes, in bits. Bits are broadcast when a
   * condition first reads them after they were written; to test them again is free.
   */
  public static double broadcastLoad(Circuit circuit) {
    return broadcastLoad(circuit.ops(), new BitSet());
  }

  private static double broadcastLoad(List<Operation> ops, BitSet sent) {
    double load = 0;
    for (Operation op : ops) {
      if (op instanceof Conditional conditional) {
        List<Integer> bits = conditional.condition().bits();
        load += bits.stream().allMatch(sent::get) ? 0 : BROADCAST_OVERHEAD + bits.size();
        bits.forEach(sent::set);
        load += broadcastLoad(conditional.bothBranches(), sent);
      } else {
        op.forEachBitWritten(sent::clear);
      }
    }
    return load;
  }

  private List<String> broken(String device, List<Circuit> job) {
    var warnings = new ArrayList<String>();
    List<Operation> inBranches =
        job.stream()
            .flatMap(circuit -> conditionals(circuit.ops()))
            .flatMap(conditional -> conditional.bothBranches().stream())
            .toList();
    if (!nesting && inBranches.stream().anyMatch(Conditional.class::isInstance)) {
      warnings.add(
          device
              + " runs no nested if, and one is left; test one bit or one small register at a"
              + " time, and measure outside the branches");
    }
    if (!measuresInBranches
        && Operations.anyLeaf(inBranches, op -> op instanceof Measure || op instanceof Reset)) {
      warnings.add(
          device + " runs no measurement or reset inside an if; move it out of the branch");
    }
    if (job.stream()
        .anyMatch(each -> conditionals(each.ops()).anyMatch(c -> isTooWide(c.condition(), each)))) {
      warnings.add(
          "%s tests registers of at most %s bits; split the register that an if compares"
              .formatted(device, operandBits));
    }
    double load = job.stream().mapToDouble(DynamicRules::broadcastLoad).sum();
    if (broadcastBudget > 0 && load > broadcastBudget) {
      warnings.add(
          "the conditions take about %s%% of the broadcasts that one job on %s may make; %s"
              .formatted(
                  (long) Math.ceil(100 * load / broadcastBudget),
                  device,
                  job.size() == 1
                      ? "test fewer measured bits"
                      : "submit the circuits in at least %s jobs"
                          .formatted((long) Math.ceil(load / broadcastBudget))));
    }
    return warnings;
  }

  private static Stream<Conditional> conditionals(List<Operation> ops) {
    return ops.stream()
        .filter(Conditional.class::isInstance)
        .map(Conditional.class::cast)
        .flatMap(outer -> Stream.concat(Stream.of(outer), conditionals(outer.bothBranches())));
  }
}
