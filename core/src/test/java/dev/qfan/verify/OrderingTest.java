package dev.qfan.verify;

import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Rewrite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
h q[0];              | h q[1];              | true
t q[0];              | cx q[0], q[1];       | true
x q[1];              | cx q[0], q[1];       | true
cx q[0], q[2];       | cx q[1], q[2];       | true
t q[0];              | c[0] = measure q[0]; | true
if (c[0]) x q[0];    | if (c[0]) x q[1];    | true
c[0] = measure q[0]; | c[1] = measure q[1]; | true
t q[1];              | cx q[0], q[1];       | false
x q[0];              | cx q[0], q[1];       | false
h q[0];              | ry(1) q[0];          | false
x q[0];              | c[0] = measure q[0]; | false
t q[0];              | reset q[0];          | false
t q[0];              | barrier q[0];        | false
c[0] = measure q[0]; | reset q[0];          | false
c[0] = measure q[0]; | c[0] = measure q[1]; | false
c[3] = measure q[0]; | if (c[3]) x q[1];    | false
if (c[3]) x q[1];    | c[3] = measure q[0]; | false
if (c[0]) x q[0];    | if (c[1]) z q[0];    | false
if (c[1]) c[0] = measure q[0]; | if (c[0]) x q[1]; | false
""")
  void twoOperationsMayChangePlacesOnlyIfTheyCommute(String first, String second, boolean commute) {
    assertThat(fault(first + second, 0, 1)).isNull();
    assertThat(fault(first + second, 1, 0) == null).isEqualTo(commute);
  }

  @Test
  void gatesThatCommuteMayNotCrossOneThatDoesNot() {
    assertThat(fault("t q[0]; h q[0]; s q[0];", 2, 1, 0)).contains("overtaken");
  }

  @Test
  void eachOperationMustBeTakenExactlyOnce() {
    String text = "h q[0]; x q[1];";
    assertThat(fault(text, 0)).isEqualTo("x [1] was lost");
    assertThat(fault(text, 0, 0, 1)).contains("operation 0 is replaced twice");
    assertThat(fault(text, 0, 2)).contains("operation 2", "does not exist");
    assertThat(fault(text, -1, 0, 1)).contains("operation -1", "does not exist");
  }

  private static String fault(String text, int... order) {
    return Ordering.fault(circuit(text), List.of(new Rewrite.Block(order, 0, List.of())));
  }
}
