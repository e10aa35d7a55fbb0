package dev.qfan.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Findings for programs. A number that is not finite is written as null. */
public final class FindingsJson {
  /** Later digits are rounding noise, and may differ between processors. */
  private static final MathContext DIGITS = new MathContext(10);

  private static final int FORMAT_VERSION = 1;

  private FindingsJson() {}

  /** Returns the findings, each part under its own name. */
  public static ObjectNode of(Findings findings) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("format_version", FORMAT_VERSION);
    root.put("title", findings.title());
    ObjectNode figures = root.putObject("figures");
    findings.figures().forEach(figure -> write(figure, figures.putObject(figure.name())));
    ObjectNode tables = root.putObject("tables");
    findings.tables().forEach(table -> write(table, tables.putObject(table.name())));
    ObjectNode charts = root.putObject("charts");
    findings.charts().forEach(chart -> write(chart, charts.putObject(chart.name())));
    ObjectNode heatMaps = root.putObject("heat_maps");
    findings.heatMaps().forEach(map -> write(map, heatMaps.putObject(map.name())));
    findings.notes().forEach(root.putArray("notes")::add);
    return root;
  }

  /** Reads back one of the charts that {@link #of} wrote, under a new name and title. */
  public static Chart chart(JsonNode node, String name, String title) {
    return new Chart(
        name,
        title,
        axis(node.path("x")),
        axis(node.path("y")),
        node.path("curves")
            .valueStream()
            .map(
                curve ->
                    new Curve(
                        curve.path("label").asText(),
                        Curve.Style.valueOf(curve.path("style").asText().toUpperCase(Locale.ROOT)),
                        numbers(curve.path("x")),
                        numbers(curve.path("y")),
                        numbers(curve.path("errors"))))
            .toList());
  }

  /** As {@link #chart}, for a heat map. */
  public static HeatMap heatMap(JsonNode node, String name, String title) {
    return new HeatMap(
        name,
        title,
        axis(node.path("x")),
        axis(node.path("y")),
        axis(node.path("z")),
        numbers(node.path("xs")),
        numbers(node.path("ys")),
        node.path("values").valueStream().map(FindingsJson::numbers).toList());
  }

  private static Axis axis(JsonNode node) {
    return new Axis(
        node.path("label").asText(),
        node.path("unit").asText(),
        node.path("logarithmic").asBoolean(),
        node.path("categories").valueStream().map(JsonNode::asText).toList());
  }

  private static List<Double> numbers(JsonNode list) {
    return list.valueStream().map(value -> value.asDouble(Double.NaN)).toList();
  }

  private static void write(Figure figure, ObjectNode node) {
    node.put("label", figure.label())
        .put("value", rounded(figure.value()))
        .put("error", rounded(figure.error()))
        .put("unit", figure.unit());
  }

  private static void write(Table table, ObjectNode node) {
    node.put("title", table.title());
    ObjectNode columns = node.putObject("columns");
    for (Table.Column column : table.columns()) {
      columns.putObject(column.name()).put("label", column.label()).put("unit", column.unit());
    }
    ArrayNode rows = node.putArray("rows");
    for (List<Object> cells : table.rows()) {
      ObjectNode row = rows.addObject();
      for (int i = 0; i < cells.size(); i++) {
        String key = table.columns().get(i).name();
        if (cells.get(i) instanceof Double value) {
          row.put(key, rounded(value));
        } else if (cells.get(i) instanceof Number whole) {
          row.put(key, whole.longValue());
        } else {
          row.put(key, cells.get(i).toString());
        }
      }
    }
  }

  private static void write(Chart chart, ObjectNode node) {
    node.put("title", chart.title());
    write(chart.x(), node.putObject("x"));
    write(chart.y(), node.putObject("y"));
    ArrayNode curves = node.putArray("curves");
    for (Curve curve : chart.curves()) {
      ObjectNode entry = curves.addObject().put("label", curve.label());
      entry.put("style", curve.style().name().toLowerCase(Locale.ROOT));
      write(curve.x(), entry.putArray("x"));
      write(curve.y(), entry.putArray("y"));
      write(curve.errors(), entry.putArray("errors"));
    }
  }

  private static void write(HeatMap map, ObjectNode node) {
    node.put("title", map.title());
    write(map.x(), node.putObject("x"));
    write(map.y(), node.putObject("y"));
    write(map.z(), node.putObject("z"));
    write(map.xs(), node.putArray("xs"));
    write(map.ys(), node.putArray("ys"));
    ArrayNode rows = node.putArray("values");
    map.values().forEach(row -> write(row, rows.addArray()));
  }

  private static void write(Axis axis, ObjectNode node) {
    node.put("label", axis.label()).put("unit", axis.unit()).put("logarithmic", axis.logarithmic());
    axis.categories().forEach(node.putArray("categories")::add);
  }

  private static void write(List<Double> values, ArrayNode array) {
    values.forEach(value -> array.add(rounded(value)));
  }

  private static @Nullable Double rounded(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : null;
  }
}
