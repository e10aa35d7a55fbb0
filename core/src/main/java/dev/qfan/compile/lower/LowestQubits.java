package dev.qfan.compile.lower;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.protocol.ghz.GhzPlan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * On a device whose qubits are all alike and all coupled, moves a circuit onto the lowest numbers,
 * in the order of the user's qubits. A job is then no wider than its circuit.
 */
public final class LowestQubits {
  private LowestQubits() {}

  static Optional<Rewrite> run(Circuit circuit, Device device, Layout start) {
    if (!isUniform(device)) {
      return Optional.empty();
    }
    BitSet active = Operations.activeQubits(circuit.ops());
    int[] users = Arrays.stream(start.places()).filter(place -> place >= 0).toArray();
    int[] renamed =
        ranks(
            device,
            Arrays.stream(users).filter(active::get),
            active.stream(),
            Arrays.stream(users));
    if (Arrays.equals(renamed, Layout.identity(renamed.length).places())) {
      return Optional.empty();
    }
    var rewrite =
        Rewrite.onto("move to the lowest qubits", circuit, device.size(), Layout.of(renamed));
    for (int i = 0; i < circuit.size(); i++) {
      rewrite.keep(i, circuit.ops().get(i).mapQubits(place -> renamed[place]));
    }
    return Optional.of(rewrite.build());
  }

  /** Returns a GHZ plan with its data first, and then its flags. */
  public static GhzPlan of(GhzPlan plan, Device device) {
    if (!isUniform(device)) {
      return plan;
    }
    int[] renamed =
        ranks(
            device,
            Stream.concat(plan.data().stream(), plan.flags().stream()).mapToInt(q -> q),
            plan.steps().stream()
                .flatMapToInt(step -> IntStream.of(step.control(), step.target())));
    return new GhzPlan(
        renamed[plan.root()],
        plan.steps().stream()
            .map(
                step ->
                    new GhzPlan.Step(
                        renamed[step.control()], renamed[step.target()], step.restNs()))
            .toList(),
        plan.data().stream().map(q -> renamed[q]).toList(),
        plan.flags().stream().map(q -> renamed[q]).toList(),
        plan.unseenFaults(),
        plan.seenFaults(),
        plan.depth());
  }

  /** Numbers the qubits in the order in which some lists first name them, and then the rest. */
  private static int[] ranks(Device device, IntStream... lists) {
    int[] order =
        IntStream.concat(
                Stream.of(lists).flatMapToInt(list -> list), IntStream.range(0, device.size()))
            .distinct()
            .toArray();
    int[] ranks = new int[order.length];
    IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
    return ranks;
  }

  private static boolean isUniform(Device device) {
    long directions = (long) device.size() * (device.size() - 1);
    if (directions == 0 || device.couplers().size() != directions) {
      return false;
    }
    return device.qubits().stream().allMatch(device.qubit(0)::equals)
        && device.couplers().stream()
            .allMatch(
                c ->
                    areAlike(c, device.bestCoupler(0, 1))
                        && areAlike(device.rotation(c.from(), c.to()), device.rotation(0, 1)));
  }

  private static boolean areAlike(@Nullable Coupler a, @Nullable Coupler b) {
    return (a == null || b == null)
        ? a == null && b == null
        : a.kind() == b.kind() && a.calibration().equals(b.calibration());
  }
}
