package dev.qfan.report;

import dev.qfan.findings.Axis;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Maps an axis onto pixels, and picks its ticks. */
final class Scale {
  record Tick(double value, String label) {}

  private static final int MOST_NAMES = 16;

  private final Axis axis;
  private final double low;
  private final double high;
  private final double from;
  private final double to;
  private final boolean whole;

  /** Covers the values that can be shown, and a share of their range more at each end. */
  Scale(Axis axis, DoubleStream values, double margin, double from, double to) {
    this.axis = axis;
    this.from = from;
    this.to = to;
    double[] shown = values.filter(this::shows).toArray();
    whole = Arrays.stream(shown).allMatch(value -> value == Math.rint(value));
    double least = Arrays.stream(shown).map(this::warped).min().orElse(0);
    double most = Arrays.stream(shown).map(this::warped).max().orElse(1);
    double pad =
        most - least > 1e-12 * Math.abs(most)
            ? margin * (most - least)
            : Math.max(0.5, Math.abs(most) / 10);
    boolean named = !axis.categories().isEmpty();
    low = named ? -0.5 : least == 0 && from > to ? 0 : least - pad;
    high = named ? axis.categories().size() - 0.5 : most + pad;
  }

  boolean shows(double value) {
    return Double.isFinite(warped(value));
  }

  double at(double value) {
    return from
        + (to - from)
            * Math.max(0, Math.min(1, shows(value) ? (warped(value) - low) / (high - low) : 0));
  }

  String title() {
    return axis.unit().isEmpty() ? axis.label() : axis.label() + " (" + axis.unit() + ")";
  }

  List<Tick> ticks() {
    int names = axis.categories().size();
    if (names > 0) {
      return IntStream.iterate(0, i -> i < names, i -> i + (names + MOST_NAMES - 1) / MOST_NAMES)
          .mapToObj(i -> new Tick(i, axis.categories().get(i)))
          .toList();
    }
    var ticks = new ArrayList<Tick>();
    if (axis.logarithmic() && high - low > 0.7) {
      for (int decade = (int) Math.floor(low);
          decade <= high;
          decade += 1 + (int) ((high - low) / 7)) {
        for (int digit : high - low > 3 ? new int[] {1} : new int[] {1, 2, 5}) {
          add(BigDecimal.valueOf(digit).scaleByPowerOfTen(decade), ticks);
        }
      }
      return ticks;
    }
    double first = axis.logarithmic() ? Math.pow(10, low) : low;
    double rough = ((axis.logarithmic() ? Math.pow(10, high) : high) - first) / 7;
    int decade = (int) Math.floor(Math.log10(rough));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(decade))
            .filter(each -> each.doubleValue() >= rough)
            .findFirst()
            .orElseThrow();
    step = whole && high - low >= 1.05 ? step.max(BigDecimal.ONE) : step;
    for (int i = 0; i < 10; i++) {
      add(
          step.multiply(BigDecimal.valueOf((long) Math.floor(first / step.doubleValue()) + i)),
          ticks);
    }
    return ticks;
  }

  private void add(BigDecimal value, List<Tick> ticks) {
    double place = warped(value.doubleValue());
    if (place >= low - 1e-9 * (high - low) && place <= high + 1e-9 * (high - low)) {
      BigDecimal bare = value.stripTrailingZeros();
      ticks.add(
          new Tick(
              value.doubleValue(),
              (Math.abs(bare.scale()) > 4 && bare.precision() < 3
                      ? bare.unscaledValue() + "e" + -bare.scale()
                      : bare.toPlainString())
                  .replace('-', '−')));
    }
  }

  private double warped(double value) {
    return axis.logarithmic() ? Math.log10(value) : value;
  }
}
