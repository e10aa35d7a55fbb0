package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.Experiment;
import dev.qfan.ExperimentDesigner;
import dev.qfan.GhzMethod;
import dev.qfan.Program;
import dev.qfan.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan experiment}. */
@Command(
    name = "experiment",
    description = "Writes the circuits of an experiment, and the manifest that analyze reads.",
    footer = {
      "",
      "Examples:",
      "  qfan experiment ghz --qubits 20 --device heron --dd -o ghz20",
      "  qfan experiment cnot --layout 3,140 --device heron -o cnot"
    })
final class ExperimentCommand extends Subcommand {
  /** The experiments, and how many circuits each takes. */
  enum Kind {
    GHZ(0, 0),
    CNOT(0, 0),
    BELL(0, 0),
    TOMOGRAPHY(1, 1),
    SWAP_TEST(2, 2),
    INTERFERENCE(2, 2),
    HADAMARD_TEST(1, 2);

    final int least;
    final int most;

    Kind(int least, int most) {
      this.least = least;
      this.most = most;
    }
  }

  @Parameters(
      index = "0",
      paramLabel = "KIND",
      description =
          "ghz, cnot, bell, tomography STATE, swap-test A B, interference A B, or hadamard-test U [STATE].")
  private Kind kind = Kind.GHZ;

  @Parameters(index = "1..*", paramLabel = "IN", description = "The circuits that the kind takes.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-d", "--device"},
      required = true,
      paramLabel = "D",
      description = DEVICE)
  private String device = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder.")
  private Path output = Path.of("");

  @Option(
      names = {"-n", "--qubits"},
      paramLabel = "N",
      description = "ghz: the size of the state.")
  private @Nullable Integer qubits;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "ghz: mqc (the default), parity or stabilizer.")
  private GhzMethod method = GhzMethod.MQC;

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      description = "ghz: the most layers of two-qubit gates in the preparation.")
  private @Nullable Integer maxDepth;

  @Option(names = "--calibrate", description = "Add two circuits that measure the readout errors.")
  private boolean calibrate;

  @Mixin private final InputValues values = new InputValues();
  @Mixin private final CompileOptions options = new CompileOptions();

  @Override
  public Integer call() {
    checkCount(inputs, kind.least, kind.most);
    values.checkUsedBy(inputs);
    if (kind != Kind.GHZ) {
      refuseOptions("--qubits", "--method", "--max-depth");
    }
    if ((kind == Kind.CNOT || kind == Kind.BELL) && !options.hasLayout()) {
      throw new InputException(
          "--layout",
          "this experiment needs its two device qubits",
          "name them, as in --layout 3,140");
    }
    List<Program> programs = inputs.stream().map(values::read).toList();
    ExperimentDesigner designer =
        ExperimentDesigner.using(options.compilerFor(Backend.of(device), "auto"))
            .calibrateReadout(calibrate);
    Experiment experiment =
        switch (kind) {
          case GHZ ->
              (maxDepth == null ? designer : designer.maxDepth(maxDepth))
                  .ghz(required(qubits, "--qubits"), method);
          case CNOT -> designer.cnot();
          case BELL -> designer.bell();
          case TOMOGRAPHY -> designer.tomography(programs.get(0));
          case SWAP_TEST -> designer.swapTest(programs.get(0), programs.get(1));
          case INTERFERENCE -> designer.interference(programs.get(0), programs.get(1));
          case HADAMARD_TEST ->
              designer.hadamardTest(programs.get(0), programs.size() > 1 ? programs.get(1) : null);
        };
    experiment.write(output);
    warn(experiment.warnings());
    err().println("Wrote " + experiment.summary());
    return 0;
  }
}
