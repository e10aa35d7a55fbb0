package dev.qfan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import dev.qfan.physics.study.ParameterTree;
import dev.qfan.physics.study.Study;
import dev.qfan.report.Provenance;
import org.jspecify.annotations.Nullable;

/** What a study of a {@link Model} found. Immutable. */
public final class ModelResult implements Report {
  private final String model;
  private final String study;
  private final long seed;
  private final ParameterTree parameters;
  private final Results results;
  private final @Nullable String export;

  ModelResult(
      String model, String study, long seed, ParameterTree parameters, Study.Result result) {
    this.model = model;
    this.study = study;
    this.seed = seed;
    this.parameters = parameters;
    results =
        new Results(result.findings(), Provenance.QFAN.seed(seed).and("computed from a model"));
    export = result.export();
  }

  /** Returns the figures and tables. */
  public Results results() {
    return results;
  }

  /** Returns the study's file: a device, waveforms or counts. See {@link Model#exports}. */
  public String export() {
    if (export == null) {
      throw new InputException(study, "this study has no file to export", "write a report instead");
    }
    return export;
  }

  @Override
  public String summary() {
    return results.summary();
  }

  /** Returns the results, with the parameters that repeat them. */
  @Override
  public String toJson() {
    ObjectNode root = results.tree().put("model", model).put("study", study).put("seed", seed);
    root.set("parameters", parameters.toJson());
    return Json.write(root);
  }

  @Override
  public String toHtml() {
    return results.toHtml();
  }
}
