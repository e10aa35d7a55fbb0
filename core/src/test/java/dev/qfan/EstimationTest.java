package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.format.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

class EstimationTest {
  private static Program program(String body) {
    return Program.parse("OPENQASM 3; include \"stdgates.inc\"; " + body, "test");
  }

  @Test
  void aCompiledFileHasTheMetricsOfItsReport() {
    for (String device : List.of("eagle", "line:5", "ion:4")) {
      Backend backend = Backend.of(device);
      Compilation compiled =
          CircuitCompiler.forBackend(backend)
              .effort(1)
              .compile(
                  program("qubit[3] q; bit[3] c; ry(1) q; ccx q[0], q[1], q[2]; c = measure q;"));
      Estimation estimate =
          Estimation.of(backend, List.of(Program.parse(compiled.toText(), "out")));
      assertThat(Json.parse(estimate.toJson(), "estimate").get("metrics"))
          .isEqualTo(Json.parse(compiled.toJson(), "report").get("metrics"));
      assertThat(estimate.costs().get(0).twoQubitGates()).isEqualTo(compiled.twoQubitGates());
    }
  }

  @Test
  void namesWhatTheDeviceCannotRun() {
    Backend line = Backend.of("line:3");
    assertThatThrownBy(() -> Estimation.of(line, List.of(program("cz $0, $2;"))))
        .hasMessageContainingAll("has no working", "cz", "compile it");
    assertThatThrownBy(() -> Estimation.of(line, List.of(program("x $7;"))))
        .hasMessageContaining("uses qubit 7");
  }
}
