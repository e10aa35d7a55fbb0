package dev.qfan.testing;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compile;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.format.qasm.QasmReader;
import java.util.function.Consumer;

/** Compiler options for tests. */
public final class Settings {
  public Options.Goal goal = Options.Goal.ERROR;
  public Options.Family family;
  public int flags;
  public double minKept = 0.2;
  public Layout layout;
  public boolean anyInput;
  public boolean decouple;
  public Options.Tests tests = Options.Tests.BITS;
  public int effort = 1;
  public int threads = 1;

  public static Compiled compile(Circuit circuit, Device device, Consumer<Settings> changes) {
    var s = new Settings();
    changes.accept(s);
    return Compile.run(
        "test",
        circuit,
        device,
        new Options(
            s.goal,
            s.family,
            s.flags,
            s.minKept,
            s.layout,
            s.anyInput,
            s.decouple,
            s.tests,
            true,
            s.effort,
            0,
            s.threads,
            true));
  }

  public static Circuit qasm(String body) {
    return QasmReader.parse("OPENQASM 3.0; include \"stdgates.inc\";\n" + body, "test").circuit();
  }
}
