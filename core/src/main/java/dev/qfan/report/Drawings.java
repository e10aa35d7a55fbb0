package dev.qfan.report;

import dev.qfan.circuit.Circuit;
import dev.qfan.report.Diagram.Glyph;
import dev.qfan.report.Diagram.Mark;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Circuits as text and as SVG. */
public final class Drawings {
  /** Longer circuits are cut off, and say so. */
  private static final int MOST_OPERATIONS = 3000;

  private static final int LINE_WIDTH = 110;
  private static final double LETTER = 6.6;

  private Drawings() {}

  public static String text(Circuit circuit) {
    var diagram = new Diagram(circuit, MOST_OPERATIONS, false);
    int margin = diagram.wires.stream().mapToInt(String::length).max().orElse(0);
    var text = new StringBuilder();
    int next = 0;
    do {
      List<StringBuilder> lines =
          IntStream.range(0, Math.max(0, 2 * diagram.wires.size() - 1))
              .mapToObj(i -> i % 2 == 0 ? diagram.wires.get(i / 2) : "")
              .map(
                  name ->
                      new StringBuilder(
                          " ".repeat(margin - name.length())
                              + name
                              + (name.isEmpty() ? "  " : " ─")))
              .toList();
      while (next < diagram.columns.size()
          && (lines.get(0).length() == margin + 2
              || lines.get(0).length() + Diagram.letters(diagram.columns.get(next)) < LINE_WIDTH)) {
        write(diagram.columns.get(next++), lines);
      }
      lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
      text.append(next < diagram.columns.size() ? "\n" : "");
    } while (next < diagram.columns.size());
    return text + (diagram.omitted > 0 ? omission(diagram) + "\n" : "");
  }

  public static String svg(Circuit circuit) {
    return picture(circuit, MOST_OPERATIONS, false) + "\n";
  }

  static Markup picture(Circuit circuit, int mostOperations, boolean brief) {
    var diagram = new Diagram(circuit, mostOperations, brief);
    double pitch = brief ? 16 : 28;
    double left = 16 + LETTER * diagram.wires.stream().mapToInt(String::length).max().orElse(0);
    double[] widths =
        diagram.columns.stream()
            .mapToDouble(
                column ->
                    Math.max(brief ? 10 : 24, LETTER * Diagram.letters(column) + (brief ? 7 : 17)))
            .toArray();
    double right = left + Arrays.stream(widths).sum() + 12;
    Markup svg =
        Markup.svg(
            Math.max(right + 4, diagram.omitted > 0 ? 260 : 0),
            pitch * diagram.wires.size() + (diagram.omitted > 0 ? 24 : 2),
            "A circuit on " + diagram.wires.size() + " qubits");
    svg.add("rect", "width", "100%", "height", "100%", "fill", "#fff");
    Markup wires = svg.add("g", "stroke", Palette.GREY);
    Markup ink = svg.add("g", "stroke", Palette.BLUE, "fill", Palette.BLUE, "stroke-width", 1.4);
    Markup labels = svg.add("g", "font-size", 11);
    for (int row = 0; row < diagram.wires.size(); row++) {
      wires.line(left - 4, pitch * (row + 0.5), right, pitch * (row + 0.5));
      labels.label(left - 8, pitch * (row + 0.5), "end", diagram.wires.get(row));
    }
    double start = left + 4;
    for (int column = 0; column < widths.length; start += widths[column++]) {
      double x = start + widths[column] / 2;
      for (Glyph glyph : diagram.columns.get(column)) {
        if (glyph.joined() && glyph.top() < glyph.bottom()) {
          ink.line(x, pitch * (glyph.top() + 0.5), x, pitch * (glyph.bottom() + 0.5));
        }
        glyph.marks().forEach(mark -> draw(mark, x, pitch, ink, labels));
      }
    }
    if (diagram.omitted > 0) {
      labels.label(8, pitch * diagram.wires.size() + 12, "start", omission(diagram));
    }
    return svg;
  }

  private static String omission(Diagram diagram) {
    return "... and " + diagram.omitted + " more operations";
  }

  private static void draw(Mark mark, double x, double pitch, Markup ink, Markup labels) {
    double y = pitch * (mark.row() + 0.5);
    double r = pitch / 4;
    switch (mark.shape()) {
      case DOT -> ink.circle(x, y, 0.5 * r);
      case PLUS -> {
        ink.circle(x, y, r).set("fill", "#fff");
        ink.line(x - r, y, x + r, y);
        ink.line(x, y - r, x, y + r);
      }
      case CROSS -> {
        ink.line(x - 0.7 * r, y - 0.7 * r, x + 0.7 * r, y + 0.7 * r);
        ink.line(x - 0.7 * r, y + 0.7 * r, x + 0.7 * r, y - 0.7 * r);
      }
      case FENCE ->
          ink.line(x, y - pitch / 2, x, y + pitch / 2)
              .set("stroke", Palette.GREY, "stroke-dasharray", "3 2");
      case BOX -> {
        double width = LETTER * mark.label().length() + (pitch > 20 ? 12 : 5);
        ink.rect(x - width / 2, y - 0.36 * pitch, width, 0.72 * pitch)
            .set("rx", 2, "fill", "#eaf3fa", "stroke-width", 0.8);
        if (!mark.label().isEmpty()) {
          labels.label(x, y, "middle", mark.label());
        }
      }
    }
  }

  private static void write(List<Glyph> column, List<StringBuilder> lines) {
    String[] cells = new String[lines.size()];
    Arrays.fill(cells, "");
    for (Glyph glyph : column) {
      for (int line = 2 * glyph.top(); line <= 2 * glyph.bottom() && glyph.joined(); line++) {
        cells[line] = line % 2 == 0 ? "┼" : "│";
      }
      for (Mark mark : glyph.marks()) {
        cells[2 * mark.row()] =
            switch (mark.shape()) {
              case DOT -> "●";
              case PLUS -> "⊕";
              case CROSS -> "×";
              case FENCE -> "┊";
              case BOX -> mark.label();
            };
      }
    }
    int width = Math.max(1, Diagram.letters(column));
    for (int line = 0; line < cells.length; line++) {
      String fill = line % 2 == 0 ? "─" : " ";
      int before = (width - 1) / 2 - Math.max(0, cells[line].length() - 1) / 2;
      lines
          .get(line)
          .append(fill.repeat(before))
          .append(cells[line])
          .append(fill.repeat(width - before - cells[line].length() + 2));
    }
  }
}
