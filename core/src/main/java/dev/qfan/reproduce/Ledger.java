package dev.qfan.reproduce;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.Program;
import dev.qfan.Results;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.FindingsJson;
import dev.qfan.findings.HeatMap;
import dev.qfan.format.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * The comparisons and figures of one claim. A published value is only ever compared with, and each
 * verdict follows from the numbers.
 */
final class Ledger {
  record Row(String quantity, String published, String ours, String verdict) {}

  final List<Row> rows = new ArrayList<>();
  final List<Chart> charts = new ArrayList<>();
  final List<HeatMap> heatMaps = new ArrayList<>();
  private final String claim;

  Ledger(String claim) {
    this.claim = claim;
  }

  /** Compares with a value that should be met within a tolerance. */
  void near(String quantity, double published, double ours, double tolerance, String whyNot) {
    add(
        quantity,
        number(published),
        ours,
        Math.abs(ours - published) <= tolerance ? "agrees" : differs(whyNot));
  }

  void near(String quantity, double published, double ours, double tolerance) {
    near(quantity, published, ours, tolerance, "");
  }

  /** Compares with a cost, of which less is better. */
  void cost(String quantity, double published, double ours, String whyNot) {
    add(
        quantity,
        number(published),
        ours,
        ours == published ? "agrees" : ours < published ? "better" : differs(whyNot));
  }

  /** Compares with a gain, of which more is better. */
  void gain(String quantity, double published, double ours, double tolerance, String whyNot) {
    add(
        quantity,
        number(published),
        ours,
        Math.abs(ours - published) <= tolerance
            ? "agrees"
            : ours > published ? "better" : differs(whyNot));
  }

  /** Compares with a statement in words. */
  void holds(String quantity, String published, double ours, boolean holds, String whyNot) {
    add(quantity, published, ours, holds ? "agrees" : differs(whyNot));
  }

  /** Sets a simulation beside a measurement, which it cannot confirm. */
  void measured(String quantity, String published, double simulated) {
    add(quantity, published, simulated, "hardware-only");
  }

  void plot(String title, Axis x, Axis y, List<Curve> curves) {
    charts.add(new Chart(nextName(), claim + ": " + title, x, y, curves));
  }

  /** Takes over a chart or a heat map of some results. */
  void copy(Results results, String name, String title) {
    JsonNode root = Json.parse(results.toJson(), claim);
    if (root.path("charts").has(name)) {
      charts.add(
          FindingsJson.chart(root.path("charts").path(name), nextName(), claim + ": " + title));
    }
    if (root.path("heat_maps").has(name)) {
      heatMaps.add(
          FindingsJson.heatMap(
              root.path("heat_maps").path(name), nextName(), claim + ": " + title));
    }
  }

  static Program program(int qubits, String body) {
    return Program.parse(
        "OPENQASM 3; include \"stdgates.inc\"; qubit[" + qubits + "] q; " + body, "circuit");
  }

  private String nextName() {
    return claim.replace('-', '_') + "_" + (charts.size() + heatMaps.size() + 1);
  }

  private void add(String quantity, String published, double ours, String verdict) {
    rows.add(new Row(quantity, published, number(ours), verdict));
  }

  private static String differs(String why) {
    return why.isEmpty() ? "differs" : "differs: " + why;
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : "-";
  }
}
