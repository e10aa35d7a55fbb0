package dev.qfan.format.qasm;

import dev.qfan.format.qasm.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses one statement at a time, so that a long program is never held as a tree. */
final class StatementParser {
  private static final Set<String> MODIFIERS = Set.of("ctrl", "negctrl", "inv", "pow");
  private static final Set<String> TYPES =
      Set.of("int", "uint", "float", "angle", "bool", "duration");
  private static final Map<String, String> UNSUPPORTED =
      Map.ofEntries(
          Map.entry("while", "unroll it, or use for over a constant range"),
          Map.entry("switch", "use if and else"),
          Map.entry("def", "inline it, or define a gate"),
          Map.entry("extern", "compute the value beforehand"),
          Map.entry("defcal", "leave pulse calibrations out"),
          Map.entry("defcalgrammar", "leave pulse calibrations out"),
          Map.entry("cal", "leave pulse calibrations out"),
          Map.entry("stretch", "give each delay a fixed length, or use --dd"),
          Map.entry("array", "use one constant for each value"),
          Map.entry("complex", "use real constants"),
          Map.entry("break", "shorten the loop's range"),
          Map.entry("continue", "list the loop's values"),
          Map.entry("return", "remove it"),
          Map.entry("end", "remove it"));

  private final Tokens tokens;
  private final boolean version2;
  private final ExpressionParser expressions;
  private int depth;

  StatementParser(Tokens tokens, boolean version2) {
    this.tokens = tokens;
    this.version2 = version2;
    expressions = new ExpressionParser(tokens, version2);
  }

  Statement next() {
    Token first = tokens.peek();
    if (first.is("{") || first.is(";")) {
      return new Statement.Block(first, tokens.accept(";") ? List.of() : body());
    }
    tokens.expect(Kind.NAME, "a statement");
    return switch (first.text()) {
      case "OPENQASM" ->
          throw first.error("the version line must come first, and once", "remove this one");
      case "include" ->
          ended(new Statement.Include(tokens.expect(Kind.STRING, "a file name in quotes")));
      case "qreg", "creg" -> ended(new Statement.Declaration(name(), first.is("qreg"), size()));
      case "gate", "opaque" -> definition(first);
      case "measure" ->
          ended(
              new Statement.Measurement(
                  first, expressions.parse(), tokens.accept("->") ? expressions.parse() : null));
      case "reset", "reset_2", "barrier" ->
          ended(new Statement.Directive(first, null, expressions.listBefore(";")));
      case "if" -> branch(first);
      default -> version2 ? callOrAssignment(first) : version3(first);
    };
  }

  private Statement version3(Token first) {
    if (UNSUPPORTED.containsKey(first.text())) {
      throw first.error(first.quoted() + " is not supported", UNSUPPORTED.get(first.text()));
    }
    return switch (first.text()) {
      case "qubit", "bit" -> declaration(first);
      case "output" -> declaration(tokens.expect("bit"));
      case "input" -> input();
      case "const" -> binding(name());
      case "let" -> binding(first);
      case "delay" ->
          ended(new Statement.Directive(first, required(size()), expressions.listBefore(";")));
      case "for" -> loop();
      case "box" -> {
        if (size() != null) {
          throw first.error("a box with a duration is not supported", "use delay instead");
        }
        yield new Statement.Block(first, body());
      }
      default -> TYPES.contains(first.text()) ? binding(first) : callOrAssignment(first);
    };
  }

  private Statement declaration(Token type) {
    Expression size = size();
    Token name = name();
    var declaration =
        new Statement.Declaration(name, type.is("qubit"), size == null ? size() : size);
    if (!tokens.accept("=")) {
      return ended(declaration);
    }
    if (tokens.peek().kind() == Kind.STRING && tokens.peek().text().matches("[0_]+")) {
      tokens.take();
      return ended(declaration);
    }
    return new Statement.Block(type, List.of(declaration, assignment(new Expression.Atom(name))));
  }

  private Statement input() {
    Token type = name();
    if (!type.is("float") && !type.is("angle")) {
      throw type.error(
          "an input of type " + type.quoted() + " is not supported",
          "use input float, or a constant");
    }
    size();
    return ended(new Statement.Input(name()));
  }

  private Statement binding(Token type) {
    size();
    Token name = name();
    if (!tokens.accept("=")) {
      throw name.error(
          "classical variables such as " + name.quoted() + " are not supported",
          "give it a value here, or declare it as an input");
    }
    return ended(new Statement.Binding(name, type, expressions.parse()));
  }

  private Statement definition(Token keyword) {
    Token name = name();
    List<Token> angles = List.of();
    if (tokens.accept("(")) {
      angles = names();
      tokens.expect(")");
    }
    List<Token> qubits = names();
    if (keyword.is("opaque")) {
      return ended(new Statement.Definition(name, angles, qubits, null));
    }
    if (!tokens.peek().is("{")) {
      throw tokens.unexpected("'{'");
    }
    return new Statement.Definition(name, angles, qubits, body());
  }

  private Statement branch(Token keyword) {
    tokens.expect("(");
    Expression test = expressions.parse();
    tokens.expect(")");
    List<Statement> then = body();
    return new Statement.Branch(keyword, test, then, tokens.accept("else") ? body() : List.of());
  }

  private Statement loop() {
    Token variable = name();
    if (!tokens.peek().is("in")) {
      size();
      variable = name();
    }
    tokens.expect("in");
    Expression values = tokens.peek().is("[") ? required(size()) : expressions.parse();
    return new Statement.Loop(variable, values, body());
  }

  private Statement callOrAssignment(Token first) {
    Token after = tokens.peek();
    if (after.is("[") || after.is("=") || after.is("+=") || after.is("-=")) {
      Expression bits = new Expression.Atom(first);
      Expression index = size();
      tokens.accept("=");
      return assignment(index == null ? bits : new Expression.Indexed(first, bits, index));
    }
    var modifiers = new ArrayList<Statement.Modifier>();
    Token name = first;
    List<Expression> angles = arguments();
    while (MODIFIERS.contains(name.text()) && tokens.accept("@")) {
      modifiers.add(new Statement.Modifier(name, angles.isEmpty() ? null : angles.get(0)));
      Limits.checkNesting(modifiers.size(), name);
      name = name();
      angles = arguments();
    }
    return ended(new Statement.Call(name, modifiers, angles, expressions.listBefore(";")));
  }

  private Statement assignment(Expression bits) {
    Token keyword = tokens.peek();
    if (!tokens.accept("measure") && !tokens.accept("measure_2")) {
      throw bits.token()
          .error(
              "classical assignment is not supported",
              "only a measurement can set a bit; test the bits directly in the if");
    }
    return ended(new Statement.Measurement(keyword, expressions.parse(), bits));
  }

  private List<Statement> body() {
    Limits.checkNesting(++depth, tokens.peek());
    var body = new ArrayList<Statement>();
    if (tokens.accept("{")) {
      while (!tokens.accept("}")) {
        body.add(next());
      }
    } else {
      body.add(next());
    }
    depth--;
    return body;
  }

  private List<Expression> arguments() {
    if (!tokens.accept("(")) {
      return List.of();
    }
    List<Expression> arguments = expressions.listBefore(")");
    tokens.expect(")");
    return arguments;
  }

  private List<Token> names() {
    var names = new ArrayList<Token>();
    while (tokens.peek().kind() == Kind.NAME) {
      names.add(tokens.take());
      if (!tokens.accept(",")) {
        break;
      }
    }
    return names;
  }

  private @Nullable Expression size() {
    if (!tokens.accept("[")) {
      return null;
    }
    Expression size = expressions.index();
    tokens.expect("]");
    return size;
  }

  private Expression required(@Nullable Expression bracketed) {
    if (bracketed == null) {
      throw tokens.unexpected("'['");
    }
    return bracketed;
  }

  private Token name() {
    return tokens.expect(Kind.NAME, "a name");
  }

  private Statement ended(Statement statement) {
    tokens.expect(";");
    return statement;
  }
}
