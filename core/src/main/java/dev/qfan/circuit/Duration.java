package dev.qfan.circuit;

import java.util.Map;

/**
 * A length of time: a constant, plus a multiple of each of some names. A name is an input of the
 * circuit, which counts in the constant's unit, or else a stretch, which the hardware's scheduler
 * resolves. Writers declare each stretch that they meet.
 *
 * @param inTicks whether the unit is the device's {@code dt}, and not the nanosecond
 */
public record Duration(double constant, boolean inTicks, Map<String, Double> terms) {
  public Duration {
    terms = new Angle(0, terms).terms();
  }

  public static Duration of(double length, boolean inTicks) {
    return new Duration(length, inTicks, Map.of());
  }

  /** Returns a multiple of a stretch. */
  public static Duration stretch(String name, double factor) {
    return new Duration(0, false, Map.of(name, factor));
  }

  public static Duration of(Angle amount, boolean inTicks) {
    return new Duration(amount.constant(), inTicks, amount.terms());
  }

  /** Returns the length without its unit. */
  public Angle amount() {
    return new Angle(constant, terms);
  }

  public boolean isConstant() {
    return terms.isEmpty();
  }

  public Duration bind(Map<String, Double> values) {
    return of(amount().bind(values), inTicks);
  }
}
