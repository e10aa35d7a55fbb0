package dev.qfan.compile.lift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import org.junit.jupiter.api.Test;

/** Each lift must keep what a circuit does to any state. */
class RespellingTest {
  @Test
  void copiesOfAControlAreReturnedToZero() {
    var builder = Circuit.builder(9).add(Gate.H.on(0));
    for (int pair = 1; pair < 9; pair += 2) {
      builder.add(Gate.SWAP.on(0, pair, pair + 1)).add(Gate.RY.by(pair, 0, pair));
    }
    Circuit circuit = builder.add(Gate.H.on(0)).build();

    Rewrite spread = ControlCopies.spread(circuit, new Commutation(circuit), 2, 3).orElseThrow();

    assertThat(spread.after().qubitCount()).isEqualTo(12);
    assertSameAction(spread);
  }

  static void assertSameAction(Rewrite rewrite) {
    StateVector input = StateVector.random(rewrite.before().qubitCount(), 1);
    int width = rewrite.after().qubitCount();
    StateVector got =
        Exact.run(rewrite.after().ops(), input.spread(width, rewrite.initial().places()));
    StateVector wanted =
        Exact.run(rewrite.before().ops(), input).spread(width, rewrite.finalLayout().places());
    assertThat(got.fidelity(wanted)).isCloseTo(1, within(1e-10));
  }
}
