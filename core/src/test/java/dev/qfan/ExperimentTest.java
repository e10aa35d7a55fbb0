package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.compile.Options;
import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.protocol.ghz.GhzPlan;
import dev.qfan.protocol.ghz.GhzRequest;
import dev.qfan.protocol.ghz.GhzSearch;
import dev.qfan.simulate.Exact;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExperimentTest {
  private static final Backend LINE = Backend.of("grid:4x4");

  private static ExperimentDesigner designer(Backend backend) {
    return ExperimentDesigner.using(CircuitCompiler.forBackend(backend).effort(1).autoFlags());
  }

  private static Results ideal(Experiment experiment) {
    return Analyzer.of(experiment).analyze(Simulator.ideal().shots(4000).run(experiment));
  }

  private static Program program(String body) {
    return Program.parse("OPENQASM 3; include \"stdgates.inc\"; " + body, "test");
  }

  /** Returns a grid whose gates are bad enough to measure, with a chosen readout error. */
  private static Backend noisy(double readout) {
    Device base = LINE.device();
    Qubit q = base.qubit(0);
    var qubit =
        new Qubit(
            true,
            q.t1(),
            q.t2(),
            Calibration.FREE,
            Calibration.FREE,
            new Calibration(readout, 1000),
            1.5 * readout,
            0.5 * readout,
            q.resetNs());
    List<Coupler> couplers =
        base.couplers().stream()
            .map(c -> new Coupler(c.from(), c.to(), c.kind(), new Calibration(0.012, 68)))
            .toList();
    return new Backend(
        new Device("noisy", Collections.nCopies(base.size(), qubit), couplers, base.capabilities()),
        List.of(),
        "");
  }

  @ParameterizedTest
  @EnumSource(GhzMethod.class)
  void aPerfectGhzStateIsCertified(GhzMethod method) {
    Results results = ideal(designer(LINE).ghz(7, method));
    assertThat(results.value("fidelity")).isCloseTo(1, within(0.01));
    assertThat(results.value("entangled")).isEqualTo(1);
  }

  @Test
  void estimatesAgreeWithTheFaultsThatWereInjected() {
    GhzPlan plan =
        GhzSearch.run(
                new GhzRequest(
                    noisy(0).device(),
                    10,
                    Options.ANY_FLAGS,
                    0.2,
                    GhzRequest.UNLIMITED,
                    false,
                    true),
                1,
                0,
                1)
            .orElseThrow();
    for (GhzMethod method : List.of(GhzMethod.PARITY, GhzMethod.STABILIZER)) {
      Experiment experiment = designer(noisy(0)).ghz(10, method);
      Results results =
          Analyzer.of(experiment)
              .analyze(Simulator.forBackend(noisy(0)).shots(20_000).run(experiment));
      assertThat(results.value("fidelity"))
          .isCloseTo(plan.fidelity(), within(0.01))
          .isGreaterThan(results.value("fidelity_without_flags") + 0.02);
      assertThat(results.value("kept")).isCloseTo(plan.kept(), within(0.01));
    }
  }

  @Test
  void mitigationRecoversTheValueWithoutReadoutErrors() {
    for (boolean calibrate : new boolean[] {false, true}) {
      Experiment experiment =
          designer(noisy(0.03)).calibrateReadout(calibrate).ghz(6, GhzMethod.PARITY);
      double truth =
          Analyzer.of(experiment)
              .analyze(Simulator.forBackend(noisy(0)).shots(50_000).run(experiment))
              .value("fidelity");
      Results results =
          Analyzer.of(experiment)
              .mitigate(true)
              .analyze(Simulator.forBackend(noisy(0.03)).shots(50_000).run(experiment));
      assertThat(results.value("fidelity"))
          .isCloseTo(truth, within(0.012))
          .isGreaterThan(results.value("fidelity_unmitigated") + 0.1);
    }
  }

  @Test
  void saysWhenAClaimOrAnImpossibleValueComesFromTheMitigation() {
    Experiment experiment = designer(noisy(0.1)).ghz(6, GhzMethod.PARITY);
    Analyzer analyzer = Analyzer.of(experiment).mitigate(true);
    Results fair = analyzer.analyze(Simulator.forBackend(noisy(0.1)).shots(4000).run(experiment));
    assertThat(fair.values())
        .containsEntry("entangled", 1.0)
        .containsEntry("entangled_unmitigated", 0.0);
    assertThat(fair.notes()).anyMatch(note -> note.contains("rests on the mitigation"));
    assertThat(analyzer.analyze(Simulator.ideal().run(experiment)).notes())
        .anyMatch(note -> note.contains("past 1"));
  }

  @Test
  void theWholeExperimentKeepsWhatWasAskedAndSaysWhatItKept() {
    Backend chip = noisy(0.02);
    Experiment experiment =
        ExperimentDesigner.using(
                CircuitCompiler.forBackend(chip).effort(1).autoFlags().minKept(0.75))
            .ghz(11, GhzMethod.MQC);
    ExperimentRun run = Simulator.forBackend(chip).shots(1000).run(experiment);
    double kept = Analyzer.of(experiment).analyze(run).value("kept");
    assertThat(kept).isBetween(0.745, 0.97);
    assertThat(Analyzer.of(experiment).mitigate(true).analyze(run).value("kept")).isEqualTo(kept);
    assertThat(Double.parseDouble(experiment.summary().replaceAll(".* keep (\\d+)%.*", "$1")))
        .isCloseTo(100 * kept, within(1.5));
  }

  @Test
  void flagsAndDecouplingHelpMoreTogetherThanApart() {
    Backend chip = Backend.of("eagle");
    double[] fidelity = new double[4];
    for (int with = 0; with < 4; with++) {
      Experiment experiment =
          ExperimentDesigner.using(
                  CircuitCompiler.forBackend(chip)
                      .effort(1)
                      .flags(4 * (with & 1))
                      .dynamicalDecoupling(with >= 2))
              .ghz(24, GhzMethod.STABILIZER);
      fidelity[with] =
          Analyzer.of(experiment)
              .mitigate(true)
              .analyze(
                  Simulator.forBackend(chip).driftKhz(20).zzKhz(20).shots(8000).run(experiment))
              .value("fidelity");
    }
    assertThat(fidelity[3]).isGreaterThan(Math.max(fidelity[1], fidelity[2]));
    assertThat(Math.min(fidelity[1], fidelity[2])).isGreaterThan(fidelity[0]);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SWAP", "UNITARY", "MEASURED", "HYBRID", "ENTANGLE_DISENTANGLE"})
  void everyProtocolCertifiesPerfectlyWithoutNoise(Protocol protocol) {
    ExperimentDesigner designer =
        ExperimentDesigner.using(
            CircuitCompiler.forBackend(Backend.of("line:11"))
                .effort(1)
                .autoFlags()
                .protocol(protocol)
                .layout(0, 10));
    assertThat(ideal(designer.cnot()).value("gate_fidelity")).isEqualTo(1);
    assertThat(ideal(designer.bell()).value("concurrence")).isCloseTo(1, within(0.02));
    assertThat(
            ideal(
                    ExperimentDesigner.using(
                            CircuitCompiler.forBackend(LINE).effort(1).protocol(protocol))
                        .ghz(7, GhzMethod.STABILIZER))
                .value("fidelity"))
        .isEqualTo(1);
  }

  @Test
  void tomographyAndOverlapsFindTheirStates() {
    Program a = program("qubit[3] q; ry(0.9) q[0]; cx q[0], q[1]; t q[1]; rz(0.4) q[0];");
    Program b = program("qubit[3] q; h q[0]; rx(0.5) q[1]; s q[0]; ry(0.3) q[2];");
    double[] overlap = Exact.state(b.circuit()).overlap(Exact.state(a.circuit()));
    assertThat(ideal(designer(LINE).tomography(a)).value("fidelity")).isCloseTo(1, within(0.01));
    assertThat(ideal(designer(LINE).swapTest(a, b)).value("overlap"))
        .isCloseTo(overlap[0] * overlap[0] + overlap[1] * overlap[1], within(0.05));
    Results parts = ideal(designer(LINE).interference(a, b));
    assertThat(new double[] {parts.value("real"), parts.value("imaginary")})
        .containsExactly(overlap, within(0.05));
    assertThat(
            ideal(
                    designer(LINE)
                        .hadamardTest(program("qubit q; p(1) q;"), program("qubit q; x q;")))
                .value("imaginary"))
        .isCloseTo(Math.sin(1), within(0.04));
  }

  @Test
  void aClassicalMixtureIsNotCalledEntangled(@TempDir Path folder) throws IOException {
    String circuits =
        IntStream.range(0, 6)
            .mapToObj(
                j ->
                    ", {\"name\": \"p%s\", \"role\": \"phase\", \"phase\": %s}"
                        .formatted(j, Math.PI * j / 3))
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("manifest.json"),
        "{\"kind\": \"ghz\", \"method\": \"parity\", \"qubits\": 2, \"circuits\": [{\"name\": \"z\", \"role\": \"population\"}"
            + circuits
            + "]}");
    String counts =
        "[{\"00\": 500, \"11\": 500}"
            + ", {\"00\": 260, \"01\": 240, \"10\": 250, \"11\": 250}".repeat(6)
            + "]";
    // A manifest with no optional key must survive being written again.
    Files.writeString(folder.resolve("manifest.json"), Experiment.read(folder).toJson());
    Results results = Analyzer.of(Experiment.read(folder)).analyze(counts, "counts");
    assertThat(results.value("fidelity")).isCloseTo(0.5, within(1e-9));
    assertThat(results.value("entangled")).isZero();
  }

  @Test
  void survivesBeingStored(@TempDir Path folder) {
    Experiment experiment = designer(LINE).ghz(5, GhzMethod.MQC);
    experiment.write(folder.resolve("ghz"));
    Experiment stored = Experiment.read(folder.resolve("ghz"));
    assertThat(stored.toJson()).isEqualTo(experiment.toJson());
    ExperimentRun run = Simulator.forBackend(LINE).run(stored);
    assertThat(Analyzer.of(stored).analyze(run.toText(), "counts").toJson())
        .isEqualTo(Analyzer.of(experiment).analyze(run).toJson());
    assertThatThrownBy(() -> designer(LINE).ghz(4, GhzMethod.MQC).write(folder.resolve("ghz")))
        .hasMessageContaining("holds other files");
  }
}
