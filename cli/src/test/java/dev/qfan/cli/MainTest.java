package dev.qfan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MainTest {
  private static final Path ROOT = Path.of("..");

  @TempDir Path folder;
  private String out = "";
  private String err = "";

  /** Runs a command line in which names without a folder are in the temporary one. */
  private int qfan(String line) {
    var output = new StringWriter();
    var errors = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(output),
            new PrintWriter(errors),
            Stream.of(line.split(" "))
                .map(
                    word ->
                        word.startsWith("examples/")
                            ? ROOT.resolve(word).toString()
                            : word.startsWith("./") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new));
    out = output.toString();
    err = errors.toString();
    return status;
  }

  @Test
  void saysWhatAnotherGoalCosts() throws IOException {
    Files.writeString(
        folder.resolve("in.qasm"), "OPENQASM 3; qubit c; qubit[14] a; qubit[14] b; cswap c, a, b;");
    assertThat(qfan("compile ./in.qasm --device heron --any-input --goal time")).isZero();
    assertThat(err)
        .containsPattern("Goal +the goal of least time costs \\d\\.\\d times the faults");
  }

  @Test
  void compilesAndVerifiesTheMainExample() throws IOException {
    assertThat(
            qfan(
                "compile examples/swap_test.qasm --device heron -o ./out.qasm --report ./r.json --report ./r.html"))
        .isZero();
    assertThat(err.lines()).hasSize(6).last().asString().contains("proved");
    assertThat(qfan("verify examples/swap_test.qasm ./out.qasm --report ./r.json")).isZero();
    Files.writeString(
        folder.resolve("out.qasm"),
        Files.readString(folder.resolve("out.qasm")).replaceFirst("cz .*\n", ""));
    assertThat(qfan("verify examples/swap_test.qasm ./out.qasm --report ./r.json")).isEqualTo(1);
    assertThat(out).startsWith("different");
  }

  @Test
  void takesAnExperimentFromDesignToFigures() {
    assertThat(qfan("experiment cnot --layout 0,7 -d line:8 -o ./cnot")).isZero();
    assertThat(qfan("simulate ./cnot -d line:8 -o ./counts.json")).isZero();
    assertThat(qfan("analyze ./cnot ./counts.json --mitigate --report ./r.html")).isZero();
    assertThat(folder.resolve("r.html"))
        .content(StandardCharsets.UTF_8)
        .contains("the counts are simulated");
    assertThat(out).containsPattern("Average gate fidelity +(0\\.9[89]|1\\.00)");
  }

  @Test
  void buildsAndRunsALookup() {
    assertThat(
            qfan(
                "build memory examples/primes.csv --address 5 --design bucket-brigade -o ./lookup.qasm"))
        .isZero();
    assertThat(qfan("simulate ./lookup.qasm --shots 3")).isZero();
    assertThat(out).contains("\"101 01101\": 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      compile ./missing.qasm -d heron -o ./out          | no such file
      compile examples/ghz.qasm -d line:2 -o ./out      | choose a larger device
      compile examples/ghz.qasm -d heron --efort 1      | try --effort
      compile examples/ghz.qasm -d heron -o ./no/out    | folder does not exist
      compile examples/ghz.qasm -d heron -o examples/ghz.qasm | overwrite an input
      compile examples/ghz.qasm -d heron --format ionq -o ./out | ion device
      simulate examples/ghz.qasm --drift 5 -o ./out     | --device
      simulate examples/swap_test.qasm --engine frames -o ./out | not Clifford
      build ghz -o ./out                                | --qubits
      build ghz -n 3 --open -o ./out                    | does not apply
      experiment cnot -d heron -o ./out                 | --layout
      model router --set switch.t3_us=1                 | no parameter
      reproduce 005                                     | no such claim
      frobnicate                                        | --help
      """)
  void badInputGivesOneLineAndWritesNothing(String line, String message) {
    assertThat(qfan(line)).isEqualTo(Main.BAD_INPUT);
    assertThat(err.lines()).singleElement().asString().contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  /** Run with {@code -Dqfan.regenerate} to write the page again. */
  @Test
  void theCommandReferenceIsTheHelp() throws IOException {
    var page =
        new StringBuilder(
            "# Commands\n\nThis page is generated from `--help`. Exit status 2 means bad input, and 70 a bug in qfan.\n");
    Main.commandLine("")
        .getSubcommands()
        .forEach(
            (name, command) -> {
              String help =
                  command
                      .setUsageHelpWidth(100)
                      .getUsageMessage(CommandLine.Help.Ansi.OFF)
                      .replace("\r\n", "\n");
              assertThat(help).contains("Example");
              page.append("\n## ")
                  .append(name)
                  .append("\n\n```text\n")
                  .append(help)
                  .append("```\n");
            });
    Path file = ROOT.resolve("docs/commands.md");
    if (System.getProperty("qfan.regenerate") != null) {
      Files.writeString(file, page);
    }
    assertThat(file).content(StandardCharsets.UTF_8).isEqualToNormalizingNewlines(page.toString());
  }
}
