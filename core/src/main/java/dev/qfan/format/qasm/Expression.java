package dev.qfan.format.qasm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as written. Its token is what a message points at. */
sealed interface Expression {
  Token token();

  /** A name, number, bit string or device qubit. */
  record Atom(Token token) implements Expression {}

  record Duration(Token token, Token unit) implements Expression {}

  record Unary(Token token, Expression operand) implements Expression {}

  record Binary(Token token, Expression left, Expression right) implements Expression {}

  /**
   * A function, a cast, a subroutine or a measurement.
   *
   * @param width that of the type of a cast
   * @param operands the qubits that follow the name, as in {@code measure q}
   */
  record Call(
      Token token,
      @Nullable Expression width,
      List<Expression> arguments,
      List<Expression> operands)
      implements Expression {}

  record Indexed(Token token, Expression whole, Expression index) implements Expression {}

  /** A range that includes its end. */
  record Range(
      Token token, @Nullable Expression start, @Nullable Expression step, @Nullable Expression end)
      implements Expression {}

  record Choice(Token token, List<Expression> members) implements Expression {}
}
