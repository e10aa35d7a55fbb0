package dev.qfan.report;

import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.FindingsText;
import java.util.List;
import java.util.stream.DoubleStream;

/** One series of bars that lie on their sides, so that long names such as outcomes can be read. */
final class Histogram {
  private static final int LONGEST_UPRIGHT = 8;
  private static final int MOST_LETTERS = 120;
  private static final double LETTER = 6.7;
  private static final double PITCH = 18;
  private static final double BARS = 300;

  private Histogram() {}

  static boolean suits(Chart chart) {
    return chart.curves().size() == 1
        && chart.curves().get(0).style() == Curve.Style.BARS
        && chart.curves().get(0).y().stream().allMatch(value -> value >= 0)
        && chart.x().categories().stream().anyMatch(name -> name.length() > LONGEST_UPRIGHT);
  }

  static Markup of(Chart chart) {
    Curve bars = chart.curves().get(0);
    List<String> names = chart.x().categories().stream().map(Histogram::shortened).toList();
    double left = 14 + LETTER * names.stream().mapToInt(String::length).max().orElse(0);
    double bottom = 4 + PITCH * names.size();
    var scale =
        new Scale(
            chart.y(),
            DoubleStream.concat(DoubleStream.of(0), Plots.extent(bars).filter(value -> value > 0)),
            0,
            left,
            left + BARS);
    Markup svg = Markup.svg(left + BARS + 30, bottom + 42, chart.title());
    Markup ink = svg.add("g", "stroke", Palette.INK);
    for (Scale.Tick tick : scale.ticks()) {
      double x = scale.at(tick.value());
      ink.line(x, 2, x, bottom).set("stroke", Palette.FAINT);
      svg.label(x, bottom + 12, "middle", tick.label());
    }
    for (int i = 0; i < bars.y().size(); i++) {
      int row = bars.x().get(i).intValue();
      double y = 4 + PITCH * (row + 0.5);
      double value = bars.y().get(i);
      double error = Plots.error(bars, i);
      ink.rect(left, y - 6, scale.at(value) - left, 12)
          .set("fill", Palette.BLUE, "stroke", "none")
          .tooltip(chart.x().categories().get(row) + ": " + FindingsText.cell(value));
      ink.line(scale.at(value - error), y, scale.at(value + error), y);
      svg.label(left - 6, y, "end", names.get(row))
          .set("font-family", "Liberation Mono, Menlo, Consolas, monospace", "font-size", 11);
    }
    svg.label(left + BARS / 2, bottom + 32, "middle", Plots.capitalised(scale.title()))
        .set("font-size", 13);
    return svg;
  }

  private static String shortened(String name) {
    return name.length() <= MOST_LETTERS
        ? name
        : name.substring(0, MOST_LETTERS / 2)
            + "…"
            + name.substring(name.length() - MOST_LETTERS / 2);
  }
}
