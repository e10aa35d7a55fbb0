package dev.qfan.findings;

import java.util.List;

/**
 * A plotted quantity.
 *
 * @param unit empty for a pure number
 * @param categories the names of the positions 0, 1, 2, ..., or empty for a numerical axis
 */
public record Axis(String label, String unit, boolean logarithmic, List<String> categories) {
  public Axis {
    categories = List.copyOf(categories);
  }

  public static Axis of(String label, String unit) {
    return new Axis(label, unit, false, List.of());
  }

  public static Axis log(String label, String unit) {
    return new Axis(label, unit, true, List.of());
  }

  public static Axis categories(String label, List<String> names) {
    return new Axis(label, "", false, names);
  }
}
