package dev.qfan.compile.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Options;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.format.qasm.Qasm3Writer;
import dev.qfan.format.qasm.QasmReader;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomCompileTest {
  private static final int CASES = Integer.getInteger("cases", 250);

  static IntStream seeds() {
    return IntStream.range(0, CASES);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomDynamicCircuitsKeepTheirBehaviourOnDamagedDevices(int seed) {
    var random = new SplittableRandom(seed);
    int width = 1 + random.nextInt(6);
    Circuit circuit =
        seed % 4 == 0
            ? Circuit.builder(width).addAll(RandomCircuits.gates(width, 20, random)).build()
            : seed % 4 == 1
                ? RandomCircuits.dynamicClifford(width, 25, random)
                : RandomCircuits.dynamic(width, 18, random);
    int places = width + random.nextInt(3);
    Device device = RandomDevices.damaged(places, random);
    boolean anyInput = random.nextBoolean();
    Layout pins =
        random.nextInt(3) == 0 ? Layout.of(RandomCircuits.qubits(width, places, random)) : null;

    Compiled result =
        Settings.compile(
            circuit,
            device,
            s -> {
              s.anyInput = anyInput;
              s.layout = pins;
              s.goal = Options.Goal.values()[random.nextInt(2)];
              s.tests = Options.Tests.values()[random.nextInt(3)];
              s.family = random.nextBoolean() ? null : Options.Family.values()[random.nextInt(4)];
              s.maxFlags = random.nextInt(4) == 0 ? Options.ANY_FLAGS : 0;
              s.decouple = random.nextInt(4) == 0;
            });

    assertThat(result.verdict().isProved()).isTrue();
    Circuit reread =
        QasmReader.parse(Qasm3Writer.write(result.circuit(), "out", true).text(), "out").circuit();
    assertThat(Metrics.of(reread, device).errorBudget())
        .isCloseTo(result.metrics().errorBudget(), within(1e-9));
    Circuit padded = reread.emptyCopy().physicalQubits(device.size()).addAll(reread.ops()).build();
    assertThat(Behaviour.distance(circuit, padded, result.start(), result.end(), anyInput))
        .isLessThan(1e-7);
    if (pins != null) {
      assertThat(List.of(result.start(), result.end())).containsOnly(pins);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void overlappingStructuresAreProvedUnderEveryFamily(int seed) {
    var random = new SplittableRandom(seed);
    int width = 3 + random.nextInt(10);
    Circuit circuit = RandomCircuits.structured(width, 1 + random.nextInt(4), random);
    Device device =
        seed % 2 == 0
            ? RandomDevices.uneven(RandomDevices.named("heavyhex:3x8"), random)
            : RandomDevices.damaged(width + random.nextInt(2 * width), random);
    boolean anyInput = random.nextInt(4) == 0;
    Compiled result =
        Settings.compile(
            circuit,
            device,
            s -> {
              s.anyInput = anyInput;
              s.layout =
                  random.nextInt(3) == 0
                      ? Layout.of(RandomCircuits.qubits(width, device.workingQubits(), random))
                      : null;
              s.goal = Options.Goal.values()[random.nextInt(2)];
              s.tests = Options.Tests.values()[random.nextInt(3)];
              s.family = seed % 5 == 0 ? null : Options.Family.values()[seed % 5 - 1];
              s.maxFlags = random.nextInt(6) == 0 ? Options.ANY_FLAGS : 0;
            });
    assertThat(result.verdict().isProved()).isTrue();
    if (Operations.activeQubits(result.circuit().ops()).cardinality() <= 9
        && result.circuit().bitCount() <= width + 6) {
      assertThat(
              Behaviour.distance(circuit, result.circuit(), result.start(), result.end(), anyInput))
          .isLessThan(1e-7);
    }
  }
}
