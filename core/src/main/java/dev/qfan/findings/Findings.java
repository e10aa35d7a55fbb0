package dev.qfan.findings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a computation found. The terminal text, the JSON and the plots all follow from this one
 * shape.
 *
 * @param notes what a reader must know in order not to misread the numbers
 */
public record Findings(
    String title,
    List<Figure> figures,
    List<Table> tables,
    List<Chart> charts,
    List<HeatMap> heatMaps,
    List<String> notes) {

  public Findings {
    figures = distinct(figures, Figure::name);
    tables = distinct(tables, Table::name);
    charts = distinct(charts, Chart::name);
    heatMaps = distinct(heatMaps, HeatMap::name);
    notes = List.copyOf(notes);
  }

  public static Builder builder(String title) {
    return new Builder(title);
  }

  public Optional<Figure> figure(String name) {
    return figures.stream().filter(figure -> figure.name().equals(name)).findFirst();
  }

  public Optional<Table> table(String name) {
    return tables.stream().filter(table -> table.name().equals(name)).findFirst();
  }

  /** Names are keys in the JSON, where a repeated one would silently replace the first. */
  private static <T> List<T> distinct(List<T> parts, Function<T, String> name) {
    var seen = new HashSet<String>();
    for (T part : parts) {
      if (!seen.add(name.apply(part))) {
        throw new IllegalArgumentException("two parts are named " + name.apply(part));
      }
    }
    return List.copyOf(parts);
  }

  /** Collects findings in the order in which they are shown. */
  public static final class Builder {
    private final String title;
    private final List<Figure> figures = new ArrayList<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();
    private final List<HeatMap> heatMaps = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private Builder(String title) {
      this.title = title;
    }

    public Builder figure(String name, String label, double value, String unit) {
      return figure(name, label, value, 0, unit);
    }

    public Builder figure(String name, String label, double value, double error, String unit) {
      figures.add(new Figure(name, label, value, error, unit, false));
      return this;
    }

    public Builder answer(String name, String label, boolean yes) {
      figures.add(new Figure(name, label, yes ? 1 : 0, 0, "", true));
      return this;
    }

    public Builder add(Table.Builder table) {
      tables.add(table.build());
      return this;
    }

    public Builder add(Chart chart) {
      charts.add(chart);
      return this;
    }

    public Builder add(HeatMap heatMap) {
      heatMaps.add(heatMap);
      return this;
    }

    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    public Findings build() {
      return new Findings(title, figures, tables, charts, heatMaps, notes);
    }
  }
}
