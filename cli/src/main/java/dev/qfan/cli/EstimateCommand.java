package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.Estimation;
import dev.qfan.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan estimate}. */
@Command(
    name = "estimate",
    description =
        "Gives the error budget, duration and gate count of native circuits, whoever compiled them.",
    footer = {"", "Example:", "  qfan estimate ours.qasm theirs.qasm --device heron"})
final class EstimateCommand extends Subcommand {
  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "Circuits in OpenQASM 2 or 3, in the device's own gates and on its qubits.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-d", "--device"},
      required = true,
      paramLabel = "D",
      description = DEVICE)
  private String device = "";

  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() {
    reports.check(Stream.concat(inputs.stream(), Stream.of(Path.of(device))).toList());
    Estimation result =
        Estimation.of(Backend.of(device), inputs.stream().map(Program::read).toList());
    reports.write(result);
    warn(result.warnings());
    out().println(result.summary());
    return 0;
  }
}
