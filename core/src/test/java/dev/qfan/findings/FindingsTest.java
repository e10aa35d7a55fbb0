package dev.qfan.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;

class FindingsTest {
  private static final double[] SIZES = {2, 4};

  private static final Findings EXAMPLE =
      Findings.builder("GHZ")
          .add(
              Table.builder("sizes", "By size")
                  .column("n", "Qubits")
                  .column("time", "Time", "ns")
                  .row(2, 1 / 3.0)
                  .row(4, Double.NaN))
          .figure("fidelity", "Fidelity", 99.26912, 0.0123, "%")
          .figure("shots", "Shots", 1234567, "")
          .add(
              Chart.of(
                  "decay",
                  "Decay",
                  Axis.of("Qubits", ""),
                  Axis.log("Error", ""),
                  Curve.points("measured", SIZES, SIZES).withErrors(new double[] {0.1, 0.2})))
          .note("Simulated.")
          .build();

  @Test
  void textAlignsColumnsAndRoundsAllButCounts() {
    assertThat(FindingsText.of(EXAMPLE))
        .isEqualTo(
            """
            GHZ

            By size
              Qubits  Time (ns)
              2       0.33333
              4       -

              Fidelity  99.269 +- 0.012 %
              Shots     1234567

            Simulated.
            """);
  }

  @Test
  void jsonHoldsEachPartUnderItsName() {
    ObjectNode root = FindingsJson.of(EXAMPLE);

    assertThat(root.at("/figures/fidelity/value").doubleValue()).isEqualTo(99.26912);
    assertThat(root.at("/tables/sizes/rows").toString())
        .isEqualTo("[{\"n\":2,\"time\":0.3333333333},{\"n\":4,\"time\":null}]");
    assertThat(root.at("/charts/decay/curves/0/errors").toString()).isEqualTo("[0.1,0.2]");
  }

  @Test
  void aRepeatedNameIsRefused() {
    var twice = Findings.builder("").figure("a", "", 1, "").figure("a", "", 2, "");
    assertThatIllegalArgumentException().isThrownBy(twice::build);
  }
}
