package dev.qfan.physics.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qfan.Model;
import dev.qfan.ModelResult;
import dev.qfan.Results;
import dev.qfan.physics.study.ParameterTree;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference values were computed independently, with QuTiP. */
class RouterTest {
  private static final Model ROUTER = Model.named("router");

  private static Results run(Model model, String study) {
    return model.run(study).results();
  }

  @Test
  void theSpectrumMatchesQutip() {
    Results rotating = run(ROUTER, "spectrum");
    assertThat(rotating.column("zz", "model_mhz"))
        .containsExactly(
            new double[] {-5.3734, -0.14389, -0.55973, -1.1046, -1.3099, -0.57986}, within(1e-4));
    assertThat(rotating.column("blocking", "time_ns"))
        .containsExactly(
            new double[] {359.27, 378.96, 341.37, 403.81, 160.67, 202.82, 161.80, 128.91},
            within(0.01));
    Results full = run(ROUTER.with("spectrum.rotating_wave", "false"), "spectrum");
    assertThat(full.column("zz", "model_mhz"))
        .containsExactly(
            new double[] {-5.4069, -0.13248, -0.50468, -1.1298, -1.3251, -0.54123}, within(1e-4));
    assertThat(full.column("bare", "frequency_mhz"))
        .containsExactly(new double[] {4105.428, 3457.454, 4758.820, 4377.337}, within(2e-3));
  }

  @Test
  void theStarkShiftMatchesAFloquetDiagonalisation() {
    Spectrum spectrum = Spectrum.of(ParameterTree.defaults("router").root(), 7);
    double[][] wanted = {{120.10, 5884.5, 4.7944}, {256.67, 5131.1, 6.6456}};
    for (int which = 0; which < 2; which++) {
      var floquet = new Floquet(spectrum, which);
      double open =
          floquet
              .resonance(
                  spectrum.swapState(which, which, false),
                  spectrum.swapState(which, which, true),
                  wanted[which][0])
              .frequency();
      double blocked =
          floquet
              .seenFrom(
                  open,
                  spectrum.swapState(which, 1 - which, false),
                  spectrum.swapState(which, 1 - which, true),
                  wanted[which][0])
              .frequency();
      assertThat(open).isCloseTo(wanted[which][1], within(0.1));
      assertThat(Math.abs(open - blocked)).isCloseTo(wanted[which][2], within(0.02));
    }
  }

  @Test
  void routingErrorsMatchQutip() {
    Results base = run(ROUTER, "protocol");
    assertThat(
            Stream.of(
                    "mean_error",
                    "error_crci",
                    "error_qrqi",
                    "erased_error",
                    "discarded",
                    "virtual_z_output2")
                .mapToDouble(base::value)
                .toArray())
        .containsExactly(
            new double[] {1.6460, 1.3801, 1.9195, 1.1273, 0.52487, -0.31513}, within(1e-4));
    Results full =
        run(
            ROUTER.withParameters(
                "{\"protocol\": {\"dephasing\": \"correlated\", \"before_ns\": 40, \"ef_pulse_ns\": 120, \"after_ns\": 13}}"),
            "protocol");
    assertThat(full.value("mean_error")).isCloseTo(2.7143, within(1e-4));
    assertThat(full.value("erased_error")).isCloseTo(2.0900, within(1e-4));
    assertThat(run(ROUTER, "budget").value("sum"))
        .isCloseTo(base.value("mean_error"), withinPercentage(2));
    assertThat(run(ROUTER, "amplification").value("mean_error"))
        .isCloseTo(base.value("mean_error"), withinPercentage(5));
  }

  @Test
  void blockingFollowsFromTheZzShifts() {
    Model switchAndInputAlone =
        ROUTER
            .with("zz_mhz.switch_output1", "0")
            .with("zz_mhz.switch_output2", "0")
            .with("output1.ef.extra_zz_mhz", "0")
            .with("output2.ef.extra_zz_mhz", "0");
    Results detuned = run(switchAndInputAlone, "protocol");
    assertThat(detuned.value("mean_error")).isCloseTo(2.5000, within(1e-3));
    assertThat(detuned.notes()).anyMatch(note -> note.contains("3.6%") && note.contains("359.3"));
    assertThat(run(ROUTER, "protocol").notes()).noneMatch(note -> note.contains("zz_mhz"));

    Model without = ROUTER.with("zz_mhz.switch_input", "0");
    assertThat(run(without, "protocol").value("mean_error")).isGreaterThan(15);
    assertThat(run(without, "amplification").notes()).anyMatch(note -> note.contains("zz_mhz"));
    assertThat(run(without, "budget").value("sum")).isGreaterThan(15);
    assertThatThrownBy(() -> run(without, "memory")).hasMessageContaining("zz_mhz");
  }

  @ParameterizedTest
  @CsvSource({"0.9, -1.5", "1.06, 0.4", "1.1, 1.8"})
  void calibrationFindsWhatItWasNotTold(String gain, String offset) {
    Results found =
        run(
            ROUTER.with("lab.hidden_gain", gain).with("lab.hidden_offset_mhz", offset),
            "calibration");
    for (int output = 1; output <= 2; output++) {
      assertThat(found.value("gain_" + output)).isCloseTo(Double.parseDouble(gain), within(0.004));
      assertThat(found.value("offset_" + output))
          .isCloseTo(Double.parseDouble(offset), within(0.03));
      assertThat(found.value("missed_" + output) + found.value("leaked_" + output))
          .isLessThan(2e-3);
    }
  }

  @Test
  void optimisedPulsesBeatPlainOnesAndCanBeTuned() {
    Results pulses = run(ROUTER, "pulses");
    for (int q = 0; q < 4; q++) {
      assertThat(pulses.column("pulses", "robust")[q])
          .isLessThan(pulses.column("pulses", "plain")[q] / 2);
      assertThat(pulses.column("pulses", "offset_mhz")[q]).isCloseTo(0.4, within(0.02));
      assertThat(pulses.column("pulses", "gain")[q]).isCloseTo(1.06, within(0.02));
      assertThat(pulses.column("pulses", "tuned")[q])
          .isLessThan(pulses.column("pulses", "untuned")[q] / 4)
          .isLessThan(1.4 * pulses.column("pulses", "robust")[q] + 2e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 92", "2, 5"})
  void benchmarkingRecoversTheInjectedErrorsAlsoFromAFile(String output, String inputT1) {
    Model model =
        ROUTER
            .with("benchmark.output", output)
            .with("input.t1_us", inputT1)
            .with("input.t2_us", "9");
    ModelResult simulated = model.run("benchmark");
    Results read =
        run(
            model.withData("Cooldown 3\r\n\r\n" + simulated.export().replace(',', ';')),
            "benchmark");
    for (String name : List.of("swap_leakage", "swap_error")) {
      assertThat(simulated.results().value(name))
          .isCloseTo(
              simulated.results().value("true_" + name), within(4 * read.error(name) + 0.05));
    }
    assertThat(read.value("swap_error")).isEqualTo(simulated.results().value("swap_error"));
  }

  @Test
  void aLabsCountsAreReadAsSpreadsheetsWriteThemOrRefused() {
    Function<String, LabCounts> read =
        rows -> new LabCounts(List.of("depth"), 2, "lab").read("depth,outcome,count\n" + rows);
    assertThat(read.apply("1,01,1.887E+03\n1.0,10,13.0").shots("1")).isEqualTo(1900);
    for (String row : List.of("1,01,1.887", "1,01,1,887", "1,01,1.8875E+03", "1,#N/A,7")) {
      assertThatThrownBy(() -> read.apply(row)).hasMessageContaining("lab:2");
    }
    assertThatThrownBy(read.apply("#N/A,01,7")::checkAllUsed).hasMessageContaining("lab:2");
  }

  @Test
  void tomographyRecoversTheInjectedErrorOnlyWithTheCorrection() {
    Model model =
        ROUTER
            .with("tomography.qubits", "inputs")
            .with("tomography.depolarizing", "0.08")
            .with("lab.shots", "50000");
    ModelResult simulated = model.run("tomography");
    assertThat(simulated.results().value("fidelity")).isCloseTo(94, within(0.4));
    assertThat(simulated.results().value("uncorrected_fidelity")).isLessThan(93);
    assertThat(run(model.withData(simulated.export()), "tomography").value("fidelity"))
        .isEqualTo(simulated.results().value("fidelity"));
    assertThatThrownBy(
            () ->
                model
                    .withData(simulated.export().replaceFirst("calibration", "calibraton"))
                    .run("tomography"))
        .hasMessageContainingAll("data:2", "no setting calibraton");
  }

  @Test
  void aPerfectMemoryFailsOnlyByAlwaysOnZz() {
    String perfect = "\"t1_us\": 1e12, \"t2_us\": 1e12";
    Model model =
        ROUTER
            .withParameters(
                "{\"switch\": {@}, \"input\": {@}, \"output1\": {@, \"ef\": {@}}, \"output2\": {@, \"ef\": {@}}}"
                    .replace("@", perfect))
            .with("memory.address_bits", "1,12")
            .with("memory.samples", "10");
    assertThat(run(model, "memory").column("queries", "tunable"))
        .containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(run(model, "memory").column("queries", "always_on")[1]).isLessThan(0.01);
    // If only the switch decays, the branch in which it is excited keeps the root of its
    // population.
    double held = 2 * (0.560 + 0.134);
    assertThat(
            run(model.with("switch.t1_us", "2").with("switch.t2_us", "4"), "memory")
                .column("queries", "tunable")[0])
        .isCloseTo(Math.pow((1 + Math.exp(-held / 4)) / 2, 2), within(1e-5));
  }
}
