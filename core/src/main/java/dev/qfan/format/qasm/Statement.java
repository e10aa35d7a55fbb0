package dev.qfan.format.qasm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as written. Its token is what a message points at. */
sealed interface Statement {
  Token token();

  record Include(Token token) implements Statement {}

  /** A type as written. That of an array is the type of its members. */
  record TypeName(Token token, @Nullable Expression size, boolean array) {}

  /** Qubits, bits, a variable or a constant. */
  record Declaration(Token token, TypeName type, boolean constant, @Nullable Expression value)
      implements Statement {}

  record Input(Token token) implements Statement {}

  record Alias(Token token, Expression value) implements Statement {}

  /** A gate; without a body it is opaque. */
  record Definition(
      Token token, List<Token> angles, List<Token> qubits, @Nullable List<Statement> body)
      implements Statement {}

  /** An empty {@code defcal}, which declares one of a device's own instructions. */
  record Calibration(Token token) implements Statement {}

  record Subroutine(
      Token token, List<Declaration> parameters, @Nullable TypeName result, List<Statement> body)
      implements Statement {}

  record Modifier(Token token, @Nullable Expression argument) {}

  /** A gate, or a subroutine whose result is not used. */
  record Call(
      Token token, List<Modifier> modifiers, List<Expression> angles, List<Expression> operands)
      implements Statement {}

  /** An assignment, which without a target only evaluates. A measurement is one too. */
  record Assignment(Token token, @Nullable Expression target, Expression value)
      implements Statement {}

  /** A reset, barrier or delay. */
  record Directive(Token token, @Nullable Expression length, List<Expression> operands)
      implements Statement {}

  record Branch(Token token, Expression test, List<Statement> then, List<Statement> otherwise)
      implements Statement {}

  /** A case of a switch; the default has no values. */
  record Case(List<Expression> values, List<Statement> body) {}

  record Switch(Token token, Expression target, List<Case> cases) implements Statement {}

  /**
   * A {@code for}, whose token is its variable.
   *
   * @param jumps whether the body has a {@link Jump}
   */
  record Loop(Token token, Expression values, List<Statement> body, boolean jumps)
      implements Statement {}

  record While(Token token, Expression test, List<Statement> body) implements Statement {}

  /** A break, a continue or a return. */
  record Jump(Token token, @Nullable Expression value) implements Statement {}

  record Block(Token token, List<Statement> body) implements Statement {}

  record Boxed(
      Token token, List<String> annotations, @Nullable Expression length, List<Statement> body)
      implements Statement {}
}
