package dev.qfan.findings;

import java.util.Arrays;
import java.util.List;

/** A quantity on a grid: {@code values} has one row for each y, and one entry in it for each x. */
public record HeatMap(
    String name,
    String title,
    Axis x,
    Axis y,
    Axis z,
    List<Double> xs,
    List<Double> ys,
    List<List<Double>> values) {

  public static HeatMap of(
      String name,
      String title,
      Axis x,
      Axis y,
      Axis z,
      double[] xs,
      double[] ys,
      double[][] values) {
    List<List<Double>> rows = Arrays.stream(values).map(Curve::boxed).toList();
    return new HeatMap(name, title, x, y, z, Curve.boxed(xs), Curve.boxed(ys), rows);
  }
}
