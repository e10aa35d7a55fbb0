package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void textCannotBecomeAFormulaAndNumbersStayNumbers() {
    assertThat(Csv.of(List.of(List.of("=1+1", -2, "a,b", Double.NaN, "@x"))))
        .isEqualTo("'=1+1,-2,\"a,b\",,'@x\n");
  }
}
