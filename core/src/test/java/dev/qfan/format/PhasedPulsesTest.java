package dev.qfan.format;

import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import dev.qfan.simulate.Exact;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhasedPulsesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "rz(0.3) q[0]; sx q[0]; rz(-2) q[0]; x q[0]; cz q[0], q[1]; rx(0.7) q[0];",
        "sx q[0]; rzz(-0.4) q[0], q[1]; sx q[1];",
        "sx q[0]; rzz(2.5) q[0], q[1]; sx q[0]; sx q[1];"
      })
  void thePulsesHaveNoZRotationAndGiveTheSameOutcomes(String text) {
    String start = "sx q[0]; rz(0.5) q[0]; sx q[1]; rz(1.1) q[1];";
    Circuit circuit = circuit(start + text + "c = measure q;");
    List<GateOp> pulses = new PhasedPulses(circuit, "test", "the format").gates();
    assertThat(pulses).noneMatch(gate -> gate.is(Gate.RZ, 0));

    Map<String, Double> found =
        Exact.userDistribution(
            circuit.withOps(Operations.concat(pulses, circuit("c = measure q;").ops())));
    Exact.userDistribution(circuit)
        .forEach(
            (outcome, chance) ->
                assertThat(found.getOrDefault(outcome, 0.0)).isCloseTo(chance, within(1e-12)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
reset q[0];                  | resets
c[0] = measure q[0]; x q[0]; | measurements before the end
delay[1us] q[0];             | delays
c[0] = 1;                    | assignments to bits
h q[0];                      | h is not a native gate
""")
  void whatTheFormatLacksIsRefusedByName(String text, String lacking) {
    Circuit circuit = circuit(text);
    assertThatThrownBy(() -> new PhasedPulses(circuit, "test", "the format"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(lacking);
  }
}
