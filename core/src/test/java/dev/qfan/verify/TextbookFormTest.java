package dev.qfan.verify;

import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checker trusts these forms, so a wrong one would prove a wrong circuit. */
class TextbookFormTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ccx q[2], q[0], q[1];",
        "ctrl(2) @ z q[2], q[0], q[1];",
        "cswap q[2], q[0], q[1];",
        "ctrl(3) @ ry(0.4) q[3], q[0], q[1], q[2];",
        "crx(a) q[1], q[0];",
        "cry(a) q[1], q[0];",
        "crz(a) q[1], q[0];",
        "cp(a) q[1], q[0];",
        "rxx(a) q[1], q[0];",
        "ryy(a) q[1], q[0];",
        "rzz(a) q[1], q[0];",
        "rx(2*a + 1) q[1];"
      })
  void theFormDoesWhatTheGateDoes(String statement) {
    Circuit whole = circuit("input float a;" + statement);
    List<GateOp> form = TextbookForm.of((GateOp) whole.ops().get(0));
    assertThat(form).allMatch(gate -> gate.arity() <= (gate.isConstant() ? 2 : 1));

    Map<String, Double> values = Map.of("a", 0.9);
    StateVector input = StateVector.random(6, 1);
    StateVector found = Exact.run(form.stream().map(gate -> gate.bind(values)).toList(), input);
    assertThat(found.fidelity(Exact.run(whole.bind(values).ops(), input)))
        .isCloseTo(1, within(1e-12));
  }
}
