package dev.qfan.compile.lift;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FreePhasesTest {
  @Test
  void blocksOnAFreshQubitAndBeforeMeasurementTakeTwoGates() {
    for (int seed = 0; seed < 10; seed++) {
      var random = new Random(seed);
      var builder = Circuit.builder(3);
      builder.addBits("c", 3);
      for (int low : new int[] {0, 1, 0, 1}) {
        for (int q = low; q < low + 2; q++) {
          builder.add(
              GateOp.u(random.nextDouble(3), random.nextDouble(6), random.nextDouble(6), q));
        }
        for (Gate gate : List.of(Gate.RXX, Gate.RYY, Gate.RZZ)) {
          builder.add(gate.by(random.nextDouble(0.2, 1.4), low, low + 1));
        }
      }
      for (int q = 0; q < 3; q++) {
        builder.add(Gate.H.on(q)).add(new Measure(q, q));
      }
      Circuit circuit = builder.build();

      Compiled compiled =
          Settings.compile(
              circuit, RandomDevices.named("line:3"), s -> s.family = Options.Family.SWAP);

      assertThat(compiled.metrics().twoQubitGates()).isEqualTo(1 + 2 + 3 + 2);
      assertThat(compiled.verdict().isProved()).isTrue();
      assertThat(
              Behaviour.distance(
                  circuit, compiled.circuit(), compiled.start(), compiled.end(), false))
          .isLessThan(1e-9);
    }
  }
}
