package dev.qfan.findings;

import java.util.List;

/** Curves on shared axes. The name is the chart's snake_case key in the JSON. */
public record Chart(String name, String title, Axis x, Axis y, List<Curve> curves) {
  public Chart {
    curves = List.copyOf(curves);
  }

  public static Chart of(String name, String title, Axis x, Axis y, Curve... curves) {
    return new Chart(name, title, x, y, List.of(curves));
  }
}
