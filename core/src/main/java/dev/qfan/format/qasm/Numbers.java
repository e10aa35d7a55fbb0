package dev.qfan.format.qasm;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import java.util.function.UnaryOperator;

/**
 * Writes angles so that they read back as the same double, or as the fraction of pi that they are.
 */
public final class Numbers {
  private static final int FINEST_FRACTION = 1024;

  private Numbers() {}

  /** Returns an angle as an expression, with each input under the name that is given for it. */
  public static String angle(Angle angle, UnaryOperator<String> names) {
    if (angle.isConstant()) {
      return radians(angle.value());
    }
    var text = new StringBuilder();
    angle
        .terms()
        .forEach(
            (name, factor) -> {
              text.append(
                  factor < 0 ? (text.isEmpty() ? "-" : " - ") : (text.isEmpty() ? "" : " + "));
              text.append(Math.abs(factor) == 1 ? "" : decimal(Math.abs(factor)) + "*")
                  .append(names.apply(name));
            });
    if (angle.constant() != 0) {
      text.append(angle.constant() < 0 ? " - " : " + ").append(radians(Math.abs(angle.constant())));
    }
    return text.toString();
  }

  /** Returns a number without a point if it is whole. */
  static String shortest(double value) {
    return value == (long) value ? Long.toString((long) value) : decimal(value);
  }

  static String decimal(double value) {
    return Double.toString(value).replace('E', 'e');
  }

  private static String radians(double value) {
    long parts = Math.round(value / PI * FINEST_FRACTION);
    if (Math.abs(value) > 100
        || Math.abs(value - parts * PI / FINEST_FRACTION) > 1e-14
        || (parts == 0 && value != 0)) {
      return decimal(value);
    }
    if (parts == 0) {
      return "0";
    }
    long common = Math.min(Long.lowestOneBit(parts), FINEST_FRACTION);
    long times = Math.abs(parts) / common;
    return (parts < 0 ? "-" : "")
        + (times == 1 ? "" : times + "*")
        + "pi"
        + (common == FINEST_FRACTION ? "" : "/" + FINEST_FRACTION / common);
  }
}
