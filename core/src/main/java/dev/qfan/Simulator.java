package dev.qfan;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operations;
import dev.qfan.device.Device;
import dev.qfan.error.InputException;
import dev.qfan.parallel.Parallel;
import dev.qfan.report.Provenance;
import dev.qfan.simulate.PostSelection;
import dev.qfan.simulate.Sampler;
import dev.qfan.simulate.StimWriter;
import dev.qfan.simulate.noise.Noise;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;
import dev.qfan.simulate.shot.SplitMix64;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs programs, ideally or under a backend's noise. Each setting returns this simulator, so that
 * calls chain.
 *
 * <pre>{@code
 * Map<String, Long> counts = Simulator.forBackend(backend).shots(10_000).run(program).counts();
 * }</pre>
 */
public final class Simulator {
  private static final long MOST_SHOTS = 1_000_000_000_000L;

  private final @Nullable Backend backend;
  private Noise noise;
  private long shots = 1024;
  private long firstShot;
  private long seed;
  private int threads = Parallel.cores();
  private Engine engine = Engine.AUTO;
  private Precision precision = Precision.DOUBLE;
  private DoubleConsumer progress = share -> {};

  private Simulator(@Nullable Backend backend) {
    this.backend = backend;
    noise = backend == null ? Noise.NONE : Noise.of(backend.device().withFractionalGates());
  }

  /** Returns a simulator without noise. */
  public static Simulator ideal() {
    return new Simulator(null);
  }

  /**
   * Returns a simulator with a backend's noise. A program that is not native there is compiled
   * first.
   */
  public static Simulator forBackend(Backend backend) {
    return new Simulator(backend);
  }

  /** Sets the number of shots for each circuit. The default is 1024. */
  public Simulator shots(long shots) {
    Require.that(shots >= 1 && shots <= MOST_SHOTS, "--shots", shots, "use 1 to " + MOST_SHOTS);
    this.shots = shots;
    return this;
  }

  /**
   * Starts at a later shot, a multiple of 4096, so that a run can be shared out. The counts of the
   * parts add up to exactly those of the whole.
   */
  public Simulator firstShot(long shot) {
    Require.that(
        shot >= 0 && shot <= MOST_SHOTS && shot % ShotSource.BLOCK == 0,
        "the first shot",
        shot,
        "use a multiple of " + ShotSource.BLOCK);
    firstShot = shot;
    return this;
  }

  /** Sets the seed. The same program, settings and seed give the same counts. */
  public Simulator seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets how many threads to use, which never changes the counts. The default is one per core. */
  public Simulator threads(int threads) {
    this.threads = Require.threads(threads);
    return this;
  }

  /** Insists on an engine. */
  public Simulator engine(Engine engine) {
    this.engine = engine;
    return this;
  }

  /** Sets the precision of the state vector. The default is double, as in the other engines. */
  public Simulator precision(Precision precision) {
    this.precision = precision;
    return this;
  }

  /**
   * Sets whether to add the noise that calibrations leave out: detuning, static ZZ, relaxation
   * during readout and preparation error. Each is as the device file gives it, and else of a
   * typical size. {@link #driftKhz} and {@link #zzKhz} replace their parts of it, even with 0.
   */
  public Simulator realistic(boolean realistic) {
    needsBackend("--realistic", realistic);
    noise = noise.withRealism(realistic);
    return this;
  }

  /** Gives each qubit in each shot a detuning, drawn with this standard deviation. */
  public Simulator driftKhz(double kilohertz) {
    noise = noise.withDrift(rate("--drift", kilohertz));
    return this;
  }

  /** Shifts each qubit's frequency by this much for each coupled qubit that is in |1>. */
  public Simulator zzKhz(double kilohertz) {
    noise = noise.withZz(rate("--zz", kilohertz));
    return this;
  }

  /**
   * Sets whether waiting qubits relax towards |0>, instead of suffering the Pauli twirl of that.
   */
  public Simulator amplitudeDamping(boolean exact) {
    needsBackend("--damping", exact);
    noise = noise.withDamping(exact);
    return this;
  }

  /** Sets who is told the share of the work that is done, from any thread but one at a time. */
  public Simulator onProgress(DoubleConsumer progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Runs a program. One that measures nothing is measured at its end.
   *
   * @throws InputException if it has unbound inputs, or no engine can run it
   */
  public Simulation run(Program program) {
    return run(
        program,
        new ShotSource.Run(seed, firstShot, firstShot + shots, threads, meter((double) shots)));
  }

  /** Runs each circuit of an experiment, with a seed of its own. */
  public ExperimentRun run(Experiment experiment) {
    List<String> names = experiment.names();
    DoubleConsumer meter = meter((double) shots * names.size());
    int together =
        names.size() >= 4 * threads && experiment.manifest().kind().isGhz() ? threads : 1;
    List<Simulation> runs =
        Parallel.map(
            IntStream.range(0, names.size()).boxed().toList(),
            together,
            i ->
                run(
                    experiment.program(names.get(i)),
                    new ShotSource.Run(
                        SplitMix64.split(seed, i),
                        firstShot,
                        firstShot + shots,
                        threads / together,
                        meter)));
    var byName = new LinkedHashMap<String, Simulation>();
    IntStream.range(0, names.size()).forEach(i -> byName.put(names.get(i), runs.get(i)));
    return new ExperimentRun(byName);
  }

  /** Returns a Clifford program with this simulator's noise, in Stim's language. */
  public String toStim(Program program) {
    return StimWriter.write(
        NoisyCircuit.of(prepared(program, new ArrayList<>()), noise), program.name());
  }

  private Simulation run(Program program, ShotSource.Run run) {
    var warnings = new ArrayList<>(program.warnings());
    Circuit circuit = prepared(program, warnings);
    Sampler sampler = sampler(circuit, program.name());
    Counts counts = sampler.counts(run, program.name());
    Provenance provenance = Provenance.QFAN.seed(seed);
    return new Simulation(
        program.name(),
        noiseLabel(),
        (backend == null ? provenance : provenance.device(backend.device())).simulated(),
        circuit.detectors().isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(PostSelection.keptShare(counts, circuit.detectors())),
        sampler,
        counts.without(program.scratch()),
        warnings);
  }

  private String noiseLabel() {
    return backend == null
        ? "without noise"
        : "under the " + (noise.realistic() ? "realistic " : "") + "noise of " + backend.name();
  }

  private Sampler sampler(Circuit circuit, String name) {
    return Sampler.of(
        NoisyCircuit.of(circuit, noise),
        engine == Engine.AUTO ? null : Sampler.Kind.valueOf(engine.name()),
        precision == Precision.SINGLE,
        name);
  }

  private DoubleConsumer meter(double total) {
    double[] done = {0};
    return more -> {
      synchronized (done) {
        done[0] += more;
        progress.accept(done[0] / total);
      }
    };
  }

  private Circuit prepared(Program program, List<String> warnings) {
    if (!program.inputs().isEmpty()) {
      throw new InputException(
          program.name(),
          "its inputs " + program.inputs() + " have no values",
          "give each with --set NAME=VALUE");
    }
    Circuit circuit = program.circuit().withoutGlobalPhase();
    Operations.forEachLeaf(
        circuit.ops(),
        op -> {
          if (op instanceof Opaque opaque) {
            throw new InputException(
                program.name(),
                "the instruction "
                    + opaque.name()
                    + " has no definition, so it cannot be simulated",
                "define it in terms of standard gates");
          }
        });
    if (circuit.bitCount() == 0 || !Operations.anyLeaf(circuit.ops(), Measure.class::isInstance)) {
      warnings.add(program.name() + " measures nothing, so all its qubits are measured at the end");
      circuit = measured(circuit);
    }
    Device device = noise.device();
    if (backend == null || device == null || device.runs(circuit)) {
      return circuit;
    }
    warnings.add(
        program.name()
            + " is not native on "
            + backend.name()
            + ", so it is compiled first, with the defaults");
    return CircuitCompiler.forBackend(backend)
        .threads(threads)
        .compile(new Program(program.name(), circuit, List.of()))
        .compiled()
        .circuit();
  }

  private static Circuit measured(Circuit circuit) {
    int[] qubits =
        circuit.isPhysical()
            ? Operations.activeQubits(circuit.ops()).stream().toArray()
            : IntStream.range(0, circuit.qubitCount()).toArray();
    Circuit.Builder measured = circuit.emptyCopy().addAll(circuit.ops());
    int first = measured.addBits("qfan_result", qubits.length).offset();
    for (int i = 0; i < qubits.length; i++) {
      measured.add(new Measure(qubits[i], first + i));
    }
    return measured.build();
  }

  private double rate(String option, double kilohertz) {
    Require.that(kilohertz >= 0 && kilohertz <= 1e6, option, kilohertz, "give 0 to 1000000 kHz");
    needsBackend(option, kilohertz != 0);
    return kilohertz;
  }

  private void needsBackend(String option, boolean used) {
    if (used && backend == null) {
      throw new InputException(
          option,
          "an ideal run has no timing for this noise to act on",
          "name a device with --device");
    }
  }
}
