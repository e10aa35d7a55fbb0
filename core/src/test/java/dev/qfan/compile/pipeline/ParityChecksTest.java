package dev.qfan.compile.pipeline;

import static dev.qfan.testing.CheckedCircuits.brickwork;
import static dev.qfan.testing.CheckedCircuits.hubbard;
import static dev.qfan.testing.CheckedCircuits.measured;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.compile.Options;
import dev.qfan.device.Device;
import dev.qfan.simulate.PostSelection;
import dev.qfan.synthesis.Primitives;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.CheckedCircuits;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParityChecksTest {
  private static final Device CHIP =
      RandomDevices.uneven(RandomDevices.named("heavyhex:3x8"), new SplittableRandom(1));

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("cases", 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void checksChangeNoBehaviourAndNeverFailWithoutFaults(int seed) {
    var random = new SplittableRandom(seed);
    int width = 2 + random.nextInt(3);
    Circuit circuit =
        switch (seed % 4) {
          case 0 -> Circuit.builder(width).addAll(brickwork(width, 8, seed % 3, random)).build();
          case 1 -> measured(width, brickwork(width, 8, seed % 3, random));
          case 2 -> RandomCircuits.dynamicClifford(width, 25, random);
          default -> RandomCircuits.dynamic(width, 14, random);
        };
    int places = width + random.nextInt(4);
    Device device = RandomDevices.damaged(places, random);
    boolean anyInput = random.nextBoolean();
    Layout pins =
        random.nextInt(4) == 0 ? Layout.of(RandomCircuits.qubits(width, places, random)) : null;
    int mostFlags = random.nextInt(4) == 0 ? 1 : Options.ANY_FLAGS;

    Compiled result =
        checked(
            circuit,
            device,
            s -> {
              s.anyInput = anyInput;
              s.layout = pins;
              s.maxFlags = mostFlags;
              s.tests = Options.Tests.values()[random.nextInt(3)];
              s.decouple = random.nextInt(4) == 0;
            });

    Circuit output = result.circuit();
    assertThat(result.verdict().isProved()).isTrue();
    assertThat(device.runs(output)).isTrue();
    assertThat(Behaviour.distance(circuit, output, result.start(), result.end(), anyInput))
        .isLessThan(1e-7);
    if (!output.detectors().isEmpty()) {
      assertThat(PostSelection.keptShare(CheckedCircuits.ideal(output, 64), output.detectors()))
          .isOne();
    }
    assertThat(
            output.bitRegisters().stream()
                .filter(register -> register.isFlag() || register.isCheck())
                .mapToInt(register -> register.size())
                .sum())
        .isLessThanOrEqualTo(mostFlags);
    if (pins != null) {
      assertThat(List.of(result.start(), result.end())).containsOnly(pins);
    }
  }

  /**
   * Each input is a state that the circuit takes to some bits, which a shot must read to be right.
   */
  @Test
  void aCliffordCircuitGainsWhatIsPredicted() {
    int width = 8;
    List<GateOp> gates = brickwork(width, 10, 0, new SplittableRandom(2));
    Compiled plain = Settings.compile(measured(width, gates), CHIP, s -> s.anyInput = true);
    Compiled result = checked(measured(width, gates), CHIP, s -> s.anyInput = true);

    double kept = 0;
    double right = 0;
    int inputs = 16;
    for (int answer : new SplittableRandom(0).ints(inputs, 0, 1 << width).toArray()) {
      BitSet ones = BitSet.valueOf(new long[] {answer});
      List<GateOp> input =
          Stream.concat(ones.stream().mapToObj(Gate.X::on), Operations.inverse(gates).stream())
              .map(gate -> gate.mapQubits(result.start()::place))
              .toList();
      Counts counts = CheckedCircuits.noisy(input, result.circuit(), CHIP, 2000);
      for (int i = 0; i < counts.distinct(); i++) {
        if (PostSelection.isKept(counts, i, result.circuit().detectors())) {
          kept += counts.count(i);
          right += counts.bits(i).get(0, width).equals(ones) ? counts.count(i) : 0;
        }
      }
    }

    assertThat(kept / (2000 * inputs)).isCloseTo(result.flagForecast().kept(), within(0.02));
    assertThat(right / kept).isCloseTo(result.flagForecast().fidelity(), within(0.015));
    assertThat(-Math.log(right / kept)).isLessThan(0.5 * plain.metrics().errorBudget());
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "1, 2", "1, 1"})
  void eachSpinsParityIsCheckedWhetherEvenOrOdd(int up, int down) {
    Circuit circuit = measured(6, hubbard(3, up, down, 2));
    Compiled result = checked(circuit, CHIP, s -> s.goal = Options.Goal.GATES);

    Counts counts = CheckedCircuits.noisy(List.of(), result.circuit(), CHIP, 2000);

    List<List<Integer>> checks = result.circuit().parityChecks();
    assertThat(checks.stream().map(check -> check.stream().filter(bit -> bit < 6).toList()))
        .containsExactlyInAnyOrder(List.of(0, 1, 2), List.of(3, 4, 5));
    assertThat(PostSelection.keptShare(counts, result.circuit().detectors()))
        .isCloseTo(result.flagForecast().kept(), within(0.03));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void withoutASpareQubitTwoOddParitiesMakeOneEvenCheck() {
    Circuit circuit = measured(6, hubbard(3, 1, 1, 2));

    Compiled result = checked(circuit, RandomDevices.named("grid:2x3"), s -> s.maxFlags = 3);

    assertThat(result.circuit().parityChecks()).containsExactly(List.of(0, 1, 2, 3, 4, 5));
  }

  @Test
  void checksPassThroughGlobalPulses() {
    Device ions = RandomDevices.named("gms:8");
    Compiled result = checked(measured(6, hubbard(3, 2, 2, 2)), ions, s -> {});

    Counts counts = CheckedCircuits.noisy(List.of(), result.circuit(), ions, 2000);

    assertThat(result.circuit().ops()).anyMatch(Pulse.class::isInstance);
    assertThat(result.flagForecast().unseen()).isLessThan(0.5 * result.flagForecast().harmful());
    assertThat(PostSelection.keptShare(counts, result.circuit().detectors()))
        .isCloseTo(result.flagForecast().kept(), within(0.03));
  }

  @Test
  void aCheckCrossesTheRotationsThatItCommutesWith() {
    Circuit circuit = measured(8, brickwork(8, 12, 6, new SplittableRandom(3)));

    Compiled flagged = Settings.compile(circuit, CHIP, s -> s.maxFlags = Options.ANY_FLAGS);
    Compiled result = checked(circuit, CHIP, s -> {});

    assertThat(result.flagForecast().unseen()).isLessThan(0.7 * flagged.flagForecast().unseen());
  }

  @Test
  void enoughShotsAreKept() {
    Circuit circuit = measured(8, brickwork(8, 10, 0, new SplittableRandom(4)));
    Compiled free = checked(circuit, CHIP, s -> s.anyInput = true);
    double wanted = Math.sqrt(free.flagForecast().kept());

    Compiled limited =
        checked(
            circuit,
            CHIP,
            s -> {
              s.anyInput = true;
              s.minKept = wanted;
            });

    assertThat(limited.flagForecast().kept()).isBetween(wanted, 0.99);
    assertThat(limited.flagForecast().unseen()).isGreaterThan(free.flagForecast().unseen());
  }

  @Test
  void theThreadsDoNotChangeTheResult() {
    Circuit circuit = measured(6, brickwork(6, 8, 2, new SplittableRandom(5)));

    Circuit one = checked(circuit, CHIP, s -> s.threads = 1).circuit();
    Circuit three = checked(circuit, CHIP, s -> s.threads = 3).circuit();

    assertThat(three.ops()).isEqualTo(one.ops());
    assertThat(three.parityChecks()).isNotEmpty().isEqualTo(one.parityChecks());
  }

  @Test
  void checksThatFixTheAnswerComeWithAWarning() {
    Compiled result = checked(measured(5, Primitives.ghz(5).ops()), CHIP, s -> {});

    assertThat(result.warnings()).singleElement().asString().contains("4 of the 5 measured bits");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c[0] = measure q[2];", "c[2] = measure q[2]; c[0] = c[1] ^ c[2];"})
  void aBitThatIsOverwrittenIsNotComparedWithItsFirstQubit(String overwriting) {
    Circuit circuit =
        Settings.qasm(
            "qubit[3] q; bit[3] c; ry(1) q; c[0] = measure q[0]; c[1] = measure q[1];"
                + overwriting);

    Compiled result = checked(circuit, RandomDevices.named("line:3"), s -> {});

    assertThat(result.verdict().isProved()).isTrue();
    assertThat(result.circuit().parityChecks()).isNotEmpty();
  }

  @Test
  void nothingIsAddedInsideABox() {
    Circuit circuit =
        Settings.qasm(
            "qubit[3] q; bit[3] c; ry(1) q[0]; box { cx q[0], q[1]; cx q[1], q[2]; } c = measure q;");

    Compiled result = checked(circuit, CHIP, s -> {});

    assertThat(result.circuit().parityChecks()).hasSize(2);
    assertThat(result.circuit().ops()).filteredOn(Measure.class::isInstance).hasSize(3);
  }

  private static Compiled checked(Circuit circuit, Device device, Consumer<Options.Draft> more) {
    Consumer<Options.Draft> checks = CheckedCircuits::withChecks;
    return Settings.compile(circuit, device, checks.andThen(more));
  }
}
