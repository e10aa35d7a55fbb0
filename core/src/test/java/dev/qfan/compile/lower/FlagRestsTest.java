package dev.qfan.compile.lower;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import dev.qfan.simulate.PostSelection;
import dev.qfan.simulate.Sampler;
import dev.qfan.simulate.noise.Noise;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import dev.qfan.verify.Checker;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlagRestsTest {
  private final Device line = RandomDevices.named("line:3");

  @Test
  void aFlagThatWaitsLongNoLongerSuffersFromDetuning() {
    Circuit late = flaggedBeforeWaiting(4000);

    Rewrite rested = FlagRests.run(late, line).orElseThrow();

    assertThat(Checker.check(List.of(rested), false).isProved()).isTrue();
    assertThat(Schedule.of(rested.after(), line).duration())
        .isEqualTo(Schedule.of(late, line).duration());
    assertThat(keptWithDrift(late)).isLessThan(0.8);
    assertThat(keptWithDrift(rested.after())).isGreaterThan(0.93);
  }

  @Test
  void aShortWaitIsLeftAlone() {
    assertThat(FlagRests.run(flaggedBeforeWaiting(200), line)).isEmpty();
  }

  private static Circuit flaggedBeforeWaiting(int nanoseconds) {
    return Settings.qasm(
        """
        bit[1] c; bit[1] qfan_flag0;
        sx $0; cz $0, $1; delay[%dns] $1; c[0] = measure $1;
        rz(pi) $0; sx $0; qfan_flag0[0] = measure $0;
        """
            .formatted(nanoseconds));
  }

  private double keptWithDrift(Circuit circuit) {
    return PostSelection.keptShare(
        Sampler.of(NoisyCircuit.of(circuit, Noise.of(line).withDrift(60)), null, "test")
            .counts(new ShotSource.Run(0, 0, 2000, 1, done -> {}), "test"),
        circuit.detectors());
  }
}
