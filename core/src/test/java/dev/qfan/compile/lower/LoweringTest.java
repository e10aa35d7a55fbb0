package dev.qfan.compile.lower;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Reset;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.device.Device;
import dev.qfan.device.DynamicRules;
import dev.qfan.format.device.Devices;
import dev.qfan.format.qasm.Qasm3Writer;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import dev.qfan.verify.Checker;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoweringTest {
  private static final Device HERON = RandomDevices.named("line:4").withFractionalGates();

  static Stream<Arguments> instructionSets() {
    return Stream.of("rz sx x", "rz sx", "rz rx", "rz ry", "rx ry", "r", "rz r", "u", "rz u")
        .flatMap(
            ones ->
                Stream.of("cz", "cx", "ecr", "zz", "rzz", "xx", "cz rzz", "ecr rzz")
                    .map(twos -> Arguments.of(ones, twos)));
  }

  @ParameterizedTest
  @MethodSource("instructionSets")
  void everyInstructionSetGetsOnlyItsOwnGatesAndTheSameBehaviour(String ones, String twos) {
    var random = new SplittableRandom((ones + twos).hashCode());
    Device device = triangle(ones, twos, random);
    Circuit.Builder builder = Circuit.builder(3);
    builder.addBits("c", 2);
    for (int i = 0; i < 40; i++) {
      GateOp gate =
          random.nextInt(3) == 0
              ? Gate.RZZ.by(RandomCircuits.angle(random), RandomCircuits.qubits(2, 3, random))
              : RandomCircuits.gate(3, random);
      builder.addAll(gate.arity() == 1 || gate.arity() == 2 ? List.of(gate) : List.of());
    }
    builder.addAll(
        Settings.qasm(
                "qubit[3] q; bit[2] c; t q[0]; c[0] = measure q[0]; if (c[0]) { x q[1]; crz(-0.4) q[1], q[2]; } s q[1]; barrier q; c[1] = measure q[1];")
            .ops());
    Circuit circuit = builder.build();

    Circuit lowered = lower(circuit, device, Options.Tests.BITS);

    assertThat(device.firstForeign(lowered.ops())).isEmpty();
    assertThat(Behaviour.distance(circuit, lowered, Layout.identity(3), Layout.identity(3), true))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource("instructionSets")
  void inputsEndUpInGatesThatTakeAnyAngle(String ones, String twos) {
    Device device = triangle(ones, twos, new SplittableRandom(1));
    Circuit circuit =
        Settings.qasm(
            "input float a; qubit[2] q; ry(a) q[0]; rx(2*a) q[1]; rzz(a) q[0], q[1]; p(a+1) q[1]; h q[1];");

    Circuit bound = lower(circuit, device, Options.Tests.BITS).bind(Map.of("a", -2.2));

    assertThat(device.firstForeign(bound.ops())).isEmpty();
    assertThat(
            Behaviour.distance(
                circuit.bind(Map.of("a", -2.2)),
                bound,
                Layout.identity(2),
                Layout.identity(2),
                true))
        .isLessThan(1e-9);
  }

  @Test
  void negativeAnglesCostNoPulseWhereTheLayersBetweenThemCanTakeTheFlips() {
    String layer = "rx(0.4) q; rzz(-0.3) q[0], q[1]; rzz(-0.3) q[2], q[3]; rzz(%s) q[1], q[2];";
    Circuit circuit =
        Settings.qasm(
            "qubit[4] q;"
                + layer.formatted(-0.3)
                + layer.formatted(2.0)
                + layer.formatted(0.3)
                + "rx(0.4) q;");

    Circuit lowered = lower(circuit, HERON, Options.Tests.BITS);

    assertThat(count(lowered, Gate.RZZ)).isEqualTo(9);
    assertThat(count(lowered, Gate.RX) + count(lowered, Gate.SX) + count(lowered, Gate.X))
        .isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0, 2", "0.003, 1, 1", "0.02, 3, 0"})
  void eachBlockTakesTheCheaperGate(double rzzError, int czs, int rzzs) {
    Device device =
        Devices.parse(
                """
                {"qubits": 2, "fractional": true, "couplers": [{"qubits": [0, 1], "error": 0.002, "ns": 68},
                 {"qubits": [0, 1], "gate": "rzz", "error": %s, "ns": 68}]}"""
                    .formatted(rzzError),
                "pair")
            .device();

    Circuit lowered =
        lower(
            Settings.qasm("qubit[2] q; cx q[0], q[1]; barrier q; cp(0.3) q[0], q[1];"),
            device,
            Options.Tests.BITS);

    assertThat(List.of(count(lowered, Gate.Z), count(lowered, Gate.RZZ)))
        .containsExactly(czs, rzzs);
  }

  @Test
  void withoutRzEachRunOfGatesIsStillOnePulse() {
    Circuit circuit =
        Settings.qasm(
            "qubit[2] q; bit[2] c; u3(1, 2, 3) q; cz q[0], q[1]; t q[0]; u3(2, 1, 0.3) q[1]; barrier q; c = measure q;");

    assertThat(
            count(
                lower(circuit, triangle("r", "cz", new SplittableRandom(1)), Options.Tests.BITS),
                Gate.R))
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"BITS", "PARITIES", "REGISTERS"})
  void nestedConditionsComeOutFlat(Options.Tests tests) {
    Circuit circuit =
        Settings.qasm(
            "qubit[4] q; bit[2] c; h q[0:1]; c = measure q[0:1];"
                + "if (c[0]) { h q[2]; if (c[1]) x q[3]; else sx q[2]; t q[2]; } else { if (!c[1]) h q[3]; }");

    Circuit lowered = lower(circuit, HERON, tests);

    assertThat(DynamicRules.warnings(HERON, List.of(circuit)))
        .singleElement()
        .asString()
        .contains("nested");
    assertThat(DynamicRules.warnings(HERON, List.of(lowered))).isEmpty();
    assertThat(Behaviour.distance(circuit, lowered, Layout.identity(4), Layout.identity(4), true))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (wide == 1099511627777) x q[1];",
        "if (wide != 5 || a == 2) x q[1];",
        "if (a == 700) { h q[1]; if (b == 9) x q[2]; else h q[2]; }"
      })
  void wideTestsObeyTheRulesAndAreProved(String test) {
    Circuit circuit =
        Settings.qasm(
            "qubit[3] q; bit[41] wide; bit[12] a; bit[12] b; for int i in [0:40] { h q[0]; wide[i] = measure q[0]; }"
                + "for int i in [0:11] { h q[0]; a[i] = measure q[0]; h q[0]; b[i] = measure q[0]; }"
                + test);

    Circuit lowered = lower(circuit, HERON, Options.Tests.PARITIES);

    assertThat(DynamicRules.warnings(HERON, List.of(circuit))).isNotEmpty();
    assertThat(DynamicRules.warnings(HERON, List.of(lowered))).isEmpty();
    assertThat(Qasm3Writer.write(lowered, "test", true).text())
        .doesNotContain("wide ==", "wide !=");
  }

  @Test
  void waitsGoOnTheTimingGrid() {
    Circuit circuit =
        Settings.qasm("qubit q; x q; delay[101ns] q; x q; delay[3dt] q; x q; delay[100ns] q; x q;");

    assertThat(lower(circuit, RandomDevices.named("eagle"), Options.Tests.BITS).ops())
        .filteredOn(Delay.class::isInstance)
        .containsExactly(new Delay(0, 200, true), new Delay(0, 16, true), new Delay(0, 100, false));
  }

  @Test
  void onlyOwnMidCircuitWorkMovesToTheQuickInstructions() {
    Circuit.Builder builder = Circuit.builder(2);
    builder.addBits("c", 1);
    int own = builder.newFeedForwardBit();
    int flag = builder.newFlagBit();
    Circuit circuit =
        builder
            .addAll(
                List.of(
                    new Measure(0, own),
                    new Reset(0),
                    new Measure(1, 0),
                    new Reset(1),
                    new Measure(0, flag)))
            .build();

    Rewrite step = MidCircuitInstructions.choose(circuit, HERON).orElseThrow();

    assertThat(step.after().ops())
        .containsExactly(
            new Measure(0, own, "measure_2"),
            new Reset(0, "reset_2"),
            new Measure(1, 0),
            new Reset(1),
            new Measure(0, flag));
    assertThat(Checker.check(List.of(step), true).isProved()).isTrue();
  }

  private static Circuit lower(Circuit circuit, Device device, Options.Tests tests) {
    var unknown = new BitSet();
    unknown.set(0, circuit.qubitCount());
    List<Rewrite> steps = Lowering.run(circuit, device, unknown, tests, "test");
    var verdict = Checker.check(steps, true);
    assertThat(verdict.isProved()).as(verdict.method()).isTrue();
    return Rewrite.result(circuit, steps);
  }

  private static int count(Circuit circuit, Gate gate) {
    return (int)
        circuit.ops().stream().filter(op -> op instanceof GateOp g && g.gate() == gate).count();
  }

  private static Device triangle(String ones, String twos, SplittableRandom random) {
    List<String> couplers =
        Stream.of(twos.split(" "))
            .flatMap(
                gate ->
                    Stream.of("0, 1", "2, 1", "0, 2")
                        .map(
                            pair ->
                                "{\"qubits\": [%s], \"gate\": \"%s\", \"error\": %s}"
                                    .formatted(pair, gate, random.nextDouble(0.001, 0.005))))
            .toList();
    String json =
        "{\"qubits\": 3, \"fractional\": true, \"one_qubit_gates\": [\"%s\"], \"couplers\": %s}"
            .formatted(ones.replace(" ", "\", \""), couplers);
    return Devices.parse(json, "triangle").device();
  }
}
