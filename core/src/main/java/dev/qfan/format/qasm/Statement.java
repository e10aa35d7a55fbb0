package dev.qfan.format.qasm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as written. Its token is what a message points at. */
sealed interface Statement {
  Token token();

  record Include(Token token) implements Statement {}

  record Declaration(Token token, boolean quantum, @Nullable Expression size)
      implements Statement {}

  record Input(Token token) implements Statement {}

  /** A constant or an alias. */
  record Binding(Token token, Token type, Expression value) implements Statement {}

  /** A gate; without a body it is opaque. */
  record Definition(
      Token token, List<Token> angles, List<Token> qubits, @Nullable List<Statement> body)
      implements Statement {}

  record Modifier(Token token, @Nullable Expression argument) {}

  record Call(
      Token token, List<Modifier> modifiers, List<Expression> angles, List<Expression> operands)
      implements Statement {}

  record Measurement(Token token, Expression qubits, @Nullable Expression bits)
      implements Statement {}

  /** A reset, barrier or delay. */
  record Directive(Token token, @Nullable Expression length, List<Expression> operands)
      implements Statement {}

  record Branch(Token token, Expression test, List<Statement> then, List<Statement> otherwise)
      implements Statement {}

  record Loop(Token token, Expression values, List<Statement> body) implements Statement {}

  record Block(Token token, List<Statement> body) implements Statement {}
}
