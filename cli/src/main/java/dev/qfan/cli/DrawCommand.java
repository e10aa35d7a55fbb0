package dev.qfan.cli;

import dev.qfan.Drawing;
import dev.qfan.Program;
import dev.qfan.error.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan draw}. */
@Command(
    name = "draw",
    description = "Draws a circuit, with each fan-out as one gate.",
    footer = {"", "Example:", "  qfan draw examples/swap_test.qasm -o swap_test.svg"})
final class DrawCommand extends Subcommand {
  @Parameters(paramLabel = "IN", description = "A circuit in OpenQASM 2 or 3.")
  private Path input = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write. Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, svg or quirk (a link). Default: svg if OUT ends in .svg, and else text.")
  private @Nullable Drawing format;

  @Override
  public Integer call() {
    checkOutput(output, List.of(input));
    Drawing kind = kind();
    Program program = Program.read(input);
    warn(program.warnings());
    emit(output, program.draw(kind));
    return 0;
  }

  private Drawing kind() {
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    if (name.matches("(?s).*\\.(png|jpe?g|gif|bmp|tiff?|webp|pdf|e?ps)")) {
      throw new InputException(
          String.valueOf(output),
          "qfan draws no pictures of this kind",
          "end the name in .svg, and convert that");
    }
    return format != null ? format : name.endsWith(".svg") ? Drawing.SVG : Drawing.TEXT;
  }
}
