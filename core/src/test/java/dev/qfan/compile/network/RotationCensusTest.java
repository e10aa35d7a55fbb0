package dev.qfan.compile.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.testing.RandomRotations;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RotationCensusTest {
  @Test
  void laddersForLongStringsAreSpread() {
    var circuit =
        Circuit.builder(100).addAll(RandomRotations.gates(100, 5, new SplittableRandom(1)));

    RotationCensus census = RotationCensus.of(circuit.build());

    assertThat(census.suitsNetwork()).isTrue();
    assertThat(census.isSpread()).isTrue();
  }

  @Test
  void toffolisSuitANetworkButAreLocal() {
    var circuit = Circuit.builder(9);
    IntStream.range(0, 7).forEach(q -> circuit.add(Gate.X.on(q, q + 1, q + 2)));

    RotationCensus census = RotationCensus.of(circuit.build());

    assertThat(census.suitsNetwork()).isTrue();
    assertThat(census.isSpread()).isFalse();
  }

  @Test
  void aLatticeInCnotsAndAnAnsatzAreTurnedAway() {
    var lattice = Circuit.builder(80);
    var ansatz = Circuit.builder(80);
    for (int step = 0; step < 6 * 79; step++) {
      int q = step % 79;
      GateOp cnot = GateOp.cx(q, q + 1);
      lattice.add(cnot).add(Gate.RZ.by(0.3, q + 1)).add(cnot).add(Gate.RX.by(0.2, q));
      ansatz.add(cnot).add(Gate.RY.by(0.3, q)).add(Gate.RZ.by(0.2, q));
    }

    assertThat(RotationCensus.of(lattice.build()).suitsNetwork()).isFalse();
    assertThat(RotationCensus.of(ansatz.build()).suitsNetwork()).isFalse();
  }
}
