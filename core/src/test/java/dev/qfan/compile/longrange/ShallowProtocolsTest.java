package dev.qfan.compile.longrange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShallowProtocolsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | for int i in [1:%s] cx q[0], q[i];
          true  | for int i in [1:%s] cx q[i - 1], q[i];
          false | h q[0]; for int i in [1:%s] cx q[0], q[i];
          """)
  void theMeasuredProtocolsHaveConstantDepthOnATrapWithFeedForward(boolean anyInput, String body) {
    Circuit small = Settings.qasm("qubit[5] q;" + body.formatted(4));
    Compiled few = measured(small, anyInput, "h2");
    Compiled many = measured(Settings.qasm("qubit[25] q;" + body.formatted(24)), anyInput, "h2");

    assertThat(many.verdict().isProved()).isTrue();
    assertThat(many.metrics().twoQubitDepth()).isLessThanOrEqualTo(4);
    BitSet used = Operations.activeQubits(many.circuit().ops());
    assertThat(used.length()).as("no gaps").isEqualTo(used.cardinality());
    assertThat(Behaviour.distance(small, few.circuit(), few.start(), few.end(), anyInput))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cx q[0], q[i];", "cx q[i - 1], q[i];"})
  void withoutFeedForwardTheDepthIsLogarithmic(String gate) {
    Circuit circuit = Settings.qasm("qubit[23] q; for int i in [1:22] " + gate);

    Compiled result =
        Settings.compile(
            circuit,
            RandomDevices.named("ion:23"),
            s -> {
              s.goal = Options.Goal.TIME;
              s.anyInput = true;
            });

    assertThat(result.verdict().isProved()).isTrue();
    assertThat(result.metrics().twoQubitDepth()).isLessThanOrEqualTo(9);
  }

  @Test
  void onALatticeALadderIsSpacedAlongALine() {
    Circuit circuit = Settings.qasm("qubit[40] q; for int i in [1:39] cx q[i - 1], q[i];");

    Compiled result = measured(circuit, true, "heron");

    assertThat(result.verdict().isProved()).isTrue();
    assertThat(result.metrics().twoQubitDepth()).isEqualTo(2);
  }

  private static Compiled measured(Circuit circuit, boolean anyInput, String device) {
    return Settings.compile(
        circuit,
        RandomDevices.named(device),
        s -> {
          s.family = Options.Family.MEASURED;
          s.tests = Options.Tests.PARITIES;
          s.anyInput = anyInput;
        });
  }
}
