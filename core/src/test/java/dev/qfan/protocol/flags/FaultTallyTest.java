package dev.qfan.protocol.flags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.simulate.PostSelection;
import dev.qfan.testing.CheckedCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FaultTallyTest {
  private static final Terminals FROM_ZERO = new Terminals(new BitSet(), new BitSet());

  private final Device line =
      RandomDevices.uneven(RandomDevices.named("line:3"), new SplittableRandom(0));

  @Test
  void aSecondReadingCatchesAMisreadingAndCostsTwo() {
    Circuit twice =
        Settings.qasm(
            """
            bit[1] c; bit[1] qfan_check0;
            // qfan parity check: qfan_check0[0] c[0]
            c[0] = measure $0; qfan_check0[0] = measure $0;
            """);
    double misread = line.qubit(0).readout().flipFaults();

    FlagForecast flagForecast = FaultTally.of(twice, line, FROM_ZERO).flagForecast();

    assertThat(flagForecast.harmful()).isCloseTo(misread, within(1e-12));
    assertThat(flagForecast.unseen()).isCloseTo(misread * misread, within(1e-5));
    assertThat(flagForecast.discarded()).isCloseTo(2 * misread, within(1e-3));
  }

  @Test
  void flagsRaiseFalseAlarmsAtTheirRateForZero() {
    Circuit flags =
        Settings.qasm("bit[2] qfan_flag0; qfan_flag0[0] = measure $0; qfan_flag0[1] = measure $1;");

    double simulated =
        PostSelection.keptShare(
            CheckedCircuits.noisy(List.of(), flags, line, 100_000), flags.detectors());

    assertThat(FaultTally.of(flags, line, FROM_ZERO).flagForecast().kept())
        .isCloseTo(simulated, within(0.002));
  }

  @Test
  void aRotationThatNoResultDependsOnMakesNoFaultHarmful() {
    Circuit circuit = Settings.qasm("bit[1] c; sx $1; rz(0.3) $1; sx $1; c[0] = measure $0;");

    assertThat(FaultTally.of(circuit, line, FROM_ZERO).flagForecast().harmful())
        .isEqualTo(Metrics.of(circuit, line).budget().readout());
  }

  @Test
  void aCheckCoversTheTimeBetweenItsGates() {
    Circuit sandwich =
        Settings.qasm(
            """
            bit[1] qfan_flag0;
            sx $0; sx $1; cz $0, $1; cz $1, $2; cz $1, $2; cz $0, $1;
            sx $1; rz(pi) $0; sx $0; qfan_flag0[0] = measure $0;
            """);
    double gate = line.bestCoupler(0, 1).calibration().durationNs();

    List<Coverage.Span> covered =
        Coverage.of(sandwich, line, FROM_ZERO).stream()
            .filter(span -> span.qubit() > 0 && span.detectors().get(0))
            .toList();

    assertThat(covered).singleElement().matches(span -> span.qubit() == 1);
    assertThat(covered.get(0).end() - covered.get(0).start()).isCloseTo(3 * gate, within(1e-6));
  }
}
