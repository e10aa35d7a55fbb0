package dev.qfan.compile.lift;

import static dev.qfan.testing.PassText.assertReads;
import static dev.qfan.testing.PassText.entangling;
import static dev.qfan.testing.PassText.fromAnyState;
import static dev.qfan.testing.PassText.fromZero;
import static dev.qfan.testing.PassText.proved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import org.junit.jupiter.api.Test;

class KnownTargetsTest {
  private static final String SWAP_TEST =
      "h q[0]; ry(0.3) q[1]; ry(1.1) q[2]; cswap q[0], q[1], q[2];";

  @Test
  void aControlledSwapOfKnownStatesTakesTwoCzs() {
    Circuit output = proved(KnownTargets.respell(fromZero(SWAP_TEST, "heron")), false);
    assertReads(entangling(output), "cz q[0], q[1]; cz q[0], q[2];");
  }

  @Test
  void unknownTargetsAreLeftAlone() {
    assertThat(KnownTargets.respell(fromAnyState(SWAP_TEST, "heron"))).isEmpty();
  }
}
