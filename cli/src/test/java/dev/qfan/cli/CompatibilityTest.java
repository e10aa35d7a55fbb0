package dev.qfan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.qfan.Backend;
import dev.qfan.Estimation;
import dev.qfan.Program;
import dev.qfan.Verification;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The commands of each release still work, and the files that it wrote still open. */
@ParameterizedClass
@MethodSource("releases")
class CompatibilityTest {
  private final Path release;
  private final Path stored;

  @TempDir Path folder;

  CompatibilityTest(Path release) {
    this.release = release;
    stored = release.resolve("files");
  }

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("../compatibility"))) {
      return folders.filter(each -> Files.isDirectory(each.resolve("files"))).sorted().toList();
    }
  }

  @Test
  void everyOptionIsStillThereAndTakesAValueIfItDid() throws IOException {
    Map<String, CommandLine> commands = Main.commandLine("").getSubcommands();
    var options = new ArrayList<String>();
    commands.forEach(
        (command, line) -> {
          for (OptionSpec option : line.getCommandSpec().options()) {
            String value = option.arity().min() > 0 ? "=" : "";
            Stream.of(option.names()).forEach(name -> options.add(command + " " + name + value));
          }
        });
    assertThat(options).containsAll(Files.readAllLines(release.resolve("options.txt")));
  }

  @Test
  void theSameCommandsWriteEveryFileAndFieldThatTheyDid() throws IOException {
    for (String input : List.of("circuit.qasm", "ghz.qasm", "sweep.json")) {
      Files.copy(stored.resolve(input), folder.resolve(input));
    }
    for (String line : Files.readAllLines(stored.resolve("commands.txt"))) {
      String[] parts = line.split(" > ", 2);
      String printed = qfan(parts[0]);
      if (parts.length == 2) {
        Files.writeString(folder.resolve(parts[1]), printed);
      }
    }
    Files.writeString(
        folder.resolve("circuit.json"), Program.read(folder.resolve("circuit.qasm")).toJson());
    for (Path file : filesIn(stored)) {
      String name = stored.relativize(file).toString();
      // The keys of counts are outcomes, and a task's name is a hash.
      if (name.endsWith(".json") && !name.matches(".*(counts|tasks).*")) {
        assertThat(fields(json(folder.resolve(name)))).as(name).containsAll(fields(json(file)));
      }
    }
  }

  @Test
  void devicesGiveTheBudgetsThatTheyGave() throws IOException {
    for (String[] names :
        new String[][] {
          {"device.json", "compiled.qasm", "compile-report.json"},
          {"device.json", "flagged.qasm", "flagged-report.json"},
          {"ions.json", "pulsed.qasm", "pulsed-report.json"}
        }) {
      Backend opened = Backend.of(stored.resolve(names[0]).toString());
      JsonNode metrics = json(stored.resolve(names[2])).path("metrics");
      for (Backend backend : List.of(opened, Backend.parse(opened.toJson(), "saved again"))) {
        Estimation.Cost cost =
            Estimation.of(backend, List.of(Program.read(stored.resolve(names[1])))).costs().get(0);
        assertThat(cost.errorBudget())
            .as(names[1])
            .isCloseTo(metrics.path("error_budget").asDouble(), within(1e-9));
        assertThat(cost.durationNs())
            .as(names[1])
            .isCloseTo(metrics.path("duration_ns").asDouble(), within(1e-6));
      }
    }
  }

  @Test
  void aCompileReportStillLaysOutItsCircuit() throws IOException {
    copyStored();
    assertThat(qfan("verify ./circuit.qasm ./compiled.qasm --report ./compile-report.json"))
        .startsWith("equal");
  }

  @Test
  void anExperimentAndItsCountsGiveTheSameFigures() throws IOException {
    copyStored();
    qfan("analyze ./experiment ./experiment-counts.json --report ./again.json");
    JsonNode before = json(stored.resolve("analyze-report.json")).path("figures");
    JsonNode after = json(folder.resolve("again.json")).path("figures");
    for (String name : List.of("population", "coherence", "fidelity", "kept")) {
      // An estimator may have been corrected, but only by a part of its error bar.
      assertThat(after.get(name).get("value").asDouble())
          .as(name)
          .isCloseTo(
              before.get(name).get("value").asDouble(),
              within(before.get(name).get("error").asDouble() / 2));
    }
    qfan("simulate ./experiment --shots 50 -o ./ideal.json");
    qfan("analyze ./experiment ./ideal.json --report ./again.json");
    assertThat(json(folder.resolve("again.json")).at("/figures/population/value").asDouble())
        .isEqualTo(1);
  }

  @Test
  void modelParametersGiveTheSameFigures() throws IOException {
    copyStored();
    qfan("model ion --parameters ./parameters.json --report ./again.json");
    JsonNode after = json(folder.resolve("again.json")).path("figures");
    for (var figure : json(stored.resolve("model-report.json")).path("figures").properties()) {
      assertThat(after.get(figure.getKey()).get("value").asDouble())
          .isCloseTo(figure.getValue().get("value").asDouble(), within(1e-6));
    }
  }

  @Test
  void aSweepResumesFromItsStoredTasks() throws IOException {
    copyStored();
    Files.delete(folder.resolve("sweep/results.csv"));
    qfan("sweep ./sweep.json -o ./sweep");
    assertThat(filesIn(folder.resolve("sweep/tasks")))
        .hasSameSizeAs(filesIn(stored.resolve("sweep/tasks")));
    for (String name : List.of("results.csv", "counts_1.json", "counts_2.json")) {
      assertThat(folder.resolve("sweep").resolve(name))
          .hasSameTextualContentAs(stored.resolve("sweep").resolve(name));
    }
  }

  @Test
  void circuitJsonIsStillTheCircuitThatItWas() throws IOException {
    Program opened = Program.fromJson(Files.readString(stored.resolve("circuit.json")), "stored");
    Program source = Program.read(stored.resolve("circuit.qasm"));
    assertThat(Verification.of(source, opened, true).isEqual()).isTrue();
    assertThat(new ObjectMapper().readTree(opened.toJson()))
        .isEqualTo(json(stored.resolve("circuit.json")));
  }

  /** Runs a command line whose {@code ./} is the temporary folder, and returns what it printed. */
  private String qfan(String line) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words =
        Stream.of(line.split(" "))
            .map(word -> word.startsWith("./") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), words))
        .as("%s: %s%s", line, out, err)
        .isZero();
    return out.toString();
  }

  private void copyStored() throws IOException {
    for (Path file : filesIn(stored)) {
      Path copy = folder.resolve(stored.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }

  private static List<Path> filesIn(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  /** Returns the path and the type of each field, such as {@code /layout/final[]: NUMBER}. */
  private static Set<String> fields(JsonNode root) {
    var found = new TreeSet<String>();
    addFields("", root, found);
    return found;
  }

  private static void addFields(String path, JsonNode node, Set<String> found) {
    if (!node.isNull() && !path.startsWith("/counts/")) {
      found.add(path + ": " + node.getNodeType());
    }
    if (node.isArray()) {
      node.forEach(element -> addFields(path + "[]", element, found));
    }
    node.properties()
        .forEach(each -> addFields(path + "/" + each.getKey(), each.getValue(), found));
  }
}
