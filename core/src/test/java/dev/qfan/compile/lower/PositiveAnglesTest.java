package dev.qfan.compile.lower;

import static dev.qfan.testing.PassText.assertGives;
import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.device.Device;
import dev.qfan.testing.RandomDevices;
import org.junit.jupiter.api.Test;

class PositiveAnglesTest {
  private static final Device DEVICE = RandomDevices.named("heron").withFractionalGates();

  @Test
  void aNegativeAngleIsTurnedByAnXOnEachSide() {
    assertGives(
        PositiveAngles.run(circuit("rzz(-0.3) q[0], q[1];"), DEVICE),
        "x q[1]; rzz(0.3) q[0], q[1]; x q[1];");
  }

  @Test
  void aPositiveAngleStays() {
    assertThat(PositiveAngles.run(circuit("rzz(0.3) q[0], q[1];"), DEVICE)).isEmpty();
  }
}
