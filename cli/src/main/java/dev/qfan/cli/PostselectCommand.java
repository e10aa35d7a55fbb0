package dev.qfan.cli;

import dev.qfan.KeptCounts;
import dev.qfan.KeyOrder;
import dev.qfan.Postselector;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan postselect}. */
@Command(
    name = "postselect",
    description =
        "Drops the shots that a flag or a parity check rejects, and qfan's own bits from the rest.",
    footer = {"", "Example:", "  qfan postselect report.json counts.json -o kept.json"})
final class PostselectCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "REPORT",
      description = "The JSON report of qfan compile, or the compiled OpenQASM.")
  private Path report = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "COUNTS",
      description = "Results from Qiskit, IonQ, Braket or qfan. Several sets give a JSON list.")
  private Path counts = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where the kept counts go; by default, to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--keys",
      paramLabel = "ORDER",
      description =
          "How outcomes are spelt, if the file does not show: qiskit, reversed, decimal or ionq.")
  private KeyOrder keys = KeyOrder.AUTO;

  @Option(
      names = "--shots",
      paramLabel = "N",
      description = "The shots behind probabilities, if the file does not say.")
  private @Nullable Long shots;

  @Override
  public Integer call() {
    checkOutput(output, List.of(report, counts));
    Postselector selector = Postselector.read(report).keys(keys);
    List<KeptCounts> sets = (shots == null ? selector : selector.shots(shots)).apply(counts);
    emit(
        output,
        sets.size() == 1
            ? sets.get(0).toText()
            : sets.stream()
                .map(set -> set.toText().strip())
                .collect(Collectors.joining(", ", "[", "]\n")));
    sets.forEach(set -> err().println(set.summary()));
    return 0;
  }
}
