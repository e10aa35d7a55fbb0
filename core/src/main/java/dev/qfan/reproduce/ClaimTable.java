package dev.qfan.reproduce;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.Program;
import dev.qfan.Results;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Figure;
import dev.qfan.findings.FindingsJson;
import dev.qfan.findings.FindingsText;
import dev.qfan.findings.HeatMap;
import dev.qfan.format.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The comparisons and figures of one claim. A published value is only ever compared with, and each
 * verdict follows from the numbers.
 */
final class ClaimTable {
  record Row(String quantity, String published, String ours, String verdict) {}

  final List<Row> rows = new ArrayList<>();
  final List<Chart> charts = new ArrayList<>();
  final List<HeatMap> heatMaps = new ArrayList<>();
  private final String claim;

  ClaimTable(String claim) {
    this.claim = claim;
  }

  /** The direction of an effect that a paper reports. */
  enum Sign {
    POSITIVE,
    NEGATIVE
  }

  /** One simulated figure less another, with its standard error. */
  record Difference(double value, double error) {
    static Difference of(Results first, String figure, Results second, String other) {
      return new Difference(
          first.value(figure) - second.value(other),
          Math.hypot(first.error(figure), second.error(other)));
    }
  }

  /** Compares with a count, which agrees only when it is equal. */
  void same(String quantity, double published, double ours, String whyNot) {
    add(quantity, number(published), ours, ours == published ? "agrees" : differs(whyNot));
  }

  /**
   * Compares with a computed value, which agrees if ours rounds to the digits that were printed.
   */
  void rounded(String quantity, String published, double ours, String whyNot) {
    var printed = new BigDecimal(published);
    boolean same = Math.abs(ours - printed.doubleValue()) <= printed.ulp().doubleValue() / 2;
    add(quantity, published, ours, same ? "agrees" : differs(whyNot));
  }

  /** Shows a value that follows from parameters chosen to give it, and so can confirm nothing. */
  void fitted(String quantity, String published, double ours) {
    add(quantity, published, ours, "fitted");
  }

  /** Compares with the direction of an effect, which must stand two standard errors clear of 0. */
  void trend(String quantity, Sign published, Difference ours, String whyOpposite) {
    String verdict =
        !(Math.abs(ours.value) > 2 * ours.error)
            ? differs("no effect beyond two standard errors")
            : (ours.value > 0) == (published == Sign.POSITIVE) ? "agrees" : differs(whyOpposite);
    String shown =
        FindingsText.value(new Figure(quantity, quantity, ours.value, ours.error, "", false));
    rows.add(new Row(quantity, published.name().toLowerCase(Locale.ROOT), shown, verdict));
  }

  /** Compares a count in one of qfan's own circuits with the paper's. Less is better. */
  void cost(String quantity, double published, double ours, String whyNot) {
    add(
        quantity,
        number(published),
        ours,
        ours == published ? "agrees" : ours < published ? "better" : differs(whyNot));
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
