package dev.qfan.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PageTest {
  private final String page =
      FindingsHtml.of(
          Findings.builder("A run")
              .answer("entangled", "Entangled", true)
              .add(
                  Table.builder("rows", "Some rows")
                      .column("name", "Name")
                      .column("time", "Time", "µs")
                      .row("=1+1", -0.123456789)
                      .row("a,b", 2))
              .add(
                  Chart.of(
                      "outcomes",
                      "Outcomes",
                      Axis.categories("Outcome", List.of("0000000000", "1111111111")),
                      Axis.of("Share", ""),
                      Curve.bars("seen", 0.4, 0.6)))
              .build(),
          null,
          Provenance.QFAN.seed(7).device("fez", "2026-05-05").simulated());

  @Test
  void saysWhereItsFiguresComeFrom() {
    assertThat(page)
        .contains(
            "seed 7 · device fez · calibrated 2026-05-05 · the counts are simulated", "<b>yes</b>");
  }

  @Test
  void aTableDownloadsWithAllItsDigitsAndNoFormula() {
    assertThat(download("some-rows.csv"))
        .isEqualTo("\uFEFFName,Time (µs)\n'=1+1,-0.123456789\n\"a,b\",2\n");
  }

  @Test
  void aFigureDownloadsAsItIsShownWithItsOutcomesInFull() {
    assertThat(page).contains(download("outcomes.svg"));
    assertThat(download("outcomes.svg")).startsWith("<svg xmlns=").contains(">1111111111</text>");
  }

  @Test
  void namesTheVersionOfThePackages() throws IOException {
    assertThat(Files.readString(Path.of("../pom.xml")))
        .contains("qfan-parent</artifactId>\n  <version>" + Provenance.VERSION + "<");
    assertThat(Files.readString(Path.of("../pyproject.toml")))
        .contains("\nversion = \"" + Provenance.VERSION + '"');
  }

  private String download(String name) {
    String data =
        Pattern.compile("download=\"" + name + "\" href=\"[^,]*,([^\"]*)\"")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    return new String(Base64.getDecoder().decode(data), StandardCharsets.UTF_8);
  }
}
