package dev.qfan.compile.longrange;

import static dev.qfan.testing.PassText.fromAnyState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.compile.Task;
import dev.qfan.compile.route.Graph;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatePatternTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
cx q[0], q[1];                               | SINGLE
cx q[0], q[1]; cx q[0], q[2]; cx q[0], q[3]; | FAN_OUT
cx q[0], q[1]; cx q[1], q[2]; cx q[2], q[3]; | LADDER
ch q[0], q[1]; ch q[0], q[2]; ch q[0], q[3]; | SHARED_CONTROL
""")
  void gatesThatOneProtocolCanRunAreFoundTogether(String text, GatePattern.Kind kind) {
    Task task = fromAnyState(text, "heron");
    List<GatePattern> found = GatePattern.find(new Graph(task, true));
    assertThat(found.get(0).kind()).isEqualTo(kind);
    assertThat(found.get(0).sources()).hasSize(task.circuit().size());
  }
}
