package dev.qfan.physics.crossresonance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.Model;
import dev.qfan.Results;
import dev.qfan.error.InputException;
import dev.qfan.physics.crossresonance.EchoedGate.Tone;
import dev.qfan.physics.crossresonance.Tuner.Corrections;
import dev.qfan.physics.solver.Phase;
import dev.qfan.physics.study.ParameterTree;
import dev.qfan.physics.study.Parameters;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class CrossResonanceTest {
  private static final Model MODEL = Model.named("cross-resonance");
  private static final Parameters DEFAULTS = ParameterTree.defaults("cross-resonance").root();
  private static final DressedTransmons CHIP =
      new DressedTransmons(CoupledTransmons.read(DEFAULTS, 2));

  /** The references are from QuTiP 5.3.1: serial first, then simultaneous. */
  @Test
  void perfectWiringMatchesQutip() {
    Results result =
        MODEL
            .withParameters(
                """
                {"lines": {"phase_rad": [0], "crosstalk": [0]},
                 "calibration": {"phase_offsets": false, "cancellation_tones": false}}""")
            .run()
            .results();
    assertStart(result.column("tones", "amplitude_mhz"), 6e-3, 23.33, 27.12, 26.39, 30.17);
    assertStart(result.column("schemes", "coherent_without_z"), 2e-3, 99.905, 99.293);
    assertStart(result.column("schemes", "coherent"), 2e-3, 99.915, 99.918);
    assertStart(result.column("schemes", "noisy_without_z"), 2e-3, 99.026, 98.878);
    assertStart(result.column("schemes", "noisy"), 2e-3, 99.036, 99.499);
    assertThat(result.value("simultaneous_zeros")).isCloseTo(50.324, within(2e-3));
    assertThat(result.value("serial_ones")).isCloseTo(49.280, within(2e-3));
    assertThat(result.column("lines", "static_zz_mhz")[1]).isCloseTo(0.12045, within(1e-5));
  }

  @Test
  void calibrationFindsThePhasesOfTheLines() {
    EchoedGate tuned = tune(new Corrections(true, true), 60);
    assertThat(tuned.tones().stream().mapToDouble(Tone::phase).toArray())
        .containsExactly(new double[] {-0.4, 0.7}, within(0.07));
    assertThat(fidelity(tuned)).isGreaterThan(0.998);
    assertThat(fidelity(tune(new Corrections(false, false), 60))).isLessThan(0.95);
  }

  @Test
  void aPeakLimitLengthensTheGateAndHoldsInEverySample() {
    EchoedGate gate = tune(new Corrections(true, true), 35);
    var waveforms = new Waveforms(CHIP, gate, 0.00025);
    assertThat(gate.duration()).isGreaterThan(0.4);
    assertThat(
            Arrays.stream(waveforms.times())
                .map(t -> waveforms.control(t).norm())
                .max()
                .orElseThrow())
        .isBetween(33.0, 35.0);
  }

  @Test
  void theExportedSamplesHoldEachSidebandAtItsAmplitudeAndPhase() {
    var gate =
        new EchoedGate(
            1,
            0.03,
            List.of(new Tone(0, 20, 0.5, Complex.ZERO), new Tone(1, 10, -1, Complex.ZERO)));
    List<String> rows = new Waveforms(CHIP, gate, 0.0005).csv().lines().skip(1).toList();
    Complex sum = Complex.ZERO;
    for (String row : rows) {
      double[] cells = Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray();
      Complex sample = new Complex(cells[2], cells[3]).multiply(cells[1] == 1 ? 1 : -1);
      sum = sum.add(sample.multiply(Phase.ofTurns(100.18591 * cells[0] / 1000)));
    }
    assertThat(sum.norm() / rows.size()).isCloseTo(20 * 0.97, within(0.1));
    assertThat(sum.getArgument()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void aCommonFrequencyKeepsItsSpeedUnderThePeakLimitButNeedsExactFrequencies() {
    Results result =
        MODEL
            .with("scaling.frequency_mhz", "5000,4965")
            .with("scaling.scatter_mhz", "1")
            .with("pulse.peak_limit_mhz", "30")
            .run("scaling")
            .results();
    assertThat(result.value("common_speed_up")).isEqualTo(2);
    assertThat(result.value("separate_speed_up")).isLessThan(1.4);
    assertThat(result.value("common_fidelity")).isGreaterThan(99.5);
    assertThat(result.column("scatter", "fidelity")[0]).isLessThan(60);
  }

  @Test
  void aTargetOnTheControlsFrequencyIsRefused() {
    assertThatThrownBy(() -> MODEL.with("targets.frequency_mhz", "5100,4965").run().results())
        .isInstanceOf(InputException.class);
  }

  private static EchoedGate tune(Corrections corrections, double peakLimit) {
    return new Tuner(CHIP, DEFAULTS.section("pulse"), corrections)
        .tune(new int[] {0, 1}, peakLimit);
  }

  private static double fidelity(EchoedGate gate) {
    PulseSimulator.Ghz ghz = new PulseSimulator(CHIP).ghz(List.of(gate));
    return ghz.fidelity(ghz.phase());
  }

  private static void assertStart(double[] column, double tolerance, double... expected) {
    assertThat(Arrays.copyOf(column, expected.length)).containsExactly(expected, within(tolerance));
  }
}
