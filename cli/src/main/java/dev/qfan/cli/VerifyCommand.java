package dev.qfan.cli;

import dev.qfan.Program;
import dev.qfan.Verification;
import dev.qfan.error.InputException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan verify}. */
@Command(
    name = "verify",
    description =
        "Decides whether two circuits do the same: exit 0 if so, 1 with a counterexample, or 3 if undecided.",
    footer = {"", "Example:", "  qfan verify in.qasm out.qasm --report out.json"})
final class VerifyCommand extends Subcommand {
  private static final int DIFFERENT = 1;
  private static final int UNDECIDED = 3;

  @Parameters(index = "0", paramLabel = "A", description = "The first circuit.")
  private Path first = Path.of("");

  @Parameters(index = "1", paramLabel = "B", description = "The second. It may have ancillas.")
  private Path second = Path.of("");

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "The JSON report that compiling A to B wrote, which gives B's layout.")
  private @Nullable Path report;

  @Option(
      names = "--layout",
      paramLabel = "Q",
      split = ",",
      description =
          "The qubit of B on which each qubit of A starts. Without it, a routed B's layout is searched for.")
  private int @Nullable [] layout;

  @Option(
      names = "--final-layout",
      paramLabel = "Q",
      split = ",",
      description = "The qubit of B on which each ends. The default is where it starts.")
  private int @Nullable [] finalLayout;

  @Option(
      names = "--any-input",
      description = "Compare on every input state. This is the default without --report.")
  private boolean anyInput;

  @Option(
      names = "--from-zero",
      description =
          "Compare only from |0>. With --report, the default is what the compilation assumed.")
  private boolean fromZero;

  @Override
  public Integer call() {
    if (anyInput && fromZero) {
      throw new InputException("--from-zero", "it contradicts --any-input", "give one of them");
    }
    if (report != null && (layout != null || finalLayout != null)) {
      throw new InputException("--report", "it gives the layout too", "leave out the layout");
    }
    Program a = Program.read(first);
    Program b = Program.read(second);
    warn(a.warnings());
    warn(b.warnings());
    Verification result = compare(a, b);
    out().println(result.summary());
    return result.isEqual() ? 0 : result.isDifferent() ? DIFFERENT : UNDECIDED;
  }

  private Verification compare(Program a, Program b) {
    if (report != null) {
      return Verification.of(a, b, report, anyInput);
    }
    if (layout == null && finalLayout == null) {
      return Verification.of(a, b, !fromZero);
    }
    int[] start = layout != null ? layout : IntStream.range(0, a.qubits()).toArray();
    return Verification.of(a, b, start, finalLayout != null ? finalLayout : start, !fromZero);
  }
}
