package dev.qfan.compile.lift;

import static dev.qfan.testing.PassText.assertGives;
import static dev.qfan.testing.PassText.fromAnyState;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CnotSwapsTest {
  @Test
  void threeAlternatingCnotsBecomeAChangeOfLayout() {
    var rewrite =
        CnotSwaps.respell(
            fromAnyState("cx q[0], q[1]; cx q[1], q[0]; cx q[0], q[1]; h q[0];", "heron"));
    assertGives(rewrite, "h q[1];");
    assertThat(rewrite.orElseThrow().finalLayout().places()).startsWith(1, 0);
  }

  @Test
  void aGateBetweenThemKeepsTheCnots() {
    String text = "cx q[0], q[1]; cx q[1], q[0]; t q[1]; cx q[0], q[1];";
    assertThat(CnotSwaps.respell(fromAnyState(text, "heron"))).isEmpty();
  }
}
