package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.Results;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan device}. */
@Command(
    name = "device",
    description = "Shows what was read of a device, and what was assumed.",
    footer = {"", "Example:", "  qfan device heron -o my_device.json"})
final class DeviceCommand extends Subcommand {
  @Parameters(paramLabel = "D", description = DEVICE)
  private String device = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Save it as qfan's device JSON, for editing.")
  private @Nullable Path output;

  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() {
    reports.check(List.of(Path.of(device)));
    Backend backend = Backend.of(device);
    if (output != null) {
      refuseOverwriting(List.of(Path.of(device)), output);
      backend.write(output);
    }
    Results description = backend.describe();
    reports.write(description);
    out().println(description.summary());
    return 0;
  }
}
