package dev.qfan.compile.lift;

import static dev.qfan.testing.PassText.entangling;
import static dev.qfan.testing.PassText.fromAnyState;
import static dev.qfan.testing.PassText.proved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.compile.Steps;
import dev.qfan.compile.simplify.Cancellation;
import org.junit.jupiter.api.Test;

class ToffoliPairsTest {
  private static final String TOFFOLI = "ccx q[0], q[1], q[2];";

  @Test
  void aToffoliAndItsUncomputationTakeThreeCnotsEach() {
    var steps =
        new Steps(
            proved(
                ToffoliPairs.respell(fromAnyState(TOFFOLI + "cx q[2], q[3];" + TOFFOLI, "heron")),
                true));
    Cancellation.repeat(steps);
    assertThat(entangling(steps.circuit()).ops())
        .hasSize(3 + 1 + 3)
        .allMatch(op -> op.arity() == 2);
  }

  @Test
  void aChangedControlPartsThePair() {
    assertThat(ToffoliPairs.respell(fromAnyState(TOFFOLI + "h q[0];" + TOFFOLI, "heron")))
        .isEmpty();
  }
}
