package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.PauliSum;
import dev.qfan.error.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PauliSumJsonTest {
  @Test
  void qubitZeroIsOnTheRightAndEqualStringsAddUp() {
    PauliSum sum = read("[['ZX', 1], ['II', 3], ['ZX', 0.5], ['YY', 0]]");
    assertThat(sum)
        .isEqualTo(new PauliSum(2, 3, List.of(new PauliSum.Summand(PauliString.parse("XZ"), 1.5))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
{}                | no Pauli terms
{'ZA': 1}         | is not a Pauli string
{'ZZ': 1, 'X': 1} | but the first has 2
{'ZZ': '1j'}      | not a finite real number
[['ZZ', 1], 'XX'] | entry 1
""")
  void whatIsNoHamiltonianIsRefused(String text, String problem) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(problem);
  }

  private static PauliSum read(String text) {
    return PauliSumJson.read(Json.parse(text.replace('\'', '"'), "sum"), "sum");
  }
}
