package dev.qfan.compile.lower;

import static dev.qfan.testing.PassText.entangling;
import static dev.qfan.testing.PassText.fromAnyState;
import static dev.qfan.testing.PassText.proved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.compile.Task;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoQubitResynthesisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
cx q[0], q[1]; x q[1]; cx q[0], q[1];       | 0
cx q[0], q[1]; s q[1]; cx q[0], q[1];       | 1
cx q[0], q[1]; rz(0.3) q[1]; cx q[0], q[1]; | 2
cx q[0], q[1]; swap q[0], q[1];             | 2
swap q[0], q[1];                            | 3
""")
  void aBlockTakesTheFewestCzsThatCanMakeIt(String text, int czs) {
    Task task = fromAnyState(text, "heron");
    Circuit output =
        proved(TwoQubitResynthesis.run(task.circuit(), task.device(), task.unknown(), 0), true);
    assertThat(entangling(output).ops())
        .hasSize(czs)
        .allMatch(op -> op instanceof GateOp gate && gate.is(Gate.Z, 1));
  }
}
