package dev.qfan;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
  private static final Model ION = Model.named("ion").with("ions", "3");

  @Test
  void everyModelReadsItsOwnParameters() {
    for (String name : Model.names()) {
      Model model = Model.named(name);
      assertThat(model.withParameters(model.parameters()).parameters())
          .isEqualTo(model.parameters());
    }
  }

  @Test
  void aReportHoldsTheParametersThatRepeatIt(@TempDir Path folder) throws IOException {
    String report = ION.with("pulse", "uniform").run().toJson();
    Path file = folder.resolve("trap.json");
    Files.writeString(file, Json.parse(report, "report").get("parameters").toString(), UTF_16);
    assertThat(Model.named("ion").withParameters(file).run().toJson()).isEqualTo(report);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"format_version": 2}  | this qfan reads version 1
          {"model": "router"}    | are for the model "router"
          {"iones": [2]}         | there is no parameter iones
          {"ions": "two"}        | ions cannot be "two"
          {"ions": [2.5]}        | give a whole number
          {"ions": [1000]}       | give a value from 2 to 40
          {"ions": []}           | has 0 items
          {"pulse": "square"}    | use one of programmable, uniform
          [1, 2]                 | must be one JSON object
          """)
  void badParametersAreExplained(String json, String message) {
    assertThatThrownBy(() -> ION.withParameters(json).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void unknownNamesListTheKnownOnes() {
    assertThatThrownBy(() -> Model.named("ions")).hasMessageContaining("ion, cross-resonance");
    assertThatThrownBy(() -> ION.run("memory")).hasMessageContaining("use one of fidelity");
    assertThatThrownBy(() -> ION.run().results().value("x"))
        .hasMessageContaining("advantage_n3_5pct_80ms");
  }

  @Test
  void dataIsNeverSilentlyIgnored() {
    assertThatThrownBy(() -> ION.withData("a,b\n1,2\n").run())
        .hasMessageContaining("reads no data");
  }
}
