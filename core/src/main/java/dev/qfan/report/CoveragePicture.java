package dev.qfan.report;

import dev.qfan.protocol.flags.Coverage;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** A small timeline for each check, of the qubits and times at which it would notice a fault. */
final class CoveragePicture {
  /** The most panels, after the one for all checks together. */
  static final int MOST_CHECKS = 24;

  private static final int COLUMNS = 5;
  private static final double WIDTH = 204;
  private static final double GAP = 20;
  private static final double TITLE = 20;

  /** The final readings often outlast all the gates, so they are drawn short. */
  private static final double READOUT_WIDTH = 24;

  private final List<Coverage.Span> spans;
  private final List<Integer> qubits;
  private final double duration;
  private final double readoutNs;
  private final double pitch;

  private CoveragePicture(List<Coverage.Span> spans, List<Integer> qubits, double readoutNs) {
    this.readoutNs = readoutNs;
    this.spans = spans;
    this.qubits = qubits;
    duration = Math.max(1, -spans.stream().mapToDouble(Coverage.Span::start).min().orElse(0));
    pitch = Math.min(8, 160.0 / Math.max(1, qubits.size()));
  }

  /**
   * Draws some detectors, in their order.
   *
   * @param qubits from the top row to the bottom one
   * @param readoutNs the time at the end in which qubits are only read
   */
  static Markup of(
      List<Coverage.Span> spans, List<Integer> qubits, double readoutNs, List<Integer> detectors) {
    return new CoveragePicture(spans, qubits, readoutNs).draw(detectors);
  }

  private Markup draw(List<Integer> detectors) {
    int panels = 1 + Math.min(MOST_CHECKS, detectors.size());
    double height = TITLE + pitch * qubits.size() + GAP / 2;
    double bottom = height * Math.ceil((double) panels / COLUMNS);
    Markup svg =
        Markup.svg(COLUMNS * (WIDTH + GAP), bottom + 20, "What each check covers, against time");
    svg.add("rect", "width", "100%", "height", "100%", "fill", "#fff");
    for (int i = 0; i < panels; i++) {
      int x = i % COLUMNS * (int) (WIDTH + GAP);
      int row = i / COLUMNS;
      Markup panel =
          svg.add("g", "transform", "translate(" + x + " " + Markup.number(row * height) + ")");
      panel.label(0, TITLE / 2, "start", i == 0 ? "All together" : "Check " + i);
      shade(panel, span -> true, Palette.FAINT);
      if (i == 0) {
        shade(panel, span -> !span.detectors().isEmpty(), Palette.GREEN);
      } else {
        int detector = detectors.get(i - 1);
        shade(panel, span -> span.detectors().get(detector), Palette.BLUE);
      }
      panel.line(x(-readoutNs), TITLE, x(-readoutNs), height - GAP / 2).set("stroke", Palette.GREY);
    }
    svg.label(
        0,
        bottom + 8,
        "start",
        String.format(
            Locale.ROOT,
            "Each panel has a row for each qubit, as in the timeline, and shows %.2f µs of gates and then, past the line, the readout. Grey is not covered.",
            (duration - readoutNs) / 1000));
    return svg;
  }

  /** Joins the spans that touch into one stroke. Those of a qubit come last first. */
  private void shade(Markup panel, Predicate<Coverage.Span> wanted, String colour) {
    var path = new StringBuilder();
    for (int row = 0; row < qubits.size(); row++) {
      int qubit = qubits.get(row);
      List<Coverage.Span> own =
          spans.stream().filter(span -> span.qubit() == qubit).filter(wanted).toList();
      for (int i = 0; i < own.size(); i++) {
        double end = x(own.get(i).end());
        while (i + 1 < own.size() && x(own.get(i).start()) - x(own.get(i + 1).end()) < 0.1) {
          i++;
        }
        path.append('M')
            .append(Markup.number(x(own.get(i).start())))
            .append(' ')
            .append(Markup.number(TITLE + pitch * (row + 0.5)))
            .append('H')
            .append(Markup.number(end));
      }
    }
    panel.add("path", "d", path, "stroke", colour, "stroke-width", 0.85 * pitch);
  }

  private double x(double time) {
    return time > -readoutNs
        ? WIDTH + READOUT_WIDTH * time / readoutNs
        : (WIDTH - READOUT_WIDTH) * (duration + time) / Math.max(1, duration - readoutNs);
  }
}
