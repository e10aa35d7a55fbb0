package dev.qfan.format.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Register;
import dev.qfan.error.InputException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BraketResultsTest {
  @Test
  void probabilitiesAreReadWithTheFirstQubitOnTheLeft() {
    assertThat(
            read(
                "[0, 1]",
                "'measurementProbabilities': {'10': 0.75, '11': 0.25}, 'taskMetadata': {'shots': 4}"))
        .isEqualTo(Map.of("01", 3L, "11", 1L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
[1, 0]    | 'measurements': [[0, 1]]    | not clear which is bit 0
[0, 1, 2] | 'measurements': [[0, 1, 1]] | measured 3 qubits
[0, 1]    | 'measurements': [[0, 2]]    | not a 0 or 1
[0, 1]    | 'measurements': [[0]]       | not a 0 or 1
[0, 1]    | 'measurements': []          | no measurements
""")
  void aTaskThatCouldBeMisreadIsRefused(String qubits, String results, String problem) {
    assertThatThrownBy(() -> read(qubits, results))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(problem);
  }

  private static Map<String, Long> read(String qubits, String results) {
    String task = "{'measuredQubits': %s, %s}".formatted(qubits, results).replace('\'', '"');
    var layout = new BitLayout(List.of(new Register("c", 0, 2)), List.of());
    return new CountsReader(layout, Keys.AUTO, 0)
        .add(task, "task")
        .match(List.of("bell"))
        .counts()
        .get(0)
        .toMap();
  }
}
