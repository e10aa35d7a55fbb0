package dev.qfan.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamicRulesTest {
  private static final Device IBM = RandomDevices.named("line:3");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if (c[0]) { if (c[1]) x q[0]; }   | nested
          if (c[0]) reset q[0];             | reset inside
          if (c[0]) x q[1]; else c[2] = measure q[0]; | measurement or reset inside
          if (c == 5) x q[0];               | 32 bits
          """)
  void eachRuleIsIbmsAndNotQuantinuums(String body, String words) {
    List<Circuit> job = List.of(Settings.qasm("qubit[2] q; bit[33] c; c[0:1] = measure q;" + body));

    assertThat(DynamicRules.warnings(IBM, job)).singleElement().asString().contains(words);
    assertThat(DynamicRules.warnings(RandomDevices.named("h2"), job)).isEmpty();
  }

  @Test
  void aJobHoldsAboutIbmsPublishedNumberOfBroadcasts() {
    Circuit once =
        Settings.qasm("qubit[2] q; bit c; c = measure q[0]; if (c) x q[1]; if (c) z q[0];");

    assertThat(DynamicRules.warnings(IBM, Collections.nCopies(2300, once))).isEmpty();
    assertThat(DynamicRules.warnings(IBM, Collections.nCopies(2500, once)))
        .singleElement()
        .asString()
        .contains("2 jobs");
  }
}
