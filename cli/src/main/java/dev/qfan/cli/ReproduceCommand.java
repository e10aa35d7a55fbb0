package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.reproduce.Reproduction;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan reproduce}. */
@Command(
    name = "reproduce",
    description = "Recomputes the four papers, and prints each published value beside qfan's.",
    footer = {"", "Example:", "  qfan reproduce 001-fig9 --report fig9.html"})
final class ReproduceCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "CLAIM",
      description = "A paper, 001 to 004, or one claim such as 004-fig3. Default: all.")
  private String claim = "";

  @Option(
      names = {"-d", "--device"},
      paramLabel = "D",
      description = "The device that paper 004 is simulated on. Default: heron and eagle.")
  private @Nullable String device;

  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() {
    reports.check(device == null ? List.of() : List.of(Path.of(device)));
    Reproduction result;
    try (var progress = new ProgressBar(err())) {
      result = Reproduction.run(claim, device == null ? null : Backend.of(device), progress);
    }
    reports.write(result);
    out().println(result.summary());
    return 0;
  }
}
