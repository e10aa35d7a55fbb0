package dev.qfan;

import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import dev.qfan.format.TextFiles;
import dev.qfan.physics.Models;
import dev.qfan.physics.study.ParameterTree;
import dev.qfan.physics.study.Study;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A physical model of a device, on which studies run. Immutable: each {@code with} method returns a
 * changed copy.
 *
 * <pre>{@code
 * ModelResult result = Model.named("router").with("switch.t1_us", "120").run("protocol");
 * double error = result.results().value("mean_error");
 * }</pre>
 */
public final class Model {
  private static final long DEFAULT_SEED = 0;

  private final String name;
  private final List<Study> studies;
  private final ParameterTree parameters;
  private final long seed;
  private final Study.@Nullable Data data;

  private Model(
      String name,
      List<Study> studies,
      ParameterTree parameters,
      long seed,
      Study.@Nullable Data data) {
    this.name = name;
    this.studies = studies;
    this.parameters = parameters;
    this.seed = seed;
    this.data = data;
  }

  /** Returns {@code ion}, {@code cross-resonance} or {@code router}, with its default device. */
  public static Model named(String name) {
    List<Study> studies = Models.studies(name);
    return new Model(name, studies, ParameterTree.defaults(name), DEFAULT_SEED, null);
  }

  /** Returns the names that {@link #named} takes. */
  public static List<String> names() {
    return Models.NAMES;
  }

  /** Returns the names that {@link #run(String)} takes, the default one first. */
  public List<String> studies() {
    return studies.stream().map(Study::name).toList();
  }

  /** Returns every parameter, as the text of a parameter file. */
  public String parameters() {
    return Json.write(parameters.toJson());
  }

  /** Applies a parameter file, which need hold only the values that it changes. */
  public Model withParameters(Path file) {
    return with(parameters.with(TextFiles.read(file), file.toString()));
  }

  /** Applies the text of a parameter file. */
  public Model withParameters(String json) {
    return with(parameters.with(json, "parameters"));
  }

  /** Changes one parameter, such as {@code switch.t1_us}. A list is written {@code 2,4,8}. */
  public Model with(String key, String value) {
    return with(parameters.withValue(key, value));
  }

  private Model with(ParameterTree changed) {
    return new Model(name, studies, changed, seed, data);
  }

  /** Sets the seed of simulated shots and of resampled error bars. */
  public Model withSeed(long newSeed) {
    return new Model(name, studies, parameters, newSeed, data);
  }

  /** Gives a lab's counts, as a CSV file, to analyse in place of simulated ones. */
  public Model withData(Path file) {
    return new Model(
        name, studies, parameters, seed, new Study.Data(TextFiles.read(file), file.toString()));
  }

  /** Gives a lab's counts as CSV text. */
  public Model withData(String csv) {
    return new Model(name, studies, parameters, seed, new Study.Data(csv, "data"));
  }

  /** Returns whether a study's result has a file to {@linkplain ModelResult#export export}. */
  public boolean exports(String study) {
    return find(study).exports();
  }

  /** Runs the default study. */
  public ModelResult run() {
    return run(studies.get(0).name());
  }

  /** Runs one of the {@link #studies}. */
  public ModelResult run(String study) {
    Study chosen = find(study);
    if (data != null && !chosen.readsData()) {
      throw new InputException(
          data.source(),
          "the study " + study + " reads no data",
          "give counts to the router's benchmark or tomography");
    }
    Study.Result result = chosen.method().apply(new Study.Inputs(parameters.root(), seed, data));
    return new ModelResult(name, study, seed, parameters, result);
  }

  private Study find(String study) {
    return studies.stream()
        .filter(candidate -> candidate.name().equals(study))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    study,
                    "the model " + name + " has no such study",
                    "use one of " + String.join(", ", studies())));
  }
}
