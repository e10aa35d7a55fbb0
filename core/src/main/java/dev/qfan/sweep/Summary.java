package dev.qfan.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.format.Csv;
import dev.qfan.format.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's points as one table, and as plots. */
final class Summary {
  static final String CSV = "results.csv";
  static final String HTML = "report.html";

  /** Ends the name of the column that holds a figure's standard error. */
  static final String ERROR = "_stderr";

  private static final int MOST_PLOTS = 8;
  private static final int MOST_CURVES = 16;

  private final Spec spec;
  private final List<ObjectNode> rows = new ArrayList<>();
  private final Set<String> figures = new LinkedHashSet<>();
  private int failed;

  Summary(Spec spec) {
    this.spec = spec;
  }

  int failed() {
    return failed;
  }

  /** Adds the next point, from the results of its tasks. Returns its counts, if it has any. */
  SortedMap<String, Long> add(List<JsonNode> parts) {
    ObjectNode row =
        Json.object().put("point", rows.size() + 1).setAll(spec.points().get(rows.size()));
    rows.add(row);
    var counts = new TreeMap<String, Long>();
    Optional<String> reason =
        parts.stream()
            .filter(part -> part.has("reason"))
            .map(part -> part.path("reason").asText())
            .findFirst();
    row.put("status", reason.isPresent() ? "failed" : "done").put("reason", reason.orElse(""));
    if (reason.isPresent()) {
      failed++;
      return counts;
    }
    parts.forEach(
        part ->
            part.path("counts")
                .properties()
                .forEach(
                    entry -> counts.merge(entry.getKey(), entry.getValue().asLong(), Long::sum)));
    ObjectNode found = parts.get(0).path("figures").deepCopy();
    if (!counts.isEmpty()) {
      double shots = counts.values().stream().mapToDouble(count -> (double) count).sum();
      found
          .put("distinct_outcomes", counts.size())
          .put("commonest_share", (double) Collections.max(counts.values()) / shots)
          .put(
              "all_zeros_share",
              counts.firstKey().contains("1")
                  ? 0
                  : (double) counts.firstEntry().getValue() / shots);
    }
    found.properties().forEach(entry -> figures.add(entry.getKey()));
    row.setAll(found);
    return counts;
  }

  String csv() {
    List<String> columns = columns();
    var lines = new ArrayList<List<?>>(List.of(columns));
    rows.forEach(row -> lines.add(columns.stream().map(column -> cell(row.path(column))).toList()));
    return Csv.of(lines);
  }

  Findings findings() {
    Findings.Builder findings =
        Findings.builder("Sweep " + spec.name())
            .figure("points", "Points", rows.size(), "")
            .figure("failed", "Failed", failed, "");
    List<String> shown =
        columns().stream()
            .filter(
                column ->
                    spec.axes().contains(column)
                        || figures.contains(column)
                        || column.equals("point")
                        || (failed > 0 && column.equals("reason")))
            .toList();
    Table.Builder table = Table.builder("points", "Points");
    shown.forEach(column -> table.column(column, label(column)));
    rows.forEach(
        row ->
            table.row(
                shown.stream()
                    .map(row::path)
                    .map(value -> value.isNumber() ? (Object) value.asDouble() : text(value))
                    .toArray()));
    plotWarning().ifPresent(findings::note);
    if (!spec.axes().isEmpty()) {
      plotted().forEach(figure -> findings.add(chart(figure)));
    }
    return findings
        .add(table)
        .note(
            "All figures are predicted or simulated. Where seeds vary, plots show their mean and its standard error.")
        .build();
  }

  /** Names the figures that the spec asks to plot in vain, which may be misspelt. */
  Optional<String> plotWarning() {
    List<String> plotted = plotted();
    List<String> missing = chosen().stream().filter(name -> !plotted.contains(name)).toList();
    return spec.plot().has("y") && !missing.isEmpty()
        ? Optional.of(
            "plot.y names %s, which cannot be drawn. The figures are: %s."
                .formatted(String.join(", ", missing), String.join(", ", figures)))
        : Optional.empty();
  }

  private List<String> chosen() {
    if (!spec.plot().has("y")) {
      return figures.stream().filter(name -> !name.endsWith(ERROR)).toList();
    }
    JsonNode given = spec.plot().node().get("y");
    return given.isArray()
        ? given.valueStream().map(JsonNode::asText).toList()
        : List.of(spec.plot().text("y"));
  }

  private List<String> plotted() {
    return chosen().stream()
        .distinct()
        .filter(name -> rows.stream().anyMatch(row -> row.path(name).isNumber()))
        .limit(MOST_PLOTS)
        .toList();
  }

  private List<String> columns() {
    return Stream.of(
            Stream.of("point"),
            spec.points().get(0).properties().stream().map(Map.Entry::getKey),
            figures.stream(),
            Stream.of("status", "reason"))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  private Chart chart(String figure) {
    Predicate<String> numerical = axis -> rows.stream().allMatch(row -> row.path(axis).isNumber());
    String x =
        spec.plot()
            .text(
                "x",
                spec.axes().stream()
                    .filter(numerical.and(axis -> !axis.equals("seed")))
                    .findFirst()
                    .orElse(spec.axes().get(0)));
    List<String> names =
        numerical.test(x)
            ? List.of()
            : rows.stream().map(row -> text(row.path(x))).distinct().toList();
    var series = new LinkedHashMap<String, TreeMap<Double, List<ObjectNode>>>();
    for (ObjectNode row : rows.stream().filter(each -> each.path(figure).isNumber()).toList()) {
      String label =
          spec.axes().stream()
              .filter(axis -> !axis.equals(x) && !axis.equals("seed"))
              .map(axis -> label(axis) + " " + text(row.path(axis)))
              .collect(Collectors.joining(", "));
      series
          .computeIfAbsent(label, unused -> new TreeMap<>())
          .computeIfAbsent(
              names.isEmpty() ? row.path(x).asDouble() : names.indexOf(text(row.path(x))),
              unused -> new ArrayList<>())
          .add(row);
    }
    var curves = new ArrayList<Curve>();
    series.entrySet().stream()
        .limit(MOST_CURVES)
        .forEach(
            each -> {
              List<Double> xs = List.copyOf(each.getValue().keySet());
              List<Double> means =
                  each.getValue().values().stream().map(same -> mean(same, figure)).toList();
              if (names.isEmpty()) {
                curves.add(new Curve(each.getKey(), Curve.Style.LINE, xs, means, List.of()));
              }
              curves.add(
                  new Curve(
                      each.getKey(),
                      names.isEmpty() ? Curve.Style.POINTS : Curve.Style.BARS,
                      xs,
                      means,
                      each.getValue().values().stream().map(same -> error(same, figure)).toList()));
            });
    String title =
        label(figure)
            + " against "
            + label(x)
            + (series.size() > MOST_CURVES ? ", first " + MOST_CURVES + " series" : "");
    return new Chart(
        figure, title, Axis.categories(label(x), names), Axis.of(label(figure), ""), curves);
  }

  private static double mean(List<ObjectNode> same, String figure) {
    return same.stream().mapToDouble(row -> row.path(figure).asDouble()).average().orElse(0);
  }

  private static double error(List<ObjectNode> same, String figure) {
    double mean = mean(same, figure);
    return same.size() == 1
        ? same.get(0).path(figure + ERROR).asDouble()
        : Math.sqrt(
            same.stream().mapToDouble(row -> Math.pow(row.path(figure).asDouble() - mean, 2)).sum()
                / same.size()
                / (same.size() - 1));
  }

  private static String label(String column) {
    return column.replace('_', ' ');
  }

  private static String text(JsonNode value) {
    return value.isContainerNode() ? value.toString() : value.asText("");
  }

  private static Object cell(JsonNode value) {
    return value.isNumber() ? value.numberValue() : text(value);
  }
}
