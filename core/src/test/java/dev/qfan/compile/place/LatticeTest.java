package dev.qfan.compile.place;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options.Goal;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Circuits that fit the chip, or nearly, must come out at their own size. */
class LatticeTest {
  static IntStream seeds() {
    return IntStream.range(0, 18);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPatchOfADamagedChipTakesNoSwapAndNoMoreDepth(int seed) {
    var random = new Random(31L * seed);
    Device device =
        RandomPatches.damaged(List.of("heron", "eagle", "nighthawk").get(seed % 3), random);
    List<int[]> edges = RandomPatches.patch(device, 2 + random.nextInt(device.size()), random);
    boolean inCzs = seed % 2 == 0;
    Circuit circuit = RandomPatches.trotter(RandomPatches.inLayers(edges), 2, inCzs);

    Compiled compiled = Settings.compile(circuit, device, s -> s.goal = Goal.GATES);

    int each = inCzs ? 1 : 2;
    assertThat(compiled.verdict().isProved()).isTrue();
    assertThat(compiled.metrics().twoQubitGates()).isLessThanOrEqualTo(2 * each * edges.size());
    assertThat(compiled.metrics().twoQubitDepth())
        .isLessThanOrEqualTo(each * RandomPatches.depth(circuit));
    assertThat(compiled.end().places()).isEqualTo(compiled.start().places());
  }

  @Test
  void aStaircaseOfCommutingGatesTakesAsManyLayersAsItsDegree() {
    Circuit staircase = RandomPatches.trotter(ring(40).subList(0, 39), 3, true);

    Compiled compiled = Settings.compile(staircase, RandomDevices.named("line:40"), s -> {});

    assertThat(RandomPatches.depth(staircase)).isGreaterThan(39);
    assertThat(compiled.metrics().twoQubitDepth()).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 60, 100})
  void aRingFindsACycleOfItsLength(int size) {
    Circuit circuit = RandomPatches.trotter(ring(size), 2, true);

    Compiled compiled =
        Settings.compile(circuit, RandomDevices.named("heron"), s -> s.goal = Goal.GATES);

    assertThat(compiled.metrics().twoQubitGates()).isEqualTo(2 * size);
  }

  @Test
  void aRingThatFitsNoCycleIsBridgedOverOneEmptyPlace() {
    Circuit circuit = RandomPatches.trotter(ring(59), 3, true);

    Compiled compiled =
        Settings.compile(circuit, RandomDevices.named("heron"), s -> s.goal = Goal.GATES);

    assertThat(compiled.metrics().twoQubitGates()).isLessThanOrEqualTo(3 * (59 + 2));
  }

  @Test
  void aLatticeWithOneCouplerMissingKeepsItsLayout() {
    Device whole = RandomDevices.named("heron");
    List<int[]> edges = RandomPatches.patch(whole, whole.size(), new Random(1));
    var dead = new Calibration(1, 0);
    List<Coupler> couplers =
        whole.couplers().stream()
            .map(
                c ->
                    Set.of(c.from(), c.to()).equals(Set.of(70, 71))
                        ? new Coupler(c.from(), c.to(), c.kind(), dead)
                        : c)
            .toList();
    var damaged = new Device("damaged", whole.qubits(), couplers, whole.capabilities());
    Circuit circuit = RandomPatches.trotter(edges, 3, false);

    Compiled compiled = Settings.compile(circuit, damaged, s -> {});

    // The way round a hexagon passes ten places, each for four CNOTs.
    assertThat(damaged.deadCouplers()).hasSize(1);
    assertThat(compiled.metrics().twoQubitGates()).isLessThanOrEqualTo(3 * (2 * edges.size() + 40));
  }

  @Test
  @Timeout(60)
  void aFewGatesOnAWhollyPinnedChipEndTheirSearch() {
    var circuit = Circuit.builder(156).add(Gate.H.on(0));
    IntStream.range(0, 24).forEach(q -> circuit.add(GateOp.cx(q, q + 2)).add(Gate.RY.by(1, q + 2)));

    Compiled compiled =
        Settings.compile(
            circuit.build(), RandomDevices.named("heron"), s -> s.layout = Layout.identity(156));

    assertThat(compiled.end().places()).isEqualTo(Layout.identity(156).places());
  }

  private static List<int[]> ring(int size) {
    return IntStream.range(0, size).mapToObj(q -> new int[] {q, (q + 1) % size}).toList();
  }
}
