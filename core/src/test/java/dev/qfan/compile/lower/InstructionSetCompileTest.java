package dev.qfan.compile.lower;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Calibration;
import dev.qfan.device.Clock;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.FeedForward;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole compilations for devices whose instructions differ from coupler to coupler. */
class InstructionSetCompileTest {
  private static final List<Set<Gate>> BASES =
      List.of(
          Device.Capabilities.USUAL_GATES,
          Set.of(Gate.RZ, Gate.SX),
          Set.of(Gate.R),
          Set.of(Gate.U),
          Set.of(Gate.RX, Gate.RY));

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("cases", 80));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOutputIsNativeAndBehavesAsTheInput(int seed) {
    var random = new SplittableRandom(seed);
    int width = 2 + random.nextInt(3);
    int size = width + random.nextInt(4);
    Circuit circuit =
        seed % 2 == 0 && width > 2
            ? RandomCircuits.structured(width, 2, random)
            : RandomCircuits.dynamic(width, 18, random);
    Device device = mixed(RandomDevices.named((seed % 3 == 0 ? "ion:" : "line:") + size), random);
    boolean anyInput = random.nextBoolean();

    Compiled result =
        Settings.compile(
            circuit,
            device,
            s -> {
              s.anyInput = anyInput;
              s.layout =
                  random.nextBoolean()
                      ? Layout.of(RandomCircuits.qubits(width, size, random))
                      : null;
              s.goal = Options.Goal.values()[random.nextInt(3)];
              s.tests = Options.Tests.values()[random.nextInt(3)];
              s.family = random.nextBoolean() ? null : Options.Family.values()[random.nextInt(4)];
              s.maxFlags = random.nextInt(4) == 0 ? Options.ANY_FLAGS : 0;
              s.decouple = random.nextBoolean();
            });

    assertThat(result.verdict().isProved()).as(result.verdict().method()).isTrue();
    assertThat(result.warnings()).noneMatch(warning -> warning.contains("prove"));
    assertThat(device.firstForeign(result.circuit().ops())).isEmpty();
    assertThat(
            Behaviour.distance(circuit, result.circuit(), result.start(), result.end(), anyInput))
        .isLessThan(1e-7);
  }

  /** Gives each pair a fixed gate, a rotation or both; or, one time in four, all the same gate. */
  private static Device mixed(Device shape, SplittableRandom random) {
    boolean uniform = random.nextInt(4) == 0;
    var couplers = new ArrayList<Coupler>();
    for (Coupler pair : shape.couplers().stream().filter(c -> c.from() < c.to()).toList()) {
      int choice = uniform ? 1 : random.nextInt(3);
      for (int first : choice == 2 ? List.of(0, 3) : List.of(3 * choice)) {
        Coupler.Kind kind =
            uniform ? Coupler.Kind.RZZ : Coupler.Kind.values()[first + random.nextInt(3)];
        var figures = new Calibration(uniform ? 0.002 : random.nextDouble(0.001, 0.01), 68);
        var coupler = new Coupler(pair.from(), pair.to(), kind, figures);
        couplers.addAll(
            kind.isSymmetric() ? List.of(coupler, coupler.reversed()) : List.of(coupler));
      }
    }
    var able =
        new Device.Capabilities(
            FeedForward.TYPICAL,
            true,
            Clock.of(4, 2),
            null,
            BASES.get(random.nextInt(BASES.size())),
            true);
    return new Device(
        "mixed", RandomDevices.named("line:" + shape.size()).qubits(), couplers, able);
  }
}
