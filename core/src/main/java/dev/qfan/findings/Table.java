package dev.qfan.findings;

import java.util.ArrayList;
import java.util.List;

/** Rows of cells, each a {@link String}, a {@link Double} or a whole {@link Number}. */
public record Table(String name, String title, List<Column> columns, List<List<Object>> rows) {

  /** A column: its key in the JSON, its heading, and its unit (empty if it has none). */
  public record Column(String name, String label, String unit) {
    public String heading() {
      return unit.isEmpty() ? label : label + " (" + unit + ")";
    }
  }

  public static Builder builder(String name, String title) {
    return new Builder(name, title);
  }

  /** Returns the numbers in a column, from the top. */
  public double[] numbers(String column) {
    int index = columns.stream().map(Column::name).toList().indexOf(column);
    return rows.stream().mapToDouble(row -> ((Number) row.get(index)).doubleValue()).toArray();
  }

  /** Takes the columns, and then the rows. */
  public static final class Builder {
    private final String name;
    private final String title;
    private final List<Column> columns = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();

    private Builder(String name, String title) {
      this.name = name;
      this.title = title;
    }

    public Builder column(String key, String label, String unit) {
      columns.add(new Column(key, label, unit));
      return this;
    }

    public Builder column(String key, String label) {
      return column(key, label, "");
    }

    public Builder row(Object... cells) {
      if (cells.length != columns.size()) {
        throw new IllegalArgumentException(
            name + " has " + columns.size() + " columns, not " + cells.length);
      }
      rows.add(List.of(cells));
      return this;
    }

    public Table build() {
      return new Table(name, title, List.copyOf(columns), List.copyOf(rows));
    }
  }
}
