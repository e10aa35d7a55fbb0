package dev.qfan.report;

import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.FindingsText;
import dev.qfan.findings.HeatMap;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Charts and heat maps as SVG. */
final class Plots {
  private static final double WIDTH = 520;
  private static final double LEFT = 66;
  private static final double TOP = 10;
  private static final double BOTTOM = 270;
  private static final double LETTER = 6.4;

  private Plots() {}

  static Markup chart(Chart chart) {
    if (Histogram.suits(chart)) {
      return Histogram.of(chart);
    }
    List<Curve> curves = chart.curves();
    List<Curve> bars = curves.stream().filter(curve -> curve.style() == Curve.Style.BARS).toList();
    var x =
        new Scale(
            chart.x(),
            curves.stream().flatMap(curve -> curve.x().stream()).mapToDouble(v -> v),
            0.04,
            LEFT,
            WIDTH - 14);
    var y =
        new Scale(
            chart.y(),
            DoubleStream.concat(
                bars.isEmpty() ? DoubleStream.empty() : DoubleStream.of(0),
                curves.stream().flatMapToDouble(Plots::extent)),
            0.06,
            BOTTOM,
            TOP);
    List<String> labels = curves.stream().map(Curve::label).distinct().toList();
    int perRow =
        (int)
            Math.max(
                1,
                (WIDTH - LEFT)
                    / (36 + LETTER * labels.stream().mapToInt(String::length).max().orElse(1)));
    int legendRows = labels.size() > 1 ? (labels.size() + perRow - 1) / perRow : 0;
    double below = BOTTOM + footRoom(x) + 14;
    Markup svg = Markup.svg(WIDTH, below + 18 * legendRows, chart.title());
    Markup grid = svg.add("g", "stroke", Palette.FAINT);
    y.ticks().forEach(tick -> grid.line(LEFT, y.at(tick.value()), WIDTH - 14, y.at(tick.value())));
    for (Curve curve : curves) {
      Markup group = series(svg, curves, curve.label());
      double slot = 0.8 * (x.at(1) - x.at(0)) / Math.max(1, bars.size());
      draw(
          curve,
          group,
          x,
          y,
          bars.contains(curve) ? (bars.indexOf(curve) - (bars.size() - 1) / 2.0) * slot : 0,
          slot);
    }
    axes(svg, x, y, WIDTH - 14);
    for (int i = 0; i < labels.size() && legendRows > 0; i++) {
      int row = i / perRow;
      double left = LEFT + (i % perRow) * (WIDTH - LEFT) / perRow;
      series(svg, curves, labels.get(i))
          .line(left, below + 18 * row + 7, left + 20, below + 18 * row + 7)
          .set("stroke-width", 3);
      svg.label(left + 25, below + 18 * row + 7, "start", labels.get(i));
    }
    return svg;
  }

  static Markup heatMap(HeatMap map) {
    boolean square = !map.x().categories().isEmpty();
    double right = square ? LEFT + BOTTOM - TOP : WIDTH - 86;
    var x =
        new Scale(
            map.x(),
            map.xs().stream().mapToDouble(v -> v),
            0.5 / Math.max(1, map.xs().size() - 1),
            LEFT,
            right);
    var y =
        new Scale(
            map.y(),
            map.ys().stream().mapToDouble(v -> v),
            0.5 / Math.max(1, map.ys().size() - 1),
            square ? TOP : BOTTOM,
            square ? BOTTOM : TOP);
    double[] all = map.values().stream().flatMap(List::stream).mapToDouble(v -> v).toArray();
    double most = Arrays.stream(all).map(Math::abs).max().orElse(1);
    boolean signed = square || Arrays.stream(all).anyMatch(value -> value < 0);
    // The parts of a density matrix share a scale, so that noise in a small one does not look
    // large.
    double top = square ? Math.max(most, 0.5) : most;
    var z = new Scale(map.z(), DoubleStream.of(signed ? -top : 0, top), 0, BOTTOM, TOP);
    List<Integer> ramp = signed ? Palette.SIGNED : Palette.RISING;
    Markup svg = Markup.svg(right + 86, BOTTOM + footRoom(x) + 14, map.title());
    Markup cells = svg.add("g", "shape-rendering", "crispEdges");
    double width = (right - LEFT) / map.xs().size();
    double height = (BOTTOM - TOP) / map.ys().size();
    for (int row = 0; row < map.ys().size(); row++) {
      for (int column = 0; column < map.xs().size(); column++) {
        cells
            .rect(
                x.at(map.xs().get(column)) - width / 2,
                y.at(map.ys().get(row)) - height / 2,
                width + 0.3,
                height + 0.3)
            .set(
                "fill",
                Palette.along(
                    ramp, (BOTTOM - z.at(map.values().get(row).get(column))) / (BOTTOM - TOP)));
      }
    }
    for (double at = TOP; at < BOTTOM; at += 4) {
      cells
          .rect(right + 12, at, 12, 4.3)
          .set("fill", Palette.along(ramp, (BOTTOM - at - 2) / (BOTTOM - TOP)));
    }
    z.ticks().forEach(tick -> svg.label(right + 28, z.at(tick.value()), "start", tick.label()));
    upright(svg, right + 76, z.title());
    axes(svg, x, y, right);
    return svg;
  }

  /** Curves with one label share a colour, and a dashed one has that of the curve before it. */
  private static Markup series(Markup svg, List<Curve> curves, String label) {
    var coloured = new HashSet<String>();
    boolean dashed = false;
    for (Curve curve : curves) {
      dashed = curve.style() == Curve.Style.DASHED;
      if (!dashed) {
        coloured.add(curve.label());
      }
      if (curve.label().equals(label)) {
        break;
      }
    }
    int index = Math.max(0, coloured.size() - 1);
    String colour = Palette.SERIES.get(index % Palette.SERIES.size());
    String dashes = dashed ? "6 4" : index < Palette.SERIES.size() ? "none" : "2 2";
    return svg.add("g", "fill", colour, "stroke", colour, "stroke-dasharray", dashes);
  }

  private static void draw(
      Curve curve, Markup group, Scale x, Scale y, double shift, double barWidth) {
    var path = new StringJoiner(" ");
    for (int i = 0; i < curve.x().size(); i++) {
      double value = curve.y().get(i);
      if (!x.shows(curve.x().get(i)) || !y.shows(value)) {
        continue;
      }
      double across = x.at(curve.x().get(i)) + shift;
      switch (curve.style()) {
        case LINE, DASHED -> path.add(Markup.number(across) + "," + Markup.number(y.at(value)));
        case POINTS ->
            group
                .circle(across, y.at(value), curve.x().size() > 60 ? 1.6 : 3)
                .tooltip(FindingsText.cell(curve.x().get(i)) + ", " + FindingsText.cell(value));
        case BARS ->
            group
                .rect(
                    across - 0.46 * barWidth,
                    Math.min(y.at(value), y.at(0)),
                    0.92 * barWidth,
                    Math.abs(y.at(value) - y.at(0)))
                .set("stroke", "none")
                .tooltip(FindingsText.cell(value));
      }
      if (error(curve, i) > 0) {
        double cap = curve.x().size() > 60 ? 0 : 3;
        Markup bar =
            group.add("g", "stroke", curve.style() == Curve.Style.BARS ? Palette.INK : "inherit");
        bar.line(across, y.at(value - error(curve, i)), across, y.at(value + error(curve, i)));
        for (double end : new double[] {value - error(curve, i), value + error(curve, i)}) {
          bar.line(across - cap, y.at(end), across + cap, y.at(end));
        }
      }
    }
    if (path.length() > 0) {
      group.add(
          "polyline",
          "points",
          path,
          "fill",
          "none",
          "stroke-width",
          curve.x().size() > 500 ? 0.7 : 1.8,
          "stroke-linejoin",
          "round");
    }
  }

  static double error(Curve curve, int index) {
    return curve.errors().isEmpty() || !Double.isFinite(curve.errors().get(index))
        ? 0
        : curve.errors().get(index);
  }

  static DoubleStream extent(Curve curve) {
    return IntStream.range(0, curve.y().size())
        .boxed()
        .flatMapToDouble(
            i ->
                DoubleStream.of(
                    curve.y().get(i),
                    curve.y().get(i) - error(curve, i),
                    curve.y().get(i) + error(curve, i)));
  }

  private static void axes(Markup svg, Scale x, Scale y, double right) {
    Markup ink = svg.add("g", "stroke", Palette.INK, "fill", "none");
    ink.rect(LEFT, TOP, right - LEFT, BOTTOM - TOP);
    boolean slanted = isCrowded(x);
    for (Scale.Tick tick : x.ticks()) {
      double at = x.at(tick.value());
      ink.line(at, BOTTOM, at, BOTTOM + 4);
      svg.label(at, BOTTOM + 13, slanted ? "end" : "middle", shortened(tick.label()))
          .set(
              "transform",
              "rotate("
                  + (slanted ? -35 : 0)
                  + " "
                  + Markup.number(at)
                  + " "
                  + (BOTTOM + 13)
                  + ")");
    }
    for (Scale.Tick tick : y.ticks()) {
      ink.line(LEFT - 4, y.at(tick.value()), LEFT, y.at(tick.value()));
      svg.label(LEFT - 7, y.at(tick.value()), "end", tick.label());
    }
    svg.label((LEFT + right) / 2, BOTTOM + footRoom(x), "middle", capitalised(x.title()))
        .set("font-size", 13);
    upright(svg, 9, y.title());
  }

  private static void upright(Markup svg, double x, String text) {
    svg.label(0, 0, "middle", capitalised(text))
        .set(
            "font-size",
            13,
            "transform",
            "translate(" + Markup.number(x) + " " + (TOP + BOTTOM) / 2 + ") rotate(-90)");
  }

  private static double longest(Scale x) {
    return LETTER
        * x.ticks().stream().mapToInt(tick -> shortened(tick.label()).length()).max().orElse(0);
  }

  private static boolean isCrowded(Scale x) {
    List<Scale.Tick> ticks = x.ticks();
    return ticks.size() > 1
        && longest(x) + 4 > Math.abs(x.at(ticks.get(1).value()) - x.at(ticks.get(0).value()));
  }

  private static double footRoom(Scale x) {
    return 34 + (isCrowded(x) ? 0.55 * longest(x) : 0);
  }

  private static String shortened(String label) {
    return label.length() > 20 ? label.substring(0, 19) + "…" : label;
  }

  static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
