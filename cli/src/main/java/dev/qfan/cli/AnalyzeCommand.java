package dev.qfan.cli;

import dev.qfan.Analyzer;
import dev.qfan.Experiment;
import dev.qfan.KeyOrder;
import dev.qfan.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan analyze}. */
@Command(
    name = "analyze",
    description =
        "Turns an experiment's counts, from hardware or from simulate, into figures with error bars.",
    footer = {"", "Example:", "  qfan analyze ghz20 counts.json --mitigate --report ghz20.html"})
final class AnalyzeCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The experiment's folder, or its manifest.")
  private Path experiment = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "COUNTS",
      description = "Files or folders of results from Qiskit, IonQ, Braket or qfan.")
  private List<Path> counts = new ArrayList<>();

  @Option(
      names = "--mitigate",
      description =
          "Undo readout errors, by the calibration circuits or else the manifest's figures.")
  private boolean mitigate;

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

  @Mixin private final RunOptions run = new RunOptions();
  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() {
    var inputs = new ArrayList<>(counts);
    inputs.addAll(List.of(experiment, experiment.resolve("manifest.json")));
    reports.check(inputs);
    Analyzer analyzer =
        Analyzer.of(Experiment.read(experiment))
            .mitigate(mitigate)
            .keys(keys)
            .seed(run.seed)
            .threads(run.threads);
    Results results = (shots == null ? analyzer : analyzer.shots(shots)).analyze(counts);
    reports.write(results);
    out().println(results.summary());
    return 0;
  }
}
