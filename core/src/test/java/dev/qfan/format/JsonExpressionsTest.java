package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Circuit;
import dev.qfan.format.classical.ClassicalMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonExpressionsTest {
  @ParameterizedTest
  @CsvSource({
    "and, 6, 3, 2",
    "or, 6, 3, 7",
    "xor, 6, 3, 5",
    "add, 14, 3, 1",
    "multiply, 6, 3, 2",
    "divide, 7, 2, 3",
    "less, 6, 3, 0",
    "equal, 6, 3, 0",
    "subtract, 3, 6, 13",
    "shift_left, 3, 1, 6",
    "shift_right, 6, 1, 3",
    "less, 3, 6, 1",
    "equal, 3, 3, 1"
  })
  void arithmeticWrapsRoundInFourBits(String operator, int left, int right, int result) {
    String node = "{'op': '%s', 'of': [{'value': %s, 'width': 4}, {'value': %s, 'width': 4}]}";
    assertThat(value(node.formatted(operator, left, right))).isEqualTo(result);
  }

  @Test
  void anOperatorWithTooFewOperandsIsRefused() {
    assertThatThrownBy(() -> value("{'op': 'add', 'of': [{'value': 6, 'width': 4}]}"))
        .hasMessageContaining("two operands or more");
  }

  private static int value(String text) {
    var node = new Fields(Json.parse(text.replace('\'', '"'), "test"), "test");
    return new JsonExpressions(new ClassicalMemory(Circuit.builder(1)), 0)
        .value(node)
        .constant()
        .orElseThrow()
        .intValue();
  }
}
