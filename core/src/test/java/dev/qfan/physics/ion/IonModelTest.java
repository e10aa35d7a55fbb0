package dev.qfan.physics.ion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.Model;
import dev.qfan.Results;
import dev.qfan.physics.ion.IonFanOut.Dephasing;
import dev.qfan.physics.ion.IonFanOut.Pulse;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference fidelities are from QuTiP 5.3.1's mesolve on all 4^n entries. */
class IonModelTest {
  @Test
  void theFourScenariosMatchQutip() {
    Results result = Model.named("ion").run().results();
    assertThat(result.column("fidelity", "simultaneous"))
        .containsExactly(
            numbers(
                """
                99.722 99.491 99.269 99.051 98.835 98.621 98.409
                99.821 99.652 99.486 99.321 99.157 98.993 98.831
                99.869 99.785 99.709 99.635 99.564 99.493 99.423
                99.969 99.947 99.927 99.907 99.888 99.869 99.850"""),
            within(6e-4));
    assertThat(result.column("fidelity", "serial"))
        .containsExactly(
            numbers(
                """
                99.722 99.382 99.044 98.708 98.374 98.041 97.709
                99.821 99.631 99.441 99.252 99.064 98.877 98.690
                99.869 99.676 99.483 99.291 99.099 98.907 98.716
                99.969 99.925 99.882 99.838 99.794 99.751 99.707"""),
            within(6e-4));
    assertThat(result.value("fidelity_n4_5pct_80ms")).isCloseTo(99.269, within(5e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1, PROGRAMMABLE, 0.99268", "3, 1, UNIFORM, 0.98826", "1, 3, PROGRAMMABLE, 0.99043",
    "7, 1, PROGRAMMABLE, 0.98400", "7, 1, UNIFORM, 0.97293", "1, 7, PROGRAMMABLE, 0.97699"
  })
  void singleSolvesMatchQutip(int targets, int rounds, Pulse pulse, double expected) {
    assertThat(new IonFanOut(targets, pulse, Dephasing.PER_ION).fidelity(rounds, 0.05, 1 / 800.0))
        .isCloseTo(expected, within(6e-6));
  }

  @Test
  void twentyIonsWithoutDephasingFollowTheClosedForm() {
    assertThat(new IonFanOut(19, Pulse.PROGRAMMABLE, Dephasing.PER_ION).fidelity(1, 0.08, 0))
        .isCloseTo(Math.pow(Math.cos(Math.PI * 0.08 / 4), 38), within(1e-10));
  }

  /** These references are first order in the dephasing rate. */
  @ParameterizedTest
  @CsvSource({"dephasing, collective, 99.361", "over_rotation_spread, uniform, 99.573"})
  void otherReadingsOfTheNoiseMatchPerturbationTheory(String key, String value, double expected) {
    Results result = Model.named("ion").with("ions", "4").with(key, value).run().results();
    assertThat(result.value("fidelity_n4_5pct_80ms")).isCloseTo(expected, within(3e-3));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }
}
