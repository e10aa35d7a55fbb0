package dev.qfan.compile.lower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import dev.qfan.format.device.Devices;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import dev.qfan.verify.Checker;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecouplingTest {
  private static final Device LINE = RandomDevices.named("line:12");

  /** Qubit 0 waits for a correction, and qubit 2 only waits. */
  private static final Circuit ROUND =
      Settings.qasm(
          "qubit[3] q; bit[3] c; sx q; cz q[0], q[1]; cz q[2], q[1]; sx q[1]; c[1] = measure q[1];"
              + "if (c[1]) x q[0]; sx q[0]; sx q[2]; c[0] = measure q[0]; c[2] = measure q[2];");

  @Test
  void aWaitAcrossFeedForwardIsTimedByAStretchBetweenBarriers() {
    Circuit filled = decoupled(ROUND, LINE, Options.Tests.PARITIES);

    for (int qubit : new int[] {0, 2}) {
      assertThat(
              filled.ops().stream()
                  .filter(op -> IntStream.of(op.qubits()).anyMatch(q -> q == qubit))
                  .map(DecouplingTest::timing))
          .containsSubsequence("barrier", "1.0", "x", "2.0", "x", "1.0", "barrier");
    }
    assertThat(Schedule.of(filled, LINE).duration()).isEqualTo(Schedule.of(ROUND, LINE).duration());
  }

  @Test
  void theScheduleResolvesAStretchSoThatTheEchoIsBalanced() {
    var schedule = Schedule.of(decoupled(ROUND, LINE, Options.Tests.PARITIES), LINE);

    double[] lengths =
        IntStream.range(0, schedule.ops().size())
            .filter(i -> schedule.ops().get(i) instanceof Delay delay && delay.qubit() == 0)
            .mapToDouble(i -> schedule.end(i) - schedule.start(i))
            .toArray();
    double quarter = (2200 + 600 - 2 * 32) / 4.0;
    assertThat(lengths).containsExactly(new double[] {quarter, 2 * quarter, quarter}, within(1e-6));
  }

  @Test
  void otherFormatsGetFixedDelaysInTheDevicesOwnGates() {
    Device device =
        Devices.parse(
                """
                {"qubits": 3, "one_qubit_gates": ["rz", "sx"], "alignment": 8, "min_length": 32,
                 "couplers": "all", "coupler_defaults": {"error": 0.01}}""",
                "no x")
            .device();
    Circuit circuit =
        Settings.qasm("qubit[2] q; sx q; cz q[0], q[1]; delay[800dt] q[1]; cz q[0], q[1];");

    Circuit filled = decoupled(circuit, device, Options.Tests.BITS);

    assertThat(device.firstForeign(filled.ops())).isEmpty();
    assertThat(filled.ops()).filteredOn(Gate.SX.on(0)::equals).hasSize(5);
    assertThat(filled.ops())
        .filteredOn(Delay.class::isInstance)
        .allMatch(op -> device.clock().onGrid((Delay) op).equals(op));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void stretchesKeepIbmsRulesAndNearlyTheDuration(int seed) {
    Circuit dynamic =
        seed % 2 == 0
            ? RandomCircuits.dynamicClifford(5, 40, new SplittableRandom(seed))
            : Settings.qasm(
                "qubit[3] q; bit[3] c; h q; t q; cx q[0], q[1]; h q[0]; cx q[0], q[2]; h q; c = measure q;");
    Circuit plain =
        Settings.compile(
                dynamic,
                LINE,
                s -> {
                  s.tests = Options.Tests.PARITIES;
                  s.family = Options.Family.MEASURED;
                  s.layout = seed % 2 == 0 ? null : Layout.of(seed / 2, 8, 11);
                })
            .circuit();

    Circuit filled = decoupled(plain, LINE, Options.Tests.PARITIES);

    var inRegion = new HashMap<Integer, String>();
    var closed = new HashSet<String>();
    for (Operation op : filled.ops()) {
      if (op instanceof Barrier barrier) {
        barrier.fenced().forEach(q -> closed.add(inRegion.remove(q)));
      } else if (op instanceof Delay delay && !delay.duration().isConstant()) {
        Set<String> names = delay.duration().terms().keySet();
        assertThat(names)
            .containsOnly(inRegion.computeIfAbsent(delay.qubit(), q -> names.iterator().next()))
            .doesNotContainAnyElementsOf(closed);
      }
    }
    assertThat(inRegion).isEmpty();
    assertThat(seed % 2 == 0 || closed.size() > 2).isTrue();
    assertThat(Schedule.of(filled, LINE).duration())
        .isLessThan(1.03 * Schedule.of(plain, LINE).duration());
  }

  private static Circuit decoupled(Circuit circuit, Device device, Options.Tests tests) {
    List<Rewrite> steps = Decoupling.run(circuit, device, tests).stream().toList();
    var verdict = Checker.check(steps, true);
    assertThat(verdict.isProved()).as(verdict.method()).isTrue();
    return Rewrite.result(circuit, steps);
  }

  private static String timing(Operation op) {
    if (op instanceof Delay delay && !delay.duration().isConstant()) {
      return delay.duration().terms().values().iterator().next().toString();
    }
    return op instanceof Barrier
        ? "barrier"
        : op.equals(Gate.X.on(0)) || op.equals(Gate.X.on(2)) ? "x" : "other";
  }
}
