package dev.qfan.compile.lower;

import static dev.qfan.testing.PassText.circuit;
import static dev.qfan.testing.PassText.proved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Pulse;
import dev.qfan.device.GlobalGate;
import java.util.List;
import org.junit.jupiter.api.Test;

class GlobalPulsesTest {
  private static final Circuit STAR =
      circuit("rzz(0.5) q[0], q[1]; rzz(0.5) q[0], q[2]; rzz(0.5) q[0], q[3];");

  @Test
  void aProgrammablePulseRunsAStarAtOnce() {
    assertThat(pulses(true))
        .extracting(Pulse::gates)
        .containsExactly(STAR.ops().stream().map(GateOp.class::cast).toList());
  }

  @Test
  void uniformPulsesCoupleAllIonsAndThenUndoTheTargets() {
    assertThat(pulses(false)).extracting(Pulse::arity).containsExactly(4, 3);
  }

  private static List<Pulse> pulses(boolean programmable) {
    var gate = new GlobalGate(programmable, List.of(0.01, 0.01, 0.01, 0.01, 0.01), 1000);
    return proved(GlobalPulses.run(STAR, gate), true).ops().stream()
        .map(Pulse.class::cast)
        .toList();
  }
}
