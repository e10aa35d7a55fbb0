package dev.qfan.compile.lift;

import static dev.qfan.testing.PassText.entangling;
import static dev.qfan.testing.PassText.proved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.compile.Commutation;
import dev.qfan.testing.Settings;
import org.junit.jupiter.api.Test;

class SharedControlsTest {
  @Test
  void aSharedControlIsLeftWithNothingButCnots() {
    Circuit circuit = Settings.qasm("qubit c; qubit[6] q; cry(0.1) c, q;");
    Circuit output = proved(SharedControls.asFanOuts(circuit, new Commutation(circuit)), true);
    assertThat(entangling(output).ops())
        .hasSize(12)
        .allMatch(op -> op.equals(GateOp.cx(0, op.qubit(1))));
  }

  @Test
  void aPlainFanOutIsLeftAlone() {
    Circuit circuit = Settings.qasm("qubit c; qubit[6] q; cx c, q;");
    assertThat(SharedControls.asFanOuts(circuit, new Commutation(circuit))).isEmpty();
  }
}
