package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerOptionTest {
  private final CircuitCompiler compiler = CircuitCompiler.forBackend(Backend.of("line:3"));

  @Test
  void readsEachKindOfValue() {
    Options options =
        compiler
            .set("goal", "Gates")
            .set("format", "qasm3_xor")
            .set("flags", "auto")
            .set("layout", "[2, 0]")
            .set("min_kept", "0.5")
            .set("effort", "3.0")
            .set("approximate", "True")
            .set("verify", "false")
            .options();
    assertThat(options.goal()).isEqualTo(Options.Goal.GATES);
    assertThat(options.tests()).isEqualTo(Options.Tests.PARITIES);
    assertThat(options.maxFlags()).isEqualTo(Options.ANY_FLAGS);
    assertThat(options.layout()).isEqualTo(Layout.of(2, 0));
    assertThat(options.minKept()).isEqualTo(0.5);
    assertThat(options.effort()).isEqualTo(3);
    assertThat(options.approximate()).isTrue();
    assertThat(options.verify()).isFalse();
    assertThat(Options.DEFAULT.verify()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "goal|speed|error, time or gates",
        "effort|1.5|1, 2 or 3",
        "effort|4|1, 2 or 3",
        "min_kept|NaN|0 to 1",
        "layout|1,,2|list of device qubits",
        "dd|yes|true or false",
        "gaol|time|no such option"
      })
  void refusesWithTheRemedy(String key, String value, String remedy) {
    assertThatThrownBy(() -> compiler.set(key, value))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }
}
