package dev.qfan;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Compiles programs for one backend. Each setting returns this compiler, so that calls chain. Once
 * it is set up, several threads may compile with it at once.
 *
 * <pre>{@code
 * Compilation result =
 *     CircuitCompiler.forBackend(Backend.of("heron")).goal(Goal.TIME).compile(Program.read(file));
 * }</pre>
 */
public final class CircuitCompiler {
  private final Backend backend;
  private Format format = Format.QASM3;
  private Goal goal = Goal.ERROR;
  private Protocol protocol = Protocol.AUTO;
  private int maxFlags = Options.DEFAULT.maxFlags();
  private double minKept = Options.DEFAULT.minKept();
  private @Nullable Layout layout;
  private boolean anyInput;
  private boolean decouple;
  private int effort = Options.DEFAULT.effort();
  private long seed = Options.DEFAULT.seed();
  private int threads = Options.DEFAULT.threads();
  private boolean verify = true;

  private CircuitCompiler(Backend backend) {
    this.backend = backend;
  }

  /** Returns a compiler with the default settings. */
  public static CircuitCompiler forBackend(Backend backend) {
    return new CircuitCompiler(backend);
  }

  /** Sets the output format, which decides what a conditional can test. The default is QASM 3. */
  public CircuitCompiler format(Format format) {
    this.format = format;
    return this;
  }

  /** Sets what ranks the candidates. The default is the error budget. */
  public CircuitCompiler goal(Goal goal) {
    this.goal = goal;
    return this;
  }

  /** Forces a family of protocols wherever the circuit has structure for it. */
  public CircuitCompiler protocol(Protocol protocol) {
    this.protocol = protocol;
    return this;
  }

  /** Measures up to this many flags, which read 0 in a shot without faults. The default is 0. */
  public CircuitCompiler flags(int most) {
    Require.that(most >= 0, "--flags", most, "use none, auto or a count");
    maxFlags = most;
    return this;
  }

  /** Measures as many flags as raise the fidelity after post-selection. */
  public CircuitCompiler autoFlags() {
    return flags(Options.ANY_FLAGS);
  }

  /** Sets the least share of shots that post-selection on flags may keep. The default is 0.2. */
  public CircuitCompiler minKept(double share) {
    Require.that(share >= 0 && share <= 1, "--min-kept", share, "give a share from 0 to 1");
    minKept = share;
    return this;
  }

  /** Makes the program's qubits, in declaration order, start and end on these device qubits. */
  public CircuitCompiler layout(int... places) {
    Require.that(
        Arrays.stream(places).allMatch(place -> place >= 0),
        "--layout",
        Arrays.toString(places),
        "device qubits count from 0");
    layout = Layout.of(places);
    return this;
  }

  /** Sets whether the program's own qubits may start in any state, instead of in zero. */
  public CircuitCompiler anyInput(boolean anyInput) {
    this.anyInput = anyInput;
    return this;
  }

  /** Sets whether waits are filled with dynamical decoupling. */
  public CircuitCompiler dynamicalDecoupling(boolean decouple) {
    this.decouple = decouple;
    return this;
  }

  /** Sets how long to search: 1, 2 (the default) or 3. */
  public CircuitCompiler effort(int effort) {
    Require.that(effort >= 1 && effort <= 3, "--effort", effort, "use 1, 2 or 3");
    this.effort = effort;
    return this;
  }

  /** Sets the seed of the search. The same program, settings and seed give the same circuit. */
  public CircuitCompiler seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets how many threads to use, which never changes the result. The default is one per core. */
  public CircuitCompiler threads(int threads) {
    this.threads = Require.threads(threads);
    return this;
  }

  /** Sets whether the output is checked against the input, as it is by default. */
  public CircuitCompiler verify(boolean verify) {
    this.verify = verify;
    return this;
  }

  /**
   * Returns the best circuit found for a program.
   *
   * @throws InputException if the program cannot run on the backend
   * @throws CompilerBugException if the output fails verification
   */
  public Compilation compile(Program program) {
    Options options = options();
    return new Compilation(
        program,
        backend,
        format,
        options,
        Compile.run(program.name(), program.circuit(), backend.device(), options));
  }

  Backend backend() {
    return backend;
  }

  Format format() {
    return format;
  }

  Options options() {
    return new Options(
        Options.Goal.valueOf(goal.name()),
        protocol == Protocol.AUTO ? null : Options.Family.valueOf(protocol.name()),
        maxFlags,
        minKept,
        layout,
        anyInput,
        decouple,
        format.tests(),
        format.hasDelays(),
        effort,
        seed,
        threads,
        verify);
  }
}
