package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.simulate.noise.UnechoedWaits;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RealisticNoiseTest {
  private static final int SHOTS = 40_000;
  private static final String RAMSEY = "sx $0; delay[8us] $0; sx $0; c[0] = measure $0;";

  /** Returns two qubits that are perfect but for what is given. */
  private static Backend pair(String qubit, String coupler) {
    String perfect =
        "{\"sx_error\": 0, \"sx_ns\": 0.001, \"x_error\": 0, \"x_ns\": 0.001, \"readout_ns\": 2000, "
            + qubit
            + "}";
    return Backend.parse(
        "{\"format_version\": 1, \"name\": \"pair\", \"dt_ns\": 1, \"qubits\": [%s, %s], \"couplers\": [{\"qubits\": [0, 1], \"error\": 0, \"ns\": 500, %s}]}"
            .formatted(perfect, perfect, coupler),
        "pair.json");
  }

  private static Backend coherent(String qubit, String coupler) {
    return pair("\"t1_us\": 1e9, \"t2_us\": 1e9, \"readout_error\": 0" + qubit, coupler);
  }

  private static Program program(String body) {
    return Program.parse("OPENQASM 3; include \"stdgates.inc\"; bit[2] c; " + body, "test");
  }

  private static double share(Simulator simulator, String body, String outcome) {
    Map<String, Long> counts = simulator.shots(SHOTS).run(program(body)).counts();
    return counts.getOrDefault(outcome, 0L) / (double) SHOTS;
  }

  private static Simulator realistic(Backend backend, Engine engine) {
    return Simulator.forBackend(backend).realistic(true).engine(engine).threads(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"FRAMES", "STATE_VECTOR"})
  void oneReadingKeepsItsCalibratedErrorsAndTwoAreCorrelated(Engine engine) {
    Simulator simulator =
        realistic(
                pair(
                    "\"t1_us\": 10, \"t2_us\": 10, \"readout_error\": 0.12, \"read_0_given_1\": 0.16, \"read_1_given_0\": 0.08",
                    "\"gate\": \"cz\""),
                engine)
            .driftKhz(0);
    assertThat(share(simulator, "c[0] = measure $0;", "01")).isCloseTo(0.08, within(0.005));
    assertThat(share(simulator, "x $0; c[0] = measure $0;", "00")).isCloseTo(0.16, within(0.006));

    // 4% start wrong, which leaves misreads of 4.7% and 12.7%, the latter with early decay.
    String twice = "c[0] = measure $0; c[1] = measure $0;";
    assertThat(share(simulator, twice, "11")).isGreaterThan(3 * 0.08 * 0.08);
    double survives = 0.96 * Math.exp(-0.2);
    double secondIsOne = survives * (1 - 0.127) + (1 - survives) * 0.047;
    for (String ending : new String[] {"", "x $0;"}) {
      String body = "x $0; " + twice + ending;
      assertThat(share(simulator, body, "11") + share(simulator, body, "10"))
          .isCloseTo(secondIsOne, within(0.008));
    }
  }

  @Test
  void anUnechoedWaitDephasesAsTheEstimateSays() {
    Backend backend = coherent("", "\"gate\": \"cz\"");
    double spread = 2 * Math.PI * 15e3 * 8e-6;
    double right = (1 + Math.exp(-spread * spread / 2)) / 2;
    assertThat(share(realistic(backend, Engine.FRAMES), RAMSEY, "01"))
        .isCloseTo(right, within(0.006));
    assertThat(share(realistic(backend, Engine.FRAMES).driftKhz(0), RAMSEY, "01")).isEqualTo(1);
    assertThat(UnechoedWaits.faults(program(RAMSEY).circuit(), backend.device()))
        .isCloseTo(-Math.log(right), within(1e-6));
    for (String harmless :
        new String[] {
          "sx $0; delay[4us] $0; x $0; delay[4us] $0; sx $0;", "x $0; delay[8us] $0; sx $0;"
        }) {
      assertThat(
              UnechoedWaits.faults(
                  program(harmless + "c[0] = measure $0;").circuit(), backend.device()))
          .isCloseTo(0, within(1e-9));
    }
  }

  @Test
  void aGateIsNotChargedForItsOwnZzTwice() {
    Simulator simulator =
        realistic(coherent("", "\"gate\": \"cz\""), Engine.STATE_VECTOR).driftKhz(0).zzKhz(250);
    String gates = "x $1; sx $0; cz $0, $1; cz $0, $1; %s sx $0; c[0] = measure $0;";
    assertThat(share(simulator, gates.formatted(""), "01")).isEqualTo(1);
    assertThat(share(simulator, gates.formatted("delay[1us] $0;"), "01"))
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void aCrossResonanceGateDecouplesItsQubits() {
    Simulator simulator =
        realistic(coherent(", \"detuning_khz\": 250", "\"gate\": \"cx\""), Engine.STATE_VECTOR)
            .zzKhz(0);
    String gates = "sx $0; cx $0, $1; cx $0, $1; %s sx $0; c[0] = measure $0;";
    assertThat(share(simulator, gates.formatted(""), "01")).isEqualTo(1);
    assertThat(share(simulator, gates.formatted("delay[2us] $0;"), "00")).isEqualTo(1);
  }

  @Test
  void takesEachFigureThatTheDeviceFileGives() {
    Simulator detuned =
        realistic(coherent(", \"detuning_khz\": 62.5", "\"gate\": \"cz\""), Engine.STATE_VECTOR);
    assertThat(share(detuned, RAMSEY, "00")).isEqualTo(1);
    Simulator coupled =
        realistic(
            coherent(", \"drift_khz\": 0", "\"gate\": \"cz\", \"zz_khz\": -62.5"), Engine.FRAMES);
    assertThat(share(coupled, RAMSEY, "01")).isEqualTo(1);
    assertThat(share(coupled, "x $1; barrier $0, $1;" + RAMSEY, "00")).isEqualTo(1);
    Simulator leaky =
        realistic(
            coherent(
                ", \"preparation_error\": 0.2, \"readout_relaxation\": 0.5", "\"gate\": \"cz\""),
            Engine.FRAMES);
    assertThat(share(leaky, "c[0] = measure $0; c[1] = measure $0;", "11"))
        .isCloseTo(0.1, within(0.006));
  }

  @Test
  void needsADevice() {
    assertThatThrownBy(() -> Simulator.ideal().realistic(true)).hasMessageContaining("--device");
  }
}
