package dev.qfan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compile;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.format.qasm.QasmReader;
import java.util.function.Consumer;

/** Compiler options for tests. */
public final class Settings {
  private Settings() {}

  /** Compiles at the least effort on one thread, unless the changes say otherwise. */
  public static Compiled compile(Circuit circuit, Device device, Consumer<Options.Draft> changes) {
    Options quick =
        Options.DEFAULT.with(
            next -> {
              next.effort = 1;
              next.threads = 1;
            });
    Compiled compiled = Compile.run("test", circuit, device, quick.with(changes));
    // Falling back on another candidate would hide the fault of a pass.
    assertThat(compiled.warnings()).noneMatch(warning -> warning.contains("a better circuit"));
    return compiled;
  }

  public static Circuit qasm(String body) {
    return QasmReader.parse("OPENQASM 3.0; include \"stdgates.inc\";\n" + body, "test").circuit();
  }
}
