package dev.qfan.findings;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One series of a chart.
 *
 * @param errors the standard error of each y, or empty for a curve without error bars
 */
public record Curve(
    String label, Style style, List<Double> x, List<Double> y, List<Double> errors) {

  /** A line is for a model or a fit, points for measurements, and bars for categories. */
  public enum Style {
    LINE,
    /** A line to be compared with the one before it, whose colour it shares. */
    DASHED,
    POINTS,
    BARS
  }

  public Curve {
    if (x.size() != y.size() || !(errors.isEmpty() || errors.size() == y.size())) {
      throw new IllegalArgumentException(
          label + " has " + x.size() + " x, " + y.size() + " y and " + errors.size() + " errors");
    }
    x = List.copyOf(x);
    y = List.copyOf(y);
    errors = List.copyOf(errors);
  }

  public static Curve line(String label, double[] x, double[] y) {
    return new Curve(label, Style.LINE, boxed(x), boxed(y), List.of());
  }

  public static Curve line(String label, double[] x, DoubleUnaryOperator y) {
    return line(label, x, Arrays.stream(x).map(y).toArray());
  }

  public static Curve points(String label, double[] x, double[] y) {
    return new Curve(label, Style.POINTS, boxed(x), boxed(y), List.of());
  }

  /** Returns one bar for each of the {@link Axis#categories}. */
  public static Curve bars(String label, double... heights) {
    double[] x = IntStream.range(0, heights.length).asDoubleStream().toArray();
    return new Curve(label, Style.BARS, boxed(x), boxed(heights), List.of());
  }

  public Curve dashed() {
    return new Curve(label, Style.DASHED, x, y, errors);
  }

  public Curve withErrors(double[] standardErrors) {
    return new Curve(label, style, x, y, boxed(standardErrors));
  }

  static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
