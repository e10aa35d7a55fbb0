package dev.qfan.cli;

import java.util.Arrays;
import dev.qfan.Format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qfan.error.CompilerBugException;
import dev.qfan.error.InputException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code qfan} command. */
@Command(
    name = "qfan",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    version = "qfan 0.1.0",
    description = "Compiles the one-to-many and long-range parts of quantum circuits.",
    subcommands = {CompileCommand.class, VerifyCommand.class, DeviceCommand.class})
public final class Main {
  static final int BAD_INPUT = 2;
  static final int BUG = 70;

  private Main() {}

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
.registerConverter(Format.class, Main::format)
            .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err))
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  private static Format format(String name) {
  return Arrays.stream(Format.values()).filter(format -> format.name().equalsIgnoreCase(name.replace('-', '_'))).findFirst()
      .orElseThrow(() -> new CommandLine.TypeConversionException("'" + name + "' is not qasm3, qasm3-xor, qasm2, quantinuum or ionq"));
}

private static int explain(Exception failure, PrintWriter err) {
    if (failure instanceof InputException || failure instanceof CompilerBugException) {
      err.println(failure.getMessage());
    } else {
      err.println("qfan has a bug; please report this with the input:");
      failure.printStackTrace(err);
    }
    return failure instanceof InputException ? BAD_INPUT : BUG;
  }
}
