package dev.qfan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.device.Device;
import dev.qfan.findings.Figure;
import dev.qfan.findings.Findings;
import dev.qfan.findings.FindingsJson;
import dev.qfan.findings.FindingsText;
import dev.qfan.format.Json;
import dev.qfan.report.FindingsHtml;
import dev.qfan.report.Provenance;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named figures, tables and plots. Immutable. */
public final class Results implements Report {

  private final Findings findings;

  private final @Nullable Device pictured;

  private final Provenance provenance;

  Results(Findings findings) {
    this(findings, Provenance.QFAN);
  }

  Results(Findings findings, Provenance provenance) {
    this.findings = findings;
    this.provenance = provenance;
    pictured = null;
  }

  Results(Findings findings, Device pictured) {
    this.findings = findings;
    this.pictured = pictured;
    provenance = Provenance.QFAN.device(pictured);
  }

  /** Returns every figure's value by its name in the JSON. */
  public Map<String, Double> values() {
    var values = new LinkedHashMap<String, Double>();
    findings.figures().forEach(figure -> values.put(figure.name(), figure.value()));
    return Collections.unmodifiableMap(values);
  }

  /** Returns the value of a figure. */
  public double value(String name) {
    return figure(name).value();
  }

  /** Returns a figure's standard error, which is 0 if it involves no sampling. */
  public double error(String name) {
    return figure(name).error();
  }

  /** Returns a column of numbers from a table. */
  public double[] column(String table, String column) {
    return findings
        .table(table)
        .orElseThrow(() -> new IllegalArgumentException("there is no table " + table))
        .numbers(column);
  }

  /** Returns what a reader must know in order not to misread the numbers. */
  public List<String> notes() {
    return findings.notes();
  }

  @Override
  public String summary() {
    return FindingsText.of(findings).stripTrailing();
  }

  @Override
  public String toJson() {
    return Json.write(tree());
  }

  ObjectNode tree() {
    return FindingsJson.of(findings);
  }

  @Override
  public String toHtml() {
    return FindingsHtml.of(findings, pictured, provenance);
  }

  private Figure figure(String name) {
    return findings
        .figure(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no figure " + name + " among " + values().keySet()));
  }
}
