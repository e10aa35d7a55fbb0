package dev.qfan.circuit;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** An angle in radians: a constant plus a multiple of each named input, in name order. */
public record Angle(double constant, Map<String, Double> terms) {
  public static final Angle ZERO = of(0);

  public Angle {
    constant += 0.0; // so that minus zero equals zero

    if (!terms.isEmpty()) {
      var sorted = new TreeMap<>(terms);
      sorted.values().removeIf(factor -> factor == 0);
      terms = Collections.unmodifiableMap(sorted);
    }
  }

  public static Angle of(double radians) {
    return new Angle(radians, Map.of());
  }

  public static Angle input(String name) {
    return new Angle(0, Map.of(name, 1.0));
  }

  public boolean isConstant() {
    return terms.isEmpty();
  }

  public boolean isFinite() {
    return Double.isFinite(constant)
        && (terms.isEmpty() || terms.values().stream().allMatch(Double::isFinite));
  }

  /** Returns the value of a constant angle. */
  public double value() {
    if (!isConstant()) {
      throw new IllegalStateException("the angle depends on " + terms.keySet());
    }
    return constant;
  }

  public Angle plus(Angle other) {
    if (other.isConstant()) {
      return plus(other.constant);
    }
    var sum = new TreeMap<>(terms);
    other.terms.forEach((name, factor) -> sum.merge(name, factor, Double::sum));
    return new Angle(constant + other.constant, sum);
  }

  public Angle plus(double radians) {
    return new Angle(constant + radians, terms);
  }

  public Angle times(double factor) {
    if (isConstant()) {
      return of(constant * factor);
    }
    var scaled = new TreeMap<>(terms);
    scaled.replaceAll((name, old) -> old * factor);
    return new Angle(constant * factor, scaled);
  }

  public Angle negated() {
    return times(-1);
  }

  /** Returns this angle with the given inputs replaced by their values. */
  public Angle bind(Map<String, Double> values) {
    if (isConstant()) {
      return this;
    }
    double sum = constant;
    var unbound = new TreeMap<String, Double>();
    for (var term : terms.entrySet()) {
      Double value = values.get(term.getKey());
      if (value == null) {
        unbound.put(term.getKey(), term.getValue());
      } else {
        sum += term.getValue() * value;
      }
    }
    return new Angle(sum, unbound);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Angle angle && constant == angle.constant && terms.equals(angle.terms);
  }

  // By hand, because the generated methods cost tens of milliseconds at start-up.
  @Override
  public int hashCode() {
    return 31 * Double.hashCode(constant) + terms.hashCode();
  }

  @Override
  public String toString() {
    var text = new StringBuilder().append(constant);
    terms.forEach((name, factor) -> text.append(" + ").append(factor).append('*').append(name));
    return text.toString();
  }
}
