package dev.qfan.format.qasm;

import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Circuit;
import dev.qfan.error.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Qasm2WriterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
input float a; rz(a) q[0];                     | inputs such as a
c[0] = 1;                                      | assignments to bits
delay[100ns] q[0];                             | delays
box[1us] { x q[0]; }                           | a box with a duration
c = measure q; if (c == 1) { c[0] = measure q[0]; x q[1]; } | measures into the register that it tests
""")
  void whatTheLanguageLacksIsRefusedByName(String statements, String lacking) {
    Circuit circuit = circuit(statements);
    assertThatThrownBy(() -> Qasm2Writer.write(circuit, "test", false))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(lacking, "--format qasm3");
  }
}
