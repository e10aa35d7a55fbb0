package dev.qfan.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.Program;
import dev.qfan.Simulation;
import dev.qfan.Simulator;
import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  private static final String BELL =
      "OPENQASM 3; qubit[2] q; bit[2] c; h q[0]; cx q[0], q[1]; c = measure q;";

  @TempDir Path folder;

  private Sweep sweep(String spec) throws IOException {
    return Sweep.read(Files.writeString(folder.resolve("spec.json"), spec.replace('\'', '"')));
  }

  private String run(Sweep sweep, String name) {
    return sweep.run(folder.resolve(name), Cluster.local(2), share -> {}).summary();
  }

  private List<String> rows(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name).resolve("results.csv"));
  }

  @Test
  void anInterruptedSweepResumesToTheSameResults() throws IOException {
    Sweep sweep =
        sweep(
            "{'job': 'experiment', 'settings': {'kind': 'ghz', 'device': 'grid:3x3', 'effort': 1}, 'grid': {'qubits': [3, 4, 99], 'seed': [1, 2]}}");
    run(sweep, "whole");
    Cluster dying =
        (tasks, files, done) -> {
          done.accept(1, Sweep.runTask(tasks.get(1), files));
          throw new IllegalStateException("killed");
        };
    assertThatThrownBy(() -> sweep.run(folder.resolve("resumed"), dying, share -> {}))
        .hasMessage("killed");
    assertThat(run(sweep, "resumed")).contains("6 points, 2 failed; ran 5 tasks and reused 1");
    assertThat(rows("resumed"))
        .isEqualTo(rows("whole"))
        .last()
        .asString()
        .contains("failed", "99 is out of range");
  }

  @Test
  void splitShotsAddUpToOneRun() throws IOException {
    Files.writeString(folder.resolve("bell.qasm"), BELL);
    run(
        sweep(
            "{'job': 'simulate', 'shots_per_task': 4096, 'settings': {'input': 'bell.qasm', 'device': 'line:3', 'shots': 10000, 'seed': 5}}"),
        "out");
    Backend line = Backend.of("line:3");
    Simulation whole =
        Simulator.forBackend(line)
            .seed(5)
            .shots(10_000)
            .run(
                CircuitCompiler.forBackend(line)
                    .seed(5)
                    .compile(Program.parse(BELL, "bell"))
                    .program());
    assertThat(Json.read(folder.resolve("out/counts_1.json")))
        .isEqualTo(Json.parse(whole.toText(), "whole"));
  }

  @Test
  void aChangedInputIsNoticedAndNamesStayText() throws IOException {
    String spec =
        "{'job': 'compile', 'settings': {'input': '=<b>.qasm'}, 'grid': {'device': ['line:3', 'ion:2']}}";
    Files.writeString(folder.resolve("=<b>.qasm"), BELL);
    run(sweep(spec), "out");
    assertThat(run(sweep(spec), "out")).contains("ran 0 tasks").doesNotContain("changed");
    Files.writeString(folder.resolve("=<b>.qasm"), BELL.replace("h q", "sx q"));
    assertThat(run(sweep(spec), "out")).contains("ran 2 tasks", "has changed");
    assertThat(rows("out").get(1)).startsWith("1,'=<b>.qasm,line:3,");
  }

  @Test
  void sweepsAModelsParameters() throws IOException {
    run(
        sweep(
            "{'job': 'model', 'settings': {'model': 'router'}, 'grid': {'set.switch.t1_us': [53, 200]}}"),
        "out");
    assertThat(rows("out").get(0)).startsWith("point,model,set.switch.t1_us,mean_error");
    assertThat(rows("out").get(1)).startsWith("1,router,53,1.64");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'job': 'bake'}|one of compile",
        "{'job': 'compile', 'grid': {'devise': ['heron']}}|no field \"devise\"",
        "{'job': 'compile', 'grid': {'seed': 3}}|a list of different values",
        "{'job': 'compile', 'settings': {'input': 'gone.qasm'}}|no such file",
        "{'job': 'compile', 'settings': {'effort': NaN}}|a value, or leave it out",
        "{'format_version': 9}|upgrade qfan"
      })
  void badSpecsAreRefusedBeforeAnyWork(String spec, String message) {
    assertThatThrownBy(() -> sweep(spec))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
