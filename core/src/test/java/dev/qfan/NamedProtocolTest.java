package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedProtocolTest {
  private static Compilation compile(String protocol, String body, int... layout) {
    return CircuitCompiler.forBackend(Backend.of("line:14"))
        .set("protocol", protocol)
        .layout(layout)
        .anyInput(true)
        .effort(1)
        .format(Format.QASM3_XOR)
        .compile(
            Program.parse(
                "OPENQASM 3; include \"stdgates.inc\"; qubit[" + layout.length + "] q; " + body,
                "test"));
  }

  /** The counts are those of the manual's formulas, for 12 ancillas. */
  @ParameterizedTest
  @CsvSource({
    "bridge, 49, 17, 0",
    "copy-and-uncopy, 25, 13, 0",
    "entangle-disentangle, 22, 11, 3",
    "pipelined, 23, 9, 2",
    "measurement-based, 13, 2, 12"
  })
  void aCnotComesAsPublished(String protocol, int gates, int depth, int measurements) {
    Compilation cnot = compile(protocol, "cx q[0], q[1];", 0, 13);
    assertThat(cnot.isProved()).isTrue();
    assertThat(cnot.warnings()).noneMatch(warning -> warning.contains("suits"));
    assertThat(new int[] {cnot.twoQubitGates(), cnot.twoQubitDepth()})
        .containsExactly(gates, depth);
    assertThat(cnot.program().circuit().ops().stream().filter(Measure.class::isInstance))
        .hasSize(measurements);
    assertThat(cnot.toJson()).contains("\"" + protocol + "\"");
  }

  @Test
  void otherStructuresFollowOrSayThatTheyCannot() {
    String fanOut = "cx q[0], q[1]; cx q[0], q[2];";
    for (String protocol :
        new String[] {"entangle-disentangle", "fused-blocks", "measurement-based"}) {
      Compilation compiled = compile(protocol, fanOut, 0, 6, 13);
      assertThat(compiled.isProved()).isTrue();
      assertThat(compiled.warnings()).noneMatch(warning -> warning.contains("suits"));
    }
    assertThat(compile("meet-and-measure", "cx q[0], q[1];", 0, 1).warnings())
        .anyMatch(warning -> warning.contains("no meet-and-measure protocol suits"));
  }
}
