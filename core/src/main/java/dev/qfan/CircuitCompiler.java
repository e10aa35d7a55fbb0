package dev.qfan;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compile;
import dev.qfan.device.Device;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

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
  private Options options = Options.DEFAULT;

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
    return change(
        next -> {
          next.tests = format.tests();
          next.delays = format.hasDelays();
        });
  }

  /** Sets what ranks the candidates. The default is the error budget. */
  public CircuitCompiler goal(Goal goal) {
    return change(next -> next.goal = Options.Goal.valueOf(goal.name()));
  }

  /** Forces a protocol, or a family of them, wherever the circuit has structure for it. */
  public CircuitCompiler protocol(Protocol protocol) {
    return change(next -> next.force(protocol.name().toLowerCase(Locale.ROOT).replace('_', '-')));
  }

  /** Measures up to this many flags, which read 0 in a shot without faults. The default is 0. */
  public CircuitCompiler flags(int most) {
    Require.that(most >= 0, "--flags", most, "use none, auto or a count");
    return change(next -> next.maxFlags = most);
  }

  /** Measures as many flags as raise the fidelity after post-selection. */
  public CircuitCompiler autoFlags() {
    return flags(Options.ANY_FLAGS);
  }

  /** Sets whether the flags may include checks whose syndrome is the parity of several bits. */
  public CircuitCompiler parityChecks(boolean parityChecks) {
    return change(next -> next.parityChecks = parityChecks);
  }

  /** Sets the least share of shots that post-selection on flags may keep. The default is 0.2. */
  public CircuitCompiler minKept(double share) {
    Require.that(share >= 0 && share <= 1, "--min-kept", share, "give a share from 0 to 1");
    return change(next -> next.minKept = share);
  }

  /** Makes the program's qubits, in declaration order, start and end on these device qubits. */
  public CircuitCompiler layout(int... places) {
    Require.that(
        Arrays.stream(places).allMatch(place -> place >= 0),
        "--layout",
        Arrays.toString(places),
        "device qubits count from 0");
    return change(next -> next.layout = Layout.of(places));
  }

  /** Sets whether the program's own qubits may start in any state, instead of in zero. */
  public CircuitCompiler anyInput(boolean anyInput) {
    return change(next -> next.anyInput = anyInput);
  }

  /** Sets whether to use the {@code rzz} and {@code rx} of a calibration file or of heron. */
  public CircuitCompiler fractional(boolean fractional) {
    return change(next -> next.fractional = fractional);
  }

  /** Sets whether a gate may be dropped or simplified where running it would do more harm. */
  public CircuitCompiler approximate(boolean approximate) {
    return change(next -> next.approximate = approximate);
  }

  /** Sets whether waits are filled with dynamical decoupling. */
  public CircuitCompiler dynamicalDecoupling(boolean decouple) {
    return change(next -> next.decouple = decouple);
  }

  /** Sets how long to search: 1, 2 (the default) or 3. */
  public CircuitCompiler effort(int effort) {
    Require.that(effort >= 1 && effort <= 3, "--effort", effort, "use 1, 2 or 3");
    return change(next -> next.effort = effort);
  }

  /** Sets the seed of the search. The same program, settings and seed give the same circuit. */
  public CircuitCompiler seed(long seed) {
    return change(next -> next.seed = seed);
  }

  /** Sets how many threads to use, which never changes the result. The default is one per core. */
  public CircuitCompiler threads(int threads) {
    return change(next -> next.threads = Require.threads(threads));
  }

  /** Sets whether the output is checked against the input, as it is by default. */
  public CircuitCompiler verify(boolean verify) {
    return change(next -> next.verify = verify);
  }

  /**
   * Sets a {@link CompilerOption} from text, as in {@code set("goal", "time")}. A switch is {@code
   * true} or {@code false}, and a layout is a list with commas.
   *
   * @throws dev.qfan.error.InputException if there is no such option, or it cannot have that value
   */
  public CircuitCompiler set(String key, String value) {
    CompilerOption.named(key).apply(this, value);
    return this;
  }

  /**
   * Returns the best circuit found for a program.
   *
   * @throws dev.qfan.error.InputException if the program cannot run on the backend
   * @throws dev.qfan.error.CompilerBugException if the output fails verification
   */
  public Compilation compile(Program program) {
    return compile(program, share -> {});
  }

  /**
   * As {@link #compile(Program)}.
   *
   * @param progress is told after each stage about what share of the work is typically done by then
   */
  public Compilation compile(Program program, DoubleConsumer progress) {
    Device device = device();
    return new Compilation(
        program,
        device,
        backend.origin(),
        format,
        options,
        Compile.run(program.name(), program.circuitFor(format), device, options, progress));
  }

  /** Returns the backend's device with the instructions that these settings may use. */
  Device device() {
    return format.narrow(
        options.fractional() ? backend.device().withFractionalGates() : backend.device());
  }

  Backend backend() {
    return backend;
  }

  /** Returns the format that circuits are compiled for. */
  public Format format() {
    return format;
  }

  Options options() {
    return options;
  }

  private CircuitCompiler change(Consumer<Options.Draft> change) {
    options = options.with(change);
    return this;
  }
}
