package dev.qfan.compile.lower;

import static dev.qfan.testing.PassText.assertGives;
import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.testing.RandomDevices;
import org.junit.jupiter.api.Test;

class LowestQubitsTest {
  private static final Circuit ROUTED = circuit("h q[5]; cx q[5], q[3]; cx q[3], q[1];");

  @Test
  void onATrapTheUsersQubitsComeFirstAndAncillasNext() {
    assertGives(
        LowestQubits.run(ROUTED, RandomDevices.named("ion:6"), Layout.of(5, 1)),
        "h q[0]; cx q[0], q[2]; cx q[2], q[1];");
  }

  @Test
  void onALatticeNothingMoves() {
    assertThat(LowestQubits.run(ROUTED, RandomDevices.named("grid:2x3"), Layout.of(5, 1)))
        .isEmpty();
  }
}
