package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostselectorTest {
  private static final String HOPPING =
      """
      OPENQASM 3.0; include "stdgates.inc"; qubit[4] q; bit[4] c; x q[0];
      for int i in [0:2] { cry(1.1) q[i], q[i + 1]; cx q[i + 1], q[i]; }
      """;

  private static final Backend CHIP = Backend.of("heavyhex:3x8");

  private final Postselector byHand =
      Postselector.of(
          Program.parse(
              """
              OPENQASM 3.0; qubit q; bit[2] c; bit[1] qfan_m0; bit[1] qfan_flag0; bit[1] qfan_check0;
              // qfan parity check: qfan_check0[0] c[1]
              """,
              "test"));

  @TempDir Path folder;

  @Test
  void rejectedShotsAndOwnBitsAreDropped() {
    String counts =
        """
        {"0 0 0 01": 1, "0 0 1 01": 2, "1 0 0 10": 4, "0 1 0 00": 8, "1 0 0 01": 16, "0 0 0 11": 32}
        """;

    KeptCounts kept = byHand.apply(counts, "counts").get(0);

    assertThat(kept.counts()).isEqualTo(Map.of("01", 3L, "10", 4L));
    assertThat(kept.summary()).isEqualTo("Kept 7 of 63 shots (11.1%), which passed all 2 checks");
  }

  @Test
  void setsOfCountsAreNotPooledAndMayLoseEveryShot() {
    List<KeptCounts> sets = byHand.apply("[{\"00001\": 3}, {\"01000\": 5}]", "counts");

    assertThat(sets).extracting(KeptCounts::counts).containsExactly(Map.of("01", 3L), Map.of());
  }

  @Test
  void theReportKeepsWhatTheCircuitKeepsAndThePageDrawsIt() {
    Compilation result = checked().compile(Program.parse(HOPPING + "c = measure q;", "hopping"));
    result.writeReport(folder.resolve("report.json"));
    String counts = Simulator.forBackend(CHIP).shots(2000).run(result.program()).toText();

    KeptCounts kept = Postselector.read(folder.resolve("report.json")).apply(counts, "run").get(0);

    assertThat(kept.kept()).isBetween(0.5, 0.99);
    assertThat(kept.counts().keySet())
        .contains("0001", "0010", "0100", "1000")
        .allMatch(key -> key.replace("0", "").length() % 2 == 1);
    assertThat(Postselector.of(result.program()).apply(counts, "run").get(0).counts())
        .isEqualTo(kept.counts());
    assertThat(result.toHtml()).contains("What each check covers", "Shots traded for fidelity");
  }

  @Test
  void checksInAnExperimentHoldInEveryBasis() {
    Experiment experiment =
        ExperimentDesigner.using(checked()).tomography(Program.parse(HOPPING, "hopping"));

    Results ideal = Analyzer.of(experiment).analyze(Simulator.ideal().shots(100).run(experiment));

    assertThat(ideal.values().getOrDefault("kept", 1.0)).isOne();
    assertThat(ideal.value("fidelity")).isCloseTo(1, within(0.05));
  }

  @Test
  void aFileThatIsNoReportOrNamesAMissingBitIsRefused() throws IOException {
    Path counts = Files.writeString(folder.resolve("counts.json"), "{\"01\": 5}");
    Path damaged =
        Files.writeString(
            folder.resolve("damaged.json"),
            """
            {"layout": {}, "registers": [{"name": "c", "size": 2}], "measured_qubits": [],
             "post_selection": {"parity_checks": [[["c", 2]]]}}
            """);

    assertThatThrownBy(() -> Postselector.read(counts))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("report first");
    assertThatThrownBy(() -> Postselector.read(damaged))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("parity_checks");
  }

  private static CircuitCompiler checked() {
    return CircuitCompiler.forBackend(CHIP).autoFlags().parityChecks(true).effort(1);
  }
}
