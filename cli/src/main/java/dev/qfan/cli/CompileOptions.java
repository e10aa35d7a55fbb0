package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.Format;
import dev.qfan.Goal;
import dev.qfan.Protocol;
import dev.qfan.error.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that steer the compiler. */
final class CompileOptions {
  @Option(
      names = "--protocol",
      paramLabel = "FAMILY",
      description = "auto (the default), swap, unitary, measured or hybrid.")
  private Protocol protocol = Protocol.AUTO;

  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      description = "What to make small: error (the default) or time.")
  private Goal goal = Goal.ERROR;

  @Option(
      names = "--flags",
      paramLabel = "none|auto|N",
      description =
          "Measure flags, which read 0 unless a fault happened. Default: none for compile, auto for experiment.")
  private @Nullable String flags;

  @Option(
      names = "--min-kept",
      paramLabel = "SHARE",
      description = "The least share of shots that the flags may keep. Default: 0.2.")
  private @Nullable Double minKept;

  @Option(
      names = "--layout",
      paramLabel = "QUBIT",
      split = ",",
      description = "The device qubits on which the circuit's qubits start and end.")
  private int @Nullable [] layout;

  @Option(names = "--any-input", description = "The circuit's qubits may start in any state.")
  private boolean anyInput;

  @Option(names = "--dd", description = "Fill waits with dynamical decoupling.")
  private boolean decouple;

  @Option(names = "--effort", paramLabel = "1|2|3", description = "How long to search. Default: 2.")
  private int effort = 2;

  @Mixin private final RunOptions run = new RunOptions();

  @Option(names = "--no-verify", description = "Skip the proof that the output equals the input.")
  private boolean noVerify;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "qasm3 (the default), qasm3-xor, qasm2, quantinuum or ionq.")
  Format format = Format.QASM3;

  boolean hasLayout() {
    return layout != null;
  }

  CircuitCompiler compilerFor(Backend backend, String defaultFlags) {
    CircuitCompiler compiler =
        CircuitCompiler.forBackend(backend)
            .format(format)
            .protocol(protocol)
            .goal(goal)
            .anyInput(anyInput)
            .dynamicalDecoupling(decouple)
            .effort(effort)
            .seed(run.seed)
            .threads(run.threads)
            .verify(!noVerify);
    if (minKept != null) {
      compiler.minKept(minKept);
    }
    if (layout != null) {
      compiler.layout(layout);
    }

    return withFlags(compiler, flags == null ? defaultFlags : flags);
  }

  private static CircuitCompiler withFlags(CircuitCompiler compiler, String flags) {
    if (flags.equalsIgnoreCase("auto")) {
      return compiler.autoFlags();
    }
    try {
      return flags.equalsIgnoreCase("none") ? compiler : compiler.flags(Integer.parseInt(flags));
    } catch (NumberFormatException e) {
      throw new InputException("--flags", flags + " is not a count", "use none, auto or a count");
    }
  }
}
