package dev.qfan.cli;

import dev.qfan.Model;
import dev.qfan.ModelResult;
import dev.qfan.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan model}. */
@Command(
    name = "model",
    description = "Simulates the physics of an ion trap, a cross-resonance chip or a router.",
    footer = {
      "%nStudies (the first of each model is its default):",
      "  ion fidelity             a global pulse against serial CNOTs",
      "  ion device               -o: a gms device with the simulated errors",
      "  ion circuits             whole circuits, with fan-outs or serial CNOTs",
      "  cross-resonance ghz      calibrate and compare fan-outs; -o: waveforms",
      "  cross-resonance scaling  more targets under a limit on peak amplitude",
      "  router protocol          routing errors, and erasure detection",
      "  router budget            those errors by source",
      "  router spectrum          bare parameters and ZZ shifts",
      "  router swap              blocking times, Stark shifts and chevrons",
      "  router calibration       tune the controlled iSWAPs on a simulated device",
      "  router pulses            design and tune ZZ-robust pulses; -o: waveforms",
      "  router amplification     error per routing, from repeated routing",
      "  router benchmark         subspace benchmarking; --data or -o: counts",
      "  router tomography        tomography with ZZ correction; --data or -o: counts",
      "  router memory            query fidelity of a bucket-brigade memory",
      "%nExamples:",
      "  qfan model ion --set ions=2,4,8,16 --report ions.html",
      "  qfan model router --show-parameters > chip.json",
      "  qfan model router benchmark --parameters chip.json --data counts.csv"
    })
final class ModelCommand extends Subcommand {

  @Parameters(index = "0", paramLabel = "MODEL", description = "ion, cross-resonance or router.")
  private String name = "";

  @Parameters(index = "1", arity = "0..1", paramLabel = "STUDY", description = "See below.")
  private @Nullable String study;

  @Option(
      names = "--parameters",
      paramLabel = "FILE",
      description = "A JSON file of the values to change. May be repeated.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change one value, after the files. May be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--show-parameters",
      description = "Print all the parameters as a file, and run nothing.")
  private boolean showParameters;

  @Option(
      names = "--data",
      paramLabel = "CSV",
      description = "A lab's counts, in place of simulated ones.")
  private @Nullable Path data;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of simulated shots.")
  private @Nullable Long seed;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the study's device, waveforms or counts.")
  private @Nullable Path output;

  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() {
    List<Path> inputs = Stream.concat(files.stream(), Stream.ofNullable(data)).toList();
    checkOutput(output, inputs);
    reports.check(inputs);
    Model model = model();
    if (showParameters) {
      emit(output, model.parameters());
      return 0;
    }
    String chosen = study == null ? model.studies().get(0) : study;
    if (output != null && !model.exports(chosen)) {
      throw new InputException(
          "-o", "the study " + chosen + " has no file to write", "use --report for its results");
    }
    ModelResult result = model.run(chosen);
    if (output != null) {
      emit(output, result.export());
    }
    reports.write(result);
    out().println(result.summary());
    return 0;
  }

  private Model model() {
    Model model = Model.named(name);
    for (Path file : files) {
      model = model.withParameters(file);
    }
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      model = model.with(setting.getKey(), setting.getValue());
    }
    model = seed == null ? model : model.withSeed(seed);
    return data == null ? model : model.withData(data);
  }
}
