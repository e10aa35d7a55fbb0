package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.format.qasm.Value.Real;
import dev.qfan.format.qasm.Value.Word;
import java.math.BigDecimal;
import java.util.Set;

/**
 * A classical type, such as {@code uint[4]}.
 *
 * @param width in bits, which is {@link #USUAL_WIDTH} for a number that is given none
 */
record Type(Token name, int width) {
  static final Set<String> NAMES =
      Set.of("bit", "int", "uint", "float", "angle", "bool", "duration", "stretch");
  static final int USUAL_WIDTH = 64;

  /** Returns whether values are strings of bits, and so may depend on measurements. */
  boolean isDigital() {
    return name.is("bit") || name.is("bool") || name.is("int") || name.is("uint");
  }

  /** Converts a value, as a cast or an assignment does. */
  Value convert(Value value, Token at) {
    if (isDigital()) {
      return digits(value, at);
    }
    if (name.is("float")) {
      return new Real(Arithmetic.angle(value, at));
    }
    if (name.is("angle")) {
      return wrapped(Arithmetic.angle(value, at), width);
    }
    if (!(value instanceof Value.Time)) {
      throw at.error("expected a duration", "write it with a unit, as in 100ns");
    }
    return value;
  }

  Word digits(Value value, Token at) {
    if (name.is("bool")) {
      return Word.of(Logic.test(value, at));
    }
    Value whole =
        value instanceof Real
            ? new Value.Whole(BigDecimal.valueOf(Arithmetic.constant(value, at)).toBigInteger())
            : value;
    return new Word(Logic.word(whole, at).extended(width), name.is("int"));
  }

  /** Returns the nearest of the fractions of a turn that some number of bits can hold. */
  static Real wrapped(Angle angle, int bits) {
    if (!angle.isConstant()) {
      return new Real(angle);
    }
    double turns = angle.value() / (2 * Math.PI);
    int kept = Math.min(bits, USUAL_WIDTH);
    double rounded = Math.scalb(Math.rint(Math.scalb(turns, kept)), -kept);
    return new Real(Angle.of(2 * Math.PI * (rounded - Math.floor(rounded))), bits);
  }
}
