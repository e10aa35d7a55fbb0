package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.format.Json;
import dev.qfan.synthesis.Primitives;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerTest {
  private static final Program CNOT = program("qubit[2] q; cx q[0], q[1];");

  private static Program program(String body) {
    return Program.parse("OPENQASM 3; include \"stdgates.inc\"; " + body, "test");
  }

  private static Backend line(int size, double readoutNs, double latencyNs, double readoutError) {
    String couplers =
        IntStream.range(1, size)
            .mapToObj(q -> "{'qubits': [%s, %s]}".formatted(q - 1, q))
            .collect(Collectors.joining(","));
    return Backend.parse(
        ("{'format_version': 1, 'qubits': %s, 'qubit_defaults': {'readout_ns': %s, 'readout_error': %s}, 'feed_forward': {'latency_ns': %s, 'per_bit_ns': 0},"
                + " 'coupler_defaults': {'error': 0.003}, 'couplers': [%s]}")
            .formatted(size, readoutNs, readoutError, latencyNs, couplers)
            .replace('\'', '"'),
        "line");
  }

  private static JsonNode report(Compilation result) {
    return Json.parse(result.toJson(), "report");
  }

  @Test
  void autoIsNeverWorseThanAForcedFamily() {
    var random = new SplittableRandom(4);
    var chip =
        new Backend(
            RandomDevices.uneven(Backend.of("heavyhex:3x12").device(), random), List.of(), "");
    for (Program circuit :
        List.of(
            CNOT,
            Construction.fanOut(5).program(Style.GATES),
            program("qubit[3] q; ccx q[0], q[1], q[2];"),
            Construction.ghz(6).program(Style.GATES))) {
      int[] places = RandomCircuits.qubits(circuit.qubits(), chip.qubits(), random);
      double[] budgets =
          Arrays.stream(Protocol.values(), 0, Protocol.HYBRID.ordinal() + 1)
              .mapToDouble(
                  family ->
                      CircuitCompiler.forBackend(chip)
                          .layout(places)
                          .anyInput(true)
                          .protocol(family)
                          .compile(circuit)
                          .errorBudget())
              .toArray();
      assertThat(budgets[Protocol.AUTO.ordinal()])
          .isEqualTo(Arrays.stream(budgets).min().orElseThrow());
    }
  }

  @Test
  void measuresOnlyWhereMeasurementIsFast() {
    Function<Backend, String> text =
        backend ->
            CircuitCompiler.forBackend(backend).layout(0, 29).anyInput(true).compile(CNOT).toText();
    assertThat(text.apply(line(30, 30, 10, 1e-4)).lines().filter(each -> each.contains("measure")))
        .hasSizeGreaterThan(20);
    assertThat(text.apply(line(30, 50_000, 5000, 0.03))).doesNotContain("measure");
  }

  @Test
  void flagsCheckTheReadingsThatFeedForward() {
    CircuitCompiler compiler =
        CircuitCompiler.forBackend(line(12, 100, 50, 0.05))
            .layout(0, 11)
            .anyInput(true)
            .protocol(Protocol.HYBRID);
    JsonNode flagged = report(compiler.autoFlags().compile(CNOT)).path("post_selection");
    assertThat(flagged.path("flags").asInt()).isEqualTo(10);
    // Two unchecked readings alone would cost a tenth.
    assertThat(flagged.path("fidelity").asDouble()).isGreaterThan(0.93);
  }

  @Test
  void restingQubitsNeedNoDelayInAFormatThatHasNone() {
    Program ghz = Construction.ghz(30).program(Style.GATES);
    CircuitCompiler compiler =
        CircuitCompiler.forBackend(Backend.of("eagle")).autoFlags().effort(1);
    assertThat(compiler.compile(ghz).toText()).contains("delay");
    assertThat(compiler.format(Format.QASM2).compile(ghz).toText()).contains("qfan_flag0");
  }

  @Test
  void eachChoiceIsExplainedByTheFaultsThatRankedIt() {
    Compilation result =
        CircuitCompiler.forBackend(Backend.of("heron"))
            .layout(3, 140)
            .anyInput(true)
            .autoFlags()
            .compile(CNOT);
    assertThat(result.summary()).contains("long-range gate on qubits [3, 140]");
    for (JsonNode choice : report(result).path("choices")) {
      JsonNode least =
          choice
              .path("weighed")
              .valueStream()
              .min(Comparator.comparingDouble(each -> each.path("ranked_faults").asDouble()))
              .orElseThrow();
      assertThat(least.path("protocol").asText()).isEqualTo(choice.path("winner").asText());
    }
  }

  @Test
  void threadsNeverChangeTheResult() {
    for (Program circuit :
        List.of(
            Construction.fourierElement(5).program(Style.GATES),
            Construction.ghz(12).program(Style.GATES))) {
      IntFunction<String> with =
          threads ->
              CircuitCompiler.forBackend(Backend.of("eagle"))
                  .autoFlags()
                  .effort(1)
                  .threads(threads)
                  .compile(circuit)
                  .toText();
      assertThat(with.apply(1)).isEqualTo(with.apply(3));
    }
  }

  @Test
  void inputsCanBeBoundAfterCompiling() {
    Program circuit =
        program(
            "input float a; qubit[4] q; h q; crz(a) q[0], q[3]; rzz(2 * a) q[1], q[3]; ctrl(2) @ ry(a + 1) q[0], q[1], q[2];");
    Compilation result = CircuitCompiler.forBackend(Backend.of("line:6")).compile(circuit);
    Map<String, Double> values = Map.of("a", 0.9);
    assertThat(result.isProved()).isTrue();
    assertThat(
            Behaviour.distance(
                circuit.bind(values).circuit(),
                result.program().bind(values).circuit(),
                result.compiled().start(),
                result.compiled().end(),
                false))
        .isLessThan(1e-9);
  }

  @Test
  void flaggedGhzStatesInsideLargerCircuitsAreRight() {
    for (int seed = 0; seed < 12; seed++) {
      var random = new SplittableRandom(seed);
      Circuit circuit =
          Circuit.builder(6)
              .add(Gate.RY.by(1, 0))
              .addAll(Primitives.fanOut(4).ops())
              .addAll(RandomCircuits.gates(6, seed, random))
              .build();
      var chip =
          new Backend(RandomDevices.uneven(Backend.of("grid:3x3").device(), random), List.of(), "");
      Compiled result =
          CircuitCompiler.forBackend(chip)
              .autoFlags()
              .effort(1)
              .dynamicalDecoupling(true)
              .compile(new Program("test", circuit, List.of()))
              .compiled();
      assertThat(result.verdict().isProved()).isTrue();
      assertThat(Behaviour.distance(circuit, result.circuit(), result.start(), result.end(), false))
          .isLessThan(1e-9);
    }
  }

  @Test
  void decouplingCancelsDriftAndZzWithoutTakingTime() {
    Program waiting =
        program(
            "qubit[3] q; bit[3] c; h q; cz q[0], q[1]; barrier q; delay[8us] q[2]; barrier q; cz q[0], q[1]; h q; c = measure q;");
    Backend line = line(3, 1000, 600, 0);
    List<Compilation> results =
        Stream.of(false, true)
            .map(
                decouple ->
                    CircuitCompiler.forBackend(line)
                        .layout(0, 1, 2)
                        .dynamicalDecoupling(decouple)
                        .compile(waiting))
            .toList();
    ToDoubleBiFunction<Compilation, Simulator> returned =
        (result, simulator) ->
            simulator.shots(20_000).run(result.program()).counts().entrySet().stream()
                    .filter(each -> each.getKey().endsWith("00"))
                    .mapToLong(Map.Entry::getValue)
                    .sum()
                / 20_000.0;
    double quiet = returned.applyAsDouble(results.get(0), Simulator.forBackend(line));
    assertThat(results.get(1).durationNs()).isEqualTo(results.get(0).durationNs());
    for (Simulator noisy :
        List.of(Simulator.forBackend(line).driftKhz(20), Simulator.forBackend(line).zzKhz(30))) {
      assertThat(returned.applyAsDouble(results.get(0), noisy)).isLessThan(quiet - 0.2);
      assertThat(returned.applyAsDouble(results.get(1), noisy)).isGreaterThan(quiet - 0.08);
    }
  }

  @ParameterizedTest
  @CsvSource({"programmable, 1", "uniform, 2"})
  void aFanOutTakesOneOrTwoGlobalPulses(String pulse, int pulses) {
    Backend trap =
        Backend.parse(
            Model.named("ion").with("pulse", pulse).with("device_ions", "8").run("device").export(),
            "trap");
    CircuitCompiler compiler = CircuitCompiler.forBackend(trap).goal(Goal.TIME).anyInput(true);
    assertThat(compiler.compile(Construction.fanOut(8).program(Style.GATES)).twoQubitGates())
        .isEqualTo(pulses);
    for (int seed = 0; seed < 15; seed++) {
      Circuit circuit = RandomCircuits.dynamic(5, 25, new SplittableRandom(seed));
      Compilation result = compiler.compile(new Program("test", circuit, List.of()));
      assertThat(result.isProved()).isTrue();
      assertThat(
              Behaviour.distance(
                  circuit,
                  Program.parse(result.toText(), "out").circuit(),
                  result.compiled().start(),
                  result.compiled().end(),
                  true))
          .isLessThan(1e-8);
    }
  }

  @Test
  void aWideSwapTestTakesAtMostSixPulses() {
    Program test =
        Construction.swapTest(program("qubit[20] q;"), program("qubit[20] q;"))
            .program(Style.GATES);
    assertThat(
            report(CircuitCompiler.forBackend(Backend.of("gms:41")).anyInput(true).compile(test))
                .at("/metrics/two_qubit_depth")
                .asInt())
        .isLessThanOrEqualTo(6);
  }

  @Test
  void usersTextStaysTextAndLargeReportsStaySmall() {
    String name = "<script>alert(1)</script>\nx q;";
    Program large =
        Program.parse(
            "OPENQASM 3; qubit[40] q; for int i in [0:399] { rx(0.1 * i + 1) q; cz q[0:19], q[20:39]; }",
            name);
    Compilation result =
        CircuitCompiler.forBackend(Backend.of("heron")).effort(1).verify(false).compile(large);
    assertThat(result.toHtml())
        .doesNotContain("<script", "src=")
        .doesNotContainPattern("href=\"(?!data:)")
        .contains("&#60;script", "The compiled circuit in time")
        .hasSizeLessThan(1_000_000);
    assertThat(result.toText()).doesNotContain("\nx q;");
  }

  @Test
  void drawsAConditionalAfterTheMeasurementThatItReads() {
    List<String> lines =
        program("qubit[2] q; bit c; h q[1]; c = measure q[1]; if (c) x q[0];")
            .draw(Drawing.TEXT)
            .lines()
            .toList();
    assertThat(lines.get(0).indexOf("X if c")).isGreaterThan(lines.get(2).indexOf("M c") + 2);
  }

  @Test
  void laddersThatShareAncillasClearThemForEachOther() {
    String ladder = "for int i in [0:6] { cx q[i], q[i + 1]; } rx(0.3) q; ry(0.4) q;";
    Compilation result =
        CircuitCompiler.forBackend(Backend.of("helios"))
            .anyInput(true)
            .protocol(Protocol.MEASURED)
            .compile(program("qubit[8] q;" + ladder + ladder));
    assertThat(result.warnings()).isEmpty();
    assertThat(result.toText()).contains("measure");
  }

  @Test
  void drawsAFanOutAsOneGate() {
    Program ghz = Construction.ghz(3).program(Style.GATES);
    assertThat(ghz.draw(Drawing.TEXT).lines())
        .containsExactly(
            "q[0] ─H──●──", "         │", "q[1] ────⊕──", "         │", "q[2] ────⊕──");
    assertThat(java.net.URLDecoder.decode(ghz.draw(Drawing.QUIRK), StandardCharsets.UTF_8))
        .contains("[[\"H\"],[\"•\",\"X\",\"X\"]]");
  }
}
