package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.Compilation;
import dev.qfan.Format;
import dev.qfan.Program;
import dev.qfan.error.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan compile}. */
@Command(
    name = "compile",
    description = "Compiles circuits for a device, and proves each result equal to its input.",
    footer = {"", "Example:", "  qfan compile examples/swap_test.qasm --device heron -o out.qasm"})
final class CompileCommand extends Subcommand {
  @Parameters(paramLabel = "IN", arity = "1..*", description = "Circuits in OpenQASM 2 or 3.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-d", "--device"},
      required = true,
      paramLabel = "D",
      description = DEVICE)
  private String device = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write, or a folder for several inputs. Default: standard output.")
  private @Nullable Path output;

  @Mixin private final CompileOptions options = new CompileOptions();
  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() {
    reports.check(List.of(Path.of(device)));
    CircuitCompiler compiler = options.compilerFor(Backend.of(device), "none");
    List<@Nullable Path> targets = targets(compiler.format());
    List<Program> programs = inputs.stream().map(Program::read).toList();
    var results = new ArrayList<Compilation>();
    try (var progress = ProgressBar.inStages(err())) {
      for (Program program : programs) {
        results.add(
            compiler.compile(
                program, share -> progress.accept((results.size() + share) / programs.size())));
      }
    }
    if (inputs.size() > 1) {
      createFolder(Objects.requireNonNull(output));
    }
    for (int i = 0; i < results.size(); i++) {
      Compilation result = results.get(i);
      Path target = targets.get(i);
      if (target == null) {
        out().print(result.toText());
      } else {
        result.write(target);
      }
      reports.write(result, inputs.size() == 1 ? "" : stem(inputs.get(i)) + ".");
      warn(result.warnings());
      err().println(result.summary());
    }
    return 0;
  }

  private List<@Nullable Path> targets(Format format) {
    if (output == null && inputs.size() > 1) {
      throw new InputException("-o", "several inputs need a folder", "name one with -o");
    }
    var targets = new ArrayList<@Nullable Path>();
    for (Path input : inputs) {
      Path target =
          output != null && (inputs.size() > 1 || Files.isDirectory(output))
              ? output.resolve(stem(input) + format.extension())
              : output;
      if (target != null && targets.contains(target)) {
        throw new InputException(
            input.toString(),
            "another input would also be written to " + target,
            "rename one, or compile them separately");
      }
      if (target != null) {
        refuseOverwriting(inputs, target);
      }
      targets.add(target);
    }
    if (output != null && inputs.size() == 1) {
      checkFolderOf(output);
    }
    return targets;
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
