package dev.qfan.sweep;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Analyzer;
import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.CompilerOption;
import dev.qfan.Construction;
import dev.qfan.Engine;
import dev.qfan.Experiment;
import dev.qfan.ExperimentDesigner;
import dev.qfan.GhzMethod;
import dev.qfan.Model;
import dev.qfan.Program;
import dev.qfan.Results;
import dev.qfan.Simulator;
import dev.qfan.Style;
import dev.qfan.format.Fields;
import dev.qfan.format.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The kinds of run that a sweep makes, through the same API as any program. Each runs on one
 * thread.
 */
enum Job {
  COMPILE(Job.CIRCUIT + compilerKeys()),
  SIMULATE(Job.CIRCUIT + compilerKeys() + Job.NOISE),
  EXPERIMENT("kind qubits method max_depth calibrate mitigate input " + compilerKeys() + Job.NOISE),
  MODEL("model study parameters seed");

  /** Starts the name of a setting that changes one parameter of a model. */
  static final String PARAMETER = "set.";

  private static final String CIRCUIT = "input build qubits style ";
  private static final String NOISE = "shots engine drift zz damping";

  private enum Built {
    GHZ,
    FANOUT,
    VQLS,
    QFT_ELEMENT,
    SPECTROSCOPY,
    DME
  }

  private enum Kind {
    GHZ,
    CNOT,
    BELL,
    TOMOGRAPHY
  }

  private final String keys;

  Job(String keys) {
    this.keys = keys;
  }

  /** The sweep shares the threads out among its points. */
  private static String compilerKeys() {
    return CompilerOption.all().stream()
        .map(CompilerOption::key)
        .filter(key -> !key.equals("threads"))
        .collect(Collectors.joining(" ", "device ", " "));
  }

  List<String> keys() {
    return List.of(keys.strip().split(" "));
  }

  /** Adds a run's {@code figures}, and its {@code counts} or its {@code report}, to a result. */
  void run(
      Fields settings, long firstShot, long shots, Map<String, String> files, ObjectNode result) {
    ObjectNode figures = result.putObject("figures");
    switch (this) {
      case COMPILE -> {
        JsonNode report =
            Json.parse(
                compiler(settings, files, "none").compile(program(settings, files)).toJson(),
                "report");
        for (String key :
            List.of("error_budget", "two_qubit_gates", "two_qubit_depth", "duration_ns")) {
          figures.set(key, report.path("metrics").get(key));
        }
        figures.set("baseline_error_budget", report.at("/baseline/error_budget"));
        report
            .path("post_selection")
            .properties()
            .forEach(
                entry ->
                    figures.set(
                        entry.getKey().equals("flags") ? "flags_used" : entry.getKey(),
                        entry.getValue()));
        figures
            .put("winner", report.path("protocol").asText())
            .put("verified", report.at("/verified/status").asText());
        result.set("report", report);
      }
      case SIMULATE -> {
        Program program =
            settings.has("device")
                ? compiler(settings, files, "none").compile(program(settings, files)).program()
                : program(settings, files);
        simulator(settings, files)
            .firstShot(firstShot)
            .shots(shots)
            .run(program)
            .counts()
            .forEach(result.putObject("counts")::put);
      }
      case EXPERIMENT -> {
        Experiment experiment = experiment(settings, files);
        add(
            Analyzer.of(experiment)
                .threads(1)
                .seed(seed(settings))
                .mitigate(settings.flag("mitigate", false))
                .analyze(simulator(settings, files).shots(shots).run(experiment)),
            figures,
            result);
      }
      case MODEL -> add(model(settings, files), figures, result);
    }
  }

  private static void add(Results results, ObjectNode figures, ObjectNode result) {
    results
        .values()
        .forEach(
            (name, value) -> {
              if (Double.isFinite(value)) {
                figures.put(name, value);
              }
              if (results.error(name) > 0) {
                figures.put(name + Summary.ERROR, results.error(name));
              }
            });
    result.set("report", Json.parse(results.toJson(), "report"));
  }

  private static long seed(Fields settings) {
    return settings.large("seed", 0);
  }

  private static Program program(Fields settings, Map<String, String> files) {
    if (!settings.has("build")) {
      return Program.parse(
          requireNonNull(files.get(settings.text("input"))), settings.text("input"));
    }
    int size = settings.whole("qubits");
    Construction built =
        switch (settings.choice("build", Built.values())) {
          case GHZ -> Construction.ghz(size);
          case FANOUT -> Construction.fanOut(size);
          case VQLS -> Construction.linearSolver(size, seed(settings));
          case QFT_ELEMENT -> Construction.fourierElement(size);
          case SPECTROSCOPY -> Construction.spectroscopy(size);
          case DME -> Construction.exponentiation(size, seed(settings));
        };
    return built.program(settings.choice("style", Style.values(), Style.GATES));
  }

  private static Backend backend(Fields settings, Map<String, String> files) {
    String name = settings.text("device");
    return files.containsKey(name) ? Backend.parse(files.get(name), name) : Backend.of(name);
  }

  private static CircuitCompiler compiler(
      Fields settings, Map<String, String> files, String defaultFlags) {
    CircuitCompiler compiler =
        CircuitCompiler.forBackend(backend(settings, files)).threads(1).set("flags", defaultFlags);
    for (CompilerOption option : CompilerOption.all()) {
      if (settings.has(option.key())) {
        JsonNode value = settings.node().get(option.key());
        compiler.set(option.key(), value.isTextual() ? value.asText() : value.toString());
      }
    }
    return compiler;
  }

  private static Simulator simulator(Fields settings, Map<String, String> files) {
    return (settings.has("device")
            ? Simulator.forBackend(backend(settings, files))
            : Simulator.ideal())
        .threads(1)
        .seed(seed(settings))
        .engine(settings.choice("engine", Engine.values(), Engine.AUTO))
        .driftKhz(settings.number("drift", 0))
        .zzKhz(settings.number("zz", 0))
        .amplitudeDamping(settings.flag("damping", false));
  }

  private static Experiment experiment(Fields settings, Map<String, String> files) {
    ExperimentDesigner designer =
        ExperimentDesigner.using(compiler(settings, files, "auto"))
            .calibrateReadout(settings.flag("calibrate", false))
            .maxDepth(settings.whole("max_depth", Integer.MAX_VALUE));
    return switch (settings.choice("kind", Kind.values())) {
      case GHZ ->
          designer.ghz(
              settings.whole("qubits"),
              settings.choice("method", GhzMethod.values(), GhzMethod.MQC));
      case CNOT -> designer.cnot();
      case BELL -> designer.bell();
      case TOMOGRAPHY -> designer.tomography(program(settings, files));
    };
  }

  private static Results model(Fields settings, Map<String, String> files) {
    Model model = Model.named(settings.text("model")).withSeed(seed(settings));
    if (settings.has("parameters")) {
      model = model.withParameters(requireNonNull(files.get(settings.text("parameters"))));
    }
    for (Map.Entry<String, JsonNode> setting : settings.node().properties()) {
      if (setting.getKey().startsWith(PARAMETER)) {
        model =
            model.with(
                setting.getKey().substring(PARAMETER.length()), setting.getValue().toString());
      }
    }
    return model.run(settings.text("study", model.studies().get(0))).results();
  }
}
