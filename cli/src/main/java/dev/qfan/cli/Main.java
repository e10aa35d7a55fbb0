package dev.qfan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qfan.Engine;
import dev.qfan.Format;
import dev.qfan.Memory;
import dev.qfan.error.CompilerBugException;
import dev.qfan.error.InputException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code qfan} command. */
@Command(
    name = "qfan",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    version = "qfan 0.1.0",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Compiles the one-to-many and long-range parts of quantum circuits.")
public final class Main {
  static final int BAD_INPUT = 2;
  static final int BUG = 70;

  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          CompileCommand.class,
          VerifyCommand.class,
          EstimateCommand.class,
          BuildCommand.class,
          SimulateCommand.class,
          ExperimentCommand.class,
          AnalyzeCommand.class,
          PostselectCommand.class,
          ModelCommand.class,
          SweepCommand.class,
          ReproduceCommand.class,
          DeviceCommand.class,
          DrawCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] args) {
    // System.out swallows the errors of a full disk or a closed pipe.
    var out =
        new PrintWriter(new java.io.FileOutputStream(java.io.FileDescriptor.out), true, UTF_8);
    System.exit(run(out, new PrintWriter(System.err, true, UTF_8), args));
  }

  /** Runs a command line, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    int status;
    try {
      status =
          commandLine(args.length == 0 ? "" : args[0])
              .setOut(out)
              .setErr(err)
              .setParameterExceptionHandler((mistake, given) -> explain(mistake, err))
              .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err))
              .execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError e) {
      err.println(
          "qfan: Java ran out of memory; use a smaller input, or give it more, as in QFAN_JAVA_OPTS=-Xmx16g");
      status = BAD_INPUT;
    }
    if (out.checkError() && status == 0) {
      err.println("standard output: cannot write it; check that it has room, or use -o");
      status = BAD_INPUT;
    }
    err.flush();
    return status;
  }

  /**
   * Reading a command's annotations takes time, so only the one that is named is loaded, if one is.
   */
  static CommandLine commandLine(String name) {
    var line = new CommandLine(new Main());
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream()
            .filter(command -> command.getSimpleName().equalsIgnoreCase(name + "Command"))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(Format.class, word -> dashed(Format.values(), word))
        .registerConverter(
            ExperimentCommand.Kind.class, word -> dashed(ExperimentCommand.Kind.values(), word))
        .registerConverter(
            BuildCommand.Kind.class, word -> dashed(BuildCommand.Kind.values(), word))
        .registerConverter(Memory.Kind.class, word -> dashed(Memory.Kind.values(), word))
        .registerConverter(Engine.class, word -> dashed(Engine.values(), word));
  }

  private static <E extends Enum<E>> E dashed(E[] values, String word) {
    List<String> words =
        Arrays.stream(values)
            .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = words.indexOf(word.toLowerCase(Locale.ROOT).replace('_', '-'));
    if (index < 0) {
      throw new CommandLine.TypeConversionException(
          "'" + word + "' is not one of " + String.join(", ", words));
    }
    return values[index];
  }

  private static int explain(Exception failure, PrintWriter err) {
    if (failure instanceof ParameterException mistake) {
      String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
      List<String> near =
          mistake instanceof UnmatchedArgumentException unmatched
              ? unmatched.getSuggestions()
              : List.of();
      err.println(
          command
              + ": "
              + mistake.getMessage()
              + "; "
              + (near.isEmpty() ? "" : "try " + near.get(0) + ", or ")
              + "see "
              + command
              + " --help");
      return BAD_INPUT;
    }
    if (failure instanceof InputException || failure instanceof CompilerBugException) {
      err.println(failure.getMessage());
    } else {
      err.println("qfan has a bug; please report this with the input:");
      failure.printStackTrace(err);
    }
    return failure instanceof InputException ? BAD_INPUT : BUG;
  }
}
