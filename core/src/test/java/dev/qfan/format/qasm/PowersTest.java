package dev.qfan.format.qasm;

import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
pow(0.5) @ rx(0.8) q[0];                        | rx(0.4) q[0];
pow(-3) @ ry(0.2) q[0];                         | ry(-0.6) q[0];
pow(0.5) @ p(3*pi/2) q[0];                      | p(-pi/4) q[0];
pow(0.5) @ x q[0];                              | sx q[0];
pow(0.5) @ swap q[0], q[1];                     | rxx(pi/4) q[0], q[1]; ryy(pi/4) q[0], q[1]; rzz(pi/4) q[0], q[1];
gate g a { h a; s a; h a; } pow(0.5) @ g q[0];  | rx(pi/4) q[0];
gate g a { h a; s a; h a; } ctrl @ pow(0.5) @ g q[1], q[0]; | h q[0]; cp(pi/4) q[1], q[0]; h q[0];
""")
  void aPowerIsThePrincipalOne(String power, String gates) {
    StateVector input = StateVector.random(6, 1);
    assertThat(
            Exact.run(circuit(power).ops(), input).fidelity(Exact.run(circuit(gates).ops(), input)))
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aRootOfAWideDefinedGateIsRefused() {
    assertThatThrownBy(() -> circuit("gate g a, b { h a; cx a, b; } pow(0.5) @ g q[0], q[1];"))
        .hasMessageContaining("fractional power");
  }
}
