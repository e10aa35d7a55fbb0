package dev.qfan.compile.lift;

import static dev.qfan.circuit.GateOp.cx;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each lift must keep what a circuit does to any state. */
class RespellingTest {
  @Test
  void laddersInAnyBasisBecomeStars() {
    for (int seed = 0; seed < 30; seed++) {
      var random = new Random(seed);
      var circuit = Circuit.builder(6);
      for (int term = 0; term < 3; term++) {
        var order = new ArrayList<>(IntStream.range(0, 6).boxed().toList());
        Collections.shuffle(order, random);
        var gather = new ArrayList<GateOp>();
        for (int k = 0; k < 4; k++) {
          gather.add(cx(order.get(k), order.get(k + 1)));
          gather.add(
              List.of(Gate.H, Gate.SX, Gate.S, Gate.Y).get(random.nextInt(4)).on(order.get(k)));
        }
        circuit.addAll(gather).add(Gate.RZ.by(random.nextDouble(), order.get(4)));
        circuit.add(Gate.S.on(order.get(5))).add(Gate.H.on(order.get(5)));
        circuit.addAll(Operations.inverse(gather));
      }

      assertSameAction(PauliGadgets.respell(circuit.build()).orElseThrow());
    }
  }

  @Test
  void aLadderThatStaysIsNoGadget() {
    var circuit = Circuit.builder(6);
    IntStream.range(0, 5).forEach(q -> circuit.add(cx(q, q + 1)));

    assertThat(PauliGadgets.respell(circuit.add(Gate.T.on(5)).build())).isEmpty();
  }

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
