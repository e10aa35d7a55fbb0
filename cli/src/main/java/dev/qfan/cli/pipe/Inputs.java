package dev.qfan.cli.pipe;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.CompilerOption;
import dev.qfan.Experiment;
import dev.qfan.Format;
import dev.qfan.Program;
import java.util.List;
import java.util.Map;

/** The library's objects, from the plain data that {@code _inputs.py} sends for them. */
final class Inputs {
  /** A script compiles for the same few targets again and again. */
  private static final Recent<String, Backend> PARSED = new Recent<>(8);

  private Inputs() {}

  static Program program(Arguments circuit) {
    if (circuit.has("file")) {
      return Program.read(circuit.path("file"));
    }
    return circuit.has("json")
        ? Program.fromJson(circuit.text("json"), circuit.text("name"))
        : Program.parse(circuit.text("qasm"), circuit.text("name"));
  }

  static List<Program> programs(List<Arguments> circuits) {
    return circuits.stream().map(Inputs::program).toList();
  }

  static Backend backend(Arguments backend) {
    return backend.has("json")
        ? PARSED.get(backend.text("json"), json -> Backend.parse(json, "backend"))
        : Backend.of(backend.text("name_or_file"));
  }

  /** Returns a compiler for the request's {@code backend}, with its {@code options}. */
  static CircuitCompiler compiler(Arguments given) {
    CircuitCompiler compiler = CircuitCompiler.forBackend(backend(given.object("backend")));
    Arguments options = given.object("options");
    Map<String, String> typed = options.asTyped();
    // Python also writes a switch as 0 or 1.
    CompilerOption.all().stream()
        .filter(option -> option.isSwitch() && options.has(option.key()))
        .forEach(option -> typed.put(option.key(), String.valueOf(options.flag(option.key()))));
    typed.forEach(compiler::set);
    return compiler;
  }

  /** The circuits of a stored experiment stay in its folder until they are wanted. */
  static Experiment experiment(Arguments experiment) {
    return Experiment.of(
        experiment.text("manifest"),
        name ->
            experiment.has("folder")
                ? Experiment.read(experiment.path("folder")).program(name)
                : program(experiment.object("circuits").object(name)),
        experiment.choice("format", Format.QASM3));
  }
}
