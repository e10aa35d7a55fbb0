package dev.qfan.format.qasm;

import dev.qfan.format.qasm.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses expressions by precedence climbing. */
final class ExpressionParser {
  private static final int UNARY = 11;
  private static final int POWER = 12;
  private static final Set<String> UNITS = Set.of("dt", "ns", "us", "µs", "μs", "ms", "s");
  private static final Set<String> CASTS = Set.of("int", "uint", "float", "angle", "bool", "bit");

  private final Tokens tokens;
  private final boolean version2;
  private int depth;

  /** In version 2, {@code ^} in an angle is a power. Elsewhere it is an exclusive or. */
  private final boolean caretIsPower;

  ExpressionParser(Tokens tokens, boolean version2, boolean caretIsPower) {
    this.caretIsPower = caretIsPower;
    this.tokens = tokens;
    this.version2 = version2;
  }

  Expression parse() {
    return parse(1);
  }

  /** Parses a list, possibly empty, up to but without a closing sign. */
  List<Expression> listBefore(String closing) {
    var list = new ArrayList<Expression>();
    while (!tokens.peek().is(closing)) {
      list.add(parse());
      if (!tokens.accept(",")) {
        break;
      }
    }
    return list;
  }

  /** Parses what may stand between square brackets. */
  Expression index() {
    Token first = tokens.peek();
    Expression start = first.is(":") ? null : parse();
    if (start != null && !tokens.peek().is(":")) {
      return start;
    }
    tokens.expect(":");
    Expression second = tokens.peek().is("]") || tokens.peek().is(":") ? null : parse();
    if (!tokens.accept(":")) {
      return new Expression.Range(first, start, null, second);
    }
    return new Expression.Range(first, start, second, tokens.peek().is("]") ? null : parse());
  }

  private Expression parse(int weakest) {
    Limits.checkNesting(++depth, tokens.peek());
    Expression left = prefixed();
    for (int chain = 1; precedence(tokens.peek()) >= weakest; chain++) {
      Token sign = tokens.take();
      Limits.checkChain(chain, sign);
      int level = precedence(sign);
      left =
          new Expression.Binary(
              level == POWER ? sign.reading("**") : sign,
              left,
              parse(level == POWER ? UNARY : level + 1));
    }
    depth--;
    return left;
  }

  private Expression prefixed() {
    Token first = tokens.peek();
    if (first.is("-") || first.is("+") || first.is("!") || first.is("~")) {
      return new Expression.Unary(tokens.take(), parse(UNARY));
    }
    Expression value = primary();
    for (int indices = 1; tokens.peek().is("["); indices++) {
      Limits.checkNesting(indices, tokens.take());
      value = new Expression.Indexed(first, value, index());
      tokens.expect("]");
    }
    return value;
  }

  private Expression primary() {
    Token first = tokens.peek();
    if (tokens.accept("(")) {
      return closed(parse());
    }
    if (tokens.accept("{")) {
      var members = new Expression.Choice(first, listBefore("}"));
      tokens.expect("}");
      return members;
    }
    if (first.kind() == Kind.SIGN || first.kind() == Kind.END) {
      throw tokens.unexpected("a name or a number");
    }
    tokens.take();
    if (first.kind() != Kind.NAME) {
      boolean number = first.kind() == Kind.INTEGER || first.kind() == Kind.REAL;
      return number && UNITS.contains(tokens.peek().text())
          ? new Expression.Duration(first, tokens.take())
          : new Expression.Atom(first);
    }
    if (first.is("measure")) {
      return new Expression.Call(first, null, List.of(), List.of(parse(UNARY)));
    }
    Expression width = null;
    if (!version2 && CASTS.contains(first.text()) && tokens.accept("[")) {
      width = parse();
      tokens.expect("]");
    }
    if (!tokens.accept("(")) {
      return new Expression.Atom(first);
    }
    if (first.is("durationof")) {
      throw first.error("'durationof' is not supported", "use a stretch, or give the length");
    }
    return closed(new Expression.Call(first, width, listBefore(")"), List.of()));
  }

  private Expression closed(Expression inner) {
    tokens.expect(")");
    return inner;
  }

  private int precedence(Token token) {
    return token.kind() != Kind.SIGN
        ? 0
        : switch (token.text()) {
          case "++", "||" -> 1;
          case "&&" -> 2;
          case "|" -> 3;
          case "^" -> caretIsPower ? POWER : 4;
          case "&" -> 5;
          case "==", "!=" -> 6;
          case "<", ">", "<=", ">=" -> 7;
          case "<<", ">>" -> 8;
          case "+", "-" -> 9;
          case "*", "/", "%" -> 10;
          case "**" -> POWER;
          default -> 0;
        };
  }
}
