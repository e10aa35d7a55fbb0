package dev.qfan.compile.lift;

import static dev.qfan.testing.PassText.fromAnyState;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructuresTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
cx q[0], q[1]; cx q[0], q[2]; cx q[0], q[3];                | fan-out on 4 qubits
cx q[1], q[0]; cx q[2], q[0]; cx q[3], q[0];                | fan-in on 4 qubits
ch q[0], q[1]; ch q[0], q[2]; ch q[0], q[3];                | shared-control block on 4 qubits
cx q[0], q[1]; cx q[1], q[2]; cx q[2], q[3]; cx q[3], q[4]; | CNOT ladder on 5 qubits
""")
  void eachStructureIsNamed(String text, String phrase) {
    assertThat(Structures.describe(fromAnyState(text, "heron"))).containsExactly(phrase);
  }
}
