package dev.qfan.cli;

import dev.qfan.Program;
import dev.qfan.error.InputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --set} option of the commands that need every angle's value. */
final class InputValues {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "The value of an input angle, in radians. May be repeated.")
  private Map<String, Double> values = new LinkedHashMap<>();

  /** Reads a circuit, and gives it those of the values that it has inputs for. */
  Program read(Path file) {
    Program program = Program.read(file);
    var own = new LinkedHashMap<>(values);
    own.keySet().retainAll(program.inputs());
    return own.isEmpty() ? program : program.bind(own);
  }

  /** Refuses a name that none of the circuits has, which is most likely a misspelling. */
  void checkUsedBy(List<Path> files) {
    for (String name : values.keySet()) {
      if (files.stream().noneMatch(file -> Program.read(file).inputs().contains(name))) {
        throw new InputException(
            "--set",
            "there is no input " + name,
            "use the names that the circuit declares with input float");
      }
    }
  }
}
