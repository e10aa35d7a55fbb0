package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.CompilerOption;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Gives a command the options of the library's {@link CompilerOption} table. */
final class CompileOptions {
  private final Map<CompilerOption, OptionSpec> options = new LinkedHashMap<>();

  @Spec
  void declareOn(CommandSpec command) {
    if (options.isEmpty()) {
      CompilerOption.all().forEach(option -> options.put(option, declaration(option)));
      options.values().forEach(command::addOption);
    }
  }

  boolean hasLayout() {
    return given().containsKey("layout");
  }

  CircuitCompiler compilerFor(Backend backend, String defaultFlags) {
    CircuitCompiler compiler = CircuitCompiler.forBackend(backend).set("flags", defaultFlags);
    given().forEach(compiler::set);
    return compiler;
  }

  private Map<String, String> given() {
    var values = new LinkedHashMap<String, String>();
    options.forEach(
        (option, spec) -> {
          Object value = spec.getValue();
          if (value instanceof String[] parts) {
            values.put(option.key(), String.join(",", parts));
          } else if (value instanceof Boolean on) {
            values.put(option.key(), String.valueOf(on != isNegated(option)));
          } else if (value != null) {
            values.put(option.key(), value.toString());
          }
        });
    return values;
  }

  private static OptionSpec declaration(CompilerOption option) {
    if (isNegated(option)) {
      return OptionSpec.builder("--no-verify")
          .type(Boolean.class)
          .description("Skip the proof that the output equals the input.")
          .build();
    }
    OptionSpec.Builder spec = OptionSpec.builder(option.flag()).description(option.help());
    if (option.isSwitch()) {
      return spec.type(Boolean.class).build();
    }
    // A layout may come in pieces, as in --layout 3 --layout 140.
    return spec.type(option.key().equals("layout") ? String[].class : String.class)
        .paramLabel(option.placeholder())
        .build();
  }

  /** The one switch that is on by default. */
  private static boolean isNegated(CompilerOption option) {
    return option.key().equals("verify");
  }
}
