package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Circuit;
import dev.qfan.error.InputException;
import dev.qfan.format.qasm.Qasm3Writer;
import dev.qfan.simulate.Exact;
import dev.qfan.testing.RandomCircuits;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CircuitJsonTest {
  private static Circuit read(String operations) {
    String text =
        """
        {'format_version': 2, 'qubits': 2, 'qubit_registers': {'q': 2}, 'bit_registers': {'c': 2},
         'variable_bits': 1, 'inputs': ['theta'], 'operations': [%s]}
        """;
    return CircuitJsonReader.parse(text.replace("%s", operations).replace('\'', '"'), "in.json")
        .circuit();
  }

  @Test
  void whatIsWrittenReadsBackTheSameAndStaysVersionOne() {
    for (int seed = 0; seed < 30; seed++) {
      var random = new SplittableRandom(seed);
      Circuit gates = Circuit.builder(4).addAll(RandomCircuits.gates(4, 20, random)).build();
      String text = CircuitJson.write(gates);
      assertThat(text).startsWith("{\"format_version\":1,");
      assertThat(CircuitJsonReader.parse(text, "in").circuit().ops()).isEqualTo(gates.ops());
      Circuit dynamic = RandomCircuits.dynamic(3, 12, random);
      assertThat(
              Exact.distribution(
                  CircuitJsonReader.parse(CircuitJson.write(dynamic), "in").circuit()))
          .isEqualTo(Exact.distribution(dynamic));
    }
  }

  @Test
  void groupsAndVariablesAreWorkedOut() {
    Circuit circuit =
        read(
            """
            {'name': 'controlled', 'qubits': [0], 'gates': [{'name': 'inverse', 'gates': [
              {'name': 'rz', 'qubits': [1], 'angles': [{'constant': 0, 'terms': {'theta': 2}}]}]}]},
            {'name': 'measure', 'qubits': [0], 'bit': 0},
            {'name': 'measure', 'qubits': [1], 'bit': 1},
            {'name': 'store', 'bits': [2],
             'expression': {'op': 'less', 'of': [{'bits': [0, 1]}, {'value': 2, 'width': 2}]}},
            {'name': 'if', 'expression': {'bits': [2]}, 'then': [{'name': 'x', 'qubits': [0]}]}
            """);
    assertThat(Qasm3Writer.write(circuit, "out", true).text())
        .endsWith(
            """
            crz(-2.0*theta) q[0], q[1];
            c[0] = measure q[0];
            c[1] = measure q[1];
            if (!c[1]) {
              x q[0];
            }
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      {'name': 'frob', 'qubits': [0]}                                  # frob
      {'name': 'x', 'qubits': [2]}                                     # from 0 to 1
      {'name': 'x', 'qubits': [0, 0], 'controls': 1}                   # different qubits
      {'name': 'x', 'qubits': [0, 1]}                                  # one for each control
      {'name': 'x', 'qubits': [0], 'condition': 1}                     # no field "condition"
      {'name': 'rx', 'qubits': [0]}                                    # angles
      {'name': 'rx', 'qubits': [0], 'angles': [{'constant': 0, 'terms': {'u': 1}}]} # inputs
      {'name': 'measure', 'qubits': [0], 'bit': 3}                     # bits from 0 to 2
      {'name': 'delay', 'qubits': [0], 'length': 1, 'unit': 'us'}      # "dt" or "ns"
      {'name': 'inverse', 'gates': [{'name': 'reset', 'qubits': [0]}]} # only gates
      {'name': 'if', 'expression': {'op': 'not', 'of': []}}            # one operand
      """)
  void refusalsNameTheField(String operation, String cause) {
    assertThatThrownBy(() -> read(operation))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("in.json: operations[0]")
        .hasMessageContaining(cause);
  }
}
