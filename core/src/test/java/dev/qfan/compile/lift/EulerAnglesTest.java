package dev.qfan.compile.lift;

import static dev.qfan.testing.PassText.assertGives;
import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class EulerAnglesTest {
  @Test
  void aRotationAboutYBetweenPhaseGatesBecomesOneAboutX() {
    assertGives(
        respell("cz q[0], q[1]; ry(0.4) q[1]; cz q[1], q[2];"),
        "cz q[0], q[1]; rz(-pi/2) q[1]; rx(0.4) q[1]; rz(pi/2) q[1]; cz q[1], q[2];");
  }

  @Test
  void aHadamardIsInFormAlready() {
    assertThat(respell("cz q[0], q[1]; h q[1]; cz q[1], q[2];")).isEmpty();
  }

  private static Optional<Rewrite> respell(String text) {
    return EulerAngles.respell(circuit(text), new Commutation(circuit(text)));
  }
}
