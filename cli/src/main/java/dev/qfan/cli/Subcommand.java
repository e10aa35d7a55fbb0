package dev.qfan.cli;

import dev.qfan.Texts;
import dev.qfan.error.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all commands share: their streams, and the checks that come before any work. */
abstract class Subcommand implements Callable<Integer> {
  static final String DEVICE =
      "heron, eagle, nighthawk, h2, helios, forte, garnet, ion:N, gms:N, line:N, grid:RxC, heavyhex:RxC, or a calibration file.";

  @Spec private @Nullable CommandSpec spec;

  PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }

  void warn(List<String> warnings) {
    warnings.forEach(warning -> err().println("warning: " + warning));
  }

  /** Writes a result to a file, whole or not at all, or else to standard output. */
  void emit(@Nullable Path output, String text) {
    if (output == null) {
      out().print(text);
    } else {
      Texts.write(output, text);
    }
  }

  /** Call before the work, so that a bad name costs nothing. */
  static void checkOutput(@Nullable Path output, List<Path> inputs) {
    if (output != null) {
      checkFolderOf(output);
      refuseOverwriting(inputs, output);
    }
  }

  /** Refuses options that would be ignored. */
  void refuseOptions(String... names) {
    for (String name : names) {
      if (Objects.requireNonNull(spec).commandLine().getParseResult().hasMatchedOption(name)) {
        throw new InputException(name, "it does not apply to this kind", "leave it out");
      }
    }
  }

  static void checkCount(List<Path> inputs, int least, int most) {
    if (inputs.size() < least || inputs.size() > most) {
      throw new InputException(
          "IN",
          "this kind takes "
              + (least == most ? least : least + " or " + most)
              + " files, not "
              + inputs.size(),
          "see --help");
    }
  }

  static <T> T required(@Nullable T value, String option) {
    if (value == null) {
      throw new InputException(option, "this kind needs it", "add it; see --help");
    }
    return value;
  }

  static void checkFolderOf(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new InputException(
          file.toString(), "its folder does not exist", "create the folder, or choose another");
    }
  }

  static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(
          folder.toString(),
          "cannot make this folder",
          "choose a name that is not a file, in a writable folder");
    }
  }

  static void refuseOverwriting(List<Path> inputs, Path output) {
    for (Path input : inputs) {
      try {
        if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(input, output)) {
          throw new InputException(
              output.toString(), "this would overwrite an input", "choose another name");
        }
      } catch (IOException e) {
        throw new InputException(
            output.toString(),
            "cannot look at it (" + e.getMessage() + ")",
            "check its permissions");
      }
    }
  }
}
