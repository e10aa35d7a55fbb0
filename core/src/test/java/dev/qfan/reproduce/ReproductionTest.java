package dev.qfan.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReproductionTest {
  @ParameterizedTest
  @ValueSource(strings = {"001-table1", "001-table2", "002-fanout", "003-tables"})
  void theseClaimsHold(String claim) {
    assertThat(Reproduction.run(claim, null, share -> {}).summary())
        .contains("agrees")
        .doesNotContain("differs");
  }

  @Test
  void verdictsFollowTheNumbers() {
    var ledger = new Ledger("claim");
    IntStream.rangeClosed(1, 3).forEach(ours -> ledger.cost("depth", 2, ours, "a reason"));
    ledger.near("value", 1, Double.NaN, 1);
    assertThat(ledger.rows)
        .extracting(Ledger.Row::verdict)
        .containsExactly("better", "agrees", "differs: a reason", "differs");
  }
}
