package dev.qfan.compile.lower;

import static dev.qfan.testing.PassText.assertGives;
import static dev.qfan.testing.PassText.circuit;

import dev.qfan.circuit.Rewrite;
import dev.qfan.testing.RandomDevices;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OneQubitFusionTest {
  @Test
  void aRunOfGatesIsMultipliedOut() {
    assertGives(
        fuse("t q[0]; s q[0]; cz q[0], q[1]; h q[1]; z q[1]; h q[1];"),
        "rz(3*pi/4) q[0]; cz q[0], q[1]; x q[1];");
  }

  @Test
  void aBarrierEndsARun() {
    assertGives(
        fuse("x q[0]; barrier q[0]; x q[0]; h q[1]; h q[1];"), "x q[0]; barrier q[0]; x q[0];");
  }

  private static Optional<Rewrite> fuse(String text) {
    return OneQubitFusion.run(circuit(text), RandomDevices.named("heron"));
  }
}
