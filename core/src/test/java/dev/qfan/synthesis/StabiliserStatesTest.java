package dev.qfan.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import dev.qfan.testing.RandomCircuits;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StabiliserStatesTest {
  @Test
  void makesTheSameStateInFewGates() {
    for (int seed = 0; seed < 200; seed++) {
      var random = new SplittableRandom(seed);
      int width = 1 + seed % 8;
      List<GateOp> gates =
          Stream.generate(() -> RandomCircuits.clifford(width, random)).limit(seed).toList();
      List<GateOp> fresh = StabiliserStates.prepare(gates, width, 3);
      assertThat(
              Exact.run(fresh, StateVector.zero(width))
                  .fidelity(Exact.run(gates, StateVector.zero(width))))
          .isCloseTo(1, within(1e-9));
      assertThat(Operations.entangling(fresh)).isLessThanOrEqualTo(width * width / 4);
    }
  }
}
