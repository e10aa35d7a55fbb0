package dev.qfan.compile.lift;

import static dev.qfan.testing.PassText.assertReads;
import static dev.qfan.testing.PassText.fromAnyState;
import static dev.qfan.testing.PassText.fromZero;
import static dev.qfan.testing.PassText.proved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.Task;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GhzStatesTest {
  private static final String CHAIN = "h q[0]; cx q[0], q[1]; cx q[1], q[2]; cx q[2], q[3];";

  @Test
  void aChainOfCnotsOntoFreshQubitsBecomesAStar() {
    assertReads(
        proved(asStars(fromZero(CHAIN, "heron")), false),
        "h q[0]; cx q[0], q[1]; cx q[0], q[2]; cx q[0], q[3];");
  }

  @Test
  void onUnknownStatesAChainIsNoGhzState() {
    assertThat(asStars(fromAnyState(CHAIN, "heron"))).isEmpty();
  }

  private static Optional<Rewrite> asStars(Task task) {
    return GhzStates.asStars(task, new Commutation(task.circuit()));
  }
}
