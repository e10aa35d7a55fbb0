package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.error.InputException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "T1 (µs),note\n0.25,a",
        "sep=;\nT1 (µs);note\n0,25;a",
        "My run\n\nT1 (us)\tnote\n25 %\ta"
      })
  void aColumnIsFoundByItsHeadingHoweverTheTableWasSaved(String text) {
    Sheet sheet = Sheet.parse(text, "table");
    List<Sheet.Row> rows = sheet.fromHeadings("t1us");
    assertThat(rows).hasSize(2);
    assertThat(sheet.number(rows.get(1).cell(rows.get(0).column("t1us")), rows.get(1)))
        .isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource({"1.024, could mean two things", "12 us, is not a number"})
  void aDoubtfulNumberIsRefusedWithItsLine(String cell, String problem) {
    Sheet sheet = Sheet.parse("a;b\n" + cell + ";1", "table");
    assertThatThrownBy(() -> sheet.number(cell, sheet.rows().get(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("table:2", problem);
  }
}
