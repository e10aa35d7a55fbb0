package dev.qfan.compile.lift;

import static dev.qfan.testing.PassText.assertGives;
import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SemiclassicalPhasesTest {
  private static final String PHASES =
      "rzz(0.1) q[0], q[1]; rzz(0.2) q[0], q[2]; rzz(0.3) q[0], q[3];";

  @Test
  void phasesBeforeAMeasurementBecomeRotationsThatDependOnItsBit() {
    assertGives(
        respell(PHASES + "c[0] = measure q[0];"),
"""
c[0] = measure q[0];
rz(0.1) q[1]; if (c[0]) rz(-0.2) q[1];
rz(0.2) q[2]; if (c[0]) rz(-0.4) q[2];
rz(0.3) q[3]; if (c[0]) rz(-0.6) q[3];
""");
  }

  @Test
  void aHadamardBeforeTheMeasurementKeepsThePhases() {
    assertThat(respell(PHASES + "h q[0]; c[0] = measure q[0];")).isEmpty();
  }

  private static Optional<Rewrite> respell(String text) {
    return SemiclassicalPhases.respell(circuit(text), new Commutation(circuit(text)));
  }
}
