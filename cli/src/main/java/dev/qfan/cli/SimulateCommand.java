package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.Engine;
import dev.qfan.Experiment;
import dev.qfan.ExperimentRun;
import dev.qfan.Precision;
import dev.qfan.Simulation;
import dev.qfan.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan simulate}. */
@Command(
    name = "simulate",
    description =
        "Runs a circuit or an experiment, ideally or under a device's noise, and writes the counts.",
    footer = {
      "",
      "Example:",
      "  qfan simulate examples/ghz.qasm --device heron --shots 10000 -o counts.json"
    })
final class SimulateCommand extends Subcommand {
  private enum Output {
    COUNTS,
    STIM
  }

  @Parameters(
      paramLabel = "IN",
      description = "A circuit in OpenQASM, or the folder of an experiment.")
  private Path input = Path.of("");

  @Option(
      names = {"-d", "--device"},
      paramLabel = "D",
      description = DEVICE + " Default: no noise.")
  private @Nullable String device;

  @Option(names = "--shots", paramLabel = "N", description = "For each circuit. Default: 1024.")
  private long shots = 1024;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write. Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "auto (the default), frames, state-vector or few-amplitude.")
  private Engine engine = Engine.AUTO;

  @Option(
      names = "--precision",
      paramLabel = "PRECISION",
      description =
          "Of the state vector: double (the default), or single for half the memory and more speed.")
  private Precision precision = Precision.DOUBLE;

  @Option(
      names = "--realistic",
      description =
          "Add the noise that calibrations leave out: detuning, static ZZ, relaxation during readout and preparation error.")
  private boolean realistic;

  @Option(
      names = "--drift",
      paramLabel = "KHZ",
      description = "The standard deviation of each qubit's detuning, fixed within a shot.")
  private @Nullable Double drift;

  @Option(
      names = "--zz",
      paramLabel = "KHZ",
      description = "The static ZZ shift between coupled qubits.")
  private @Nullable Double zz;

  @Option(names = "--damping", description = "True amplitude damping, in place of its Pauli twirl.")
  private boolean damping;

  @Mixin private final InputValues values = new InputValues();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "counts (the default), or stim for the noisy Clifford circuit itself.")
  private Output format = Output.COUNTS;

  @Mixin private final RunOptions run = new RunOptions();
  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() {
    List<Path> inputs = device == null ? List.of(input) : List.of(input, Path.of(device));
    reports.check(inputs);
    checkOutput(output, inputs);
    values.checkUsedBy(Files.isDirectory(input) ? List.of() : List.of(input));
    Simulator simulator =
        (device == null ? Simulator.ideal() : Simulator.forBackend(Backend.of(device)))
            .shots(shots)
            .seed(run.seed)
            .threads(run.threads)
            .engine(engine)
            .precision(precision)
            .realistic(realistic)
            .amplitudeDamping(damping);
    if (drift != null) {
      simulator.driftKhz(drift);
    }
    if (zz != null) {
      simulator.zzKhz(zz);
    }
    if (format == Output.STIM) {
      reports.refuse("--format stim");
      emit(output, simulator.toStim(values.read(input)));
      return 0;
    }
    if (Files.isDirectory(input)) {
      return runExperiment(simulator);
    }
    Simulation result;
    try (var progress = new ProgressBar(err())) {
      result = simulator.onProgress(progress).run(values.read(input));
    }
    emit(output, result.toText());
    reports.write(result);
    warn(result.warnings());
    err().println(result.summary());
    return 0;
  }

  private int runExperiment(Simulator simulator) {
    reports.refuse("an experiment's folder");
    ExperimentRun result;
    try (var progress = new ProgressBar(err())) {
      result = simulator.onProgress(progress).run(Experiment.read(input));
    }
    emit(output, result.toText());
    warn(result.warnings());
    err().println(result.summary());
    return 0;
  }
}
