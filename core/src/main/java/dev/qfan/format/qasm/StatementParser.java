package dev.qfan.format.qasm;

import dev.qfan.circuit.Operations;
import dev.qfan.format.qasm.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses one statement at a time, so that a long program is never held as a tree. */
final class StatementParser {
  private static final Set<String> MODIFIERS = Set.of("ctrl", "negctrl", "inv", "pow");
  private static final Set<String> ASSIGNMENTS =
      Set.of("=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "**=");
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "extern", "compute the value beforehand, or write it as a def",
          "defcalgrammar", "leave pulse calibrations out",
          "cal", "leave pulse calibrations out",
          "complex", "use real constants",
          "end", "remove it, or put the rest of the program into an else");

  private final Tokens tokens;
  private final boolean version2;
  private final ExpressionParser expressions;
  private final ExpressionParser classical;
  private int depth;
  private int jumps;

  StatementParser(Tokens tokens, boolean version2) {
    this.tokens = tokens;
    this.version2 = version2;
    expressions = new ExpressionParser(tokens, version2, /* caretIsPower= */ version2);
    classical = new ExpressionParser(tokens, version2, /* caretIsPower= */ false);
  }

  Statement next() {
    Token first = tokens.peek();
    if (first.is("{") || first.is(";")) {
      return new Statement.Block(first, tokens.accept(";") ? List.of() : body());
    }
    if (first.is("box") && !version2) {
      return box();
    }
    tokens.expect(Kind.NAME, "a statement");
    return switch (first.text()) {
      case "OPENQASM" ->
          throw first.error("the version line must come first, and once", "remove this one");
      case "include" ->
          ended(new Statement.Include(tokens.expect(Kind.STRING, "a file name in quotes")));
      case "qreg", "creg" -> ended(declared(first, false));
      case "gate", "opaque" -> definition(first);
      case "measure" -> {
        var reading = new Expression.Call(first, null, List.of(), List.of(expressions.parse()));
        Expression bits = tokens.accept("->") ? expressions.parse() : null;
        yield ended(new Statement.Assignment(first, bits, reading));
      }
      case "reset", "barrier" ->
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
      case "output" -> output();
      case "input" -> input();
      case "const" -> declaration(name(), true);
      case "let" -> {
        Token name = name();
        tokens.expect("=");
        yield ended(new Statement.Alias(name, expressions.parse()));
      }
      case "delay" ->
          ended(new Statement.Directive(first, required(size()), expressions.listBefore(";")));
      case "def" -> subroutine();
      case "defcal" -> calibration(first);
      case "for" -> loop();
      case "while" -> new Statement.While(first, bracketed(), body());
      case "switch" -> choice(first);
      case "break", "continue", "return" -> {
        jumps++;
        yield ended(new Statement.Jump(first, tokens.peek().is(";") ? null : assigned()));
      }
      default -> isType(first) ? declaration(first, false) : callOrAssignment(first);
    };
  }

  private static boolean isType(Token word) {
    return Type.NAMES.contains(word.text()) || word.is("qubit") || word.is("array");
  }

  private Statement declaration(Token type, boolean constant) {
    // Early programs leave out the type of a constant.
    if (constant && tokens.accept("=")) {
      return ended(new Statement.Alias(type, assigned()));
    }
    Statement.Declaration bare = declared(type, constant);
    Expression value = tokens.accept("=") ? assigned() : null;
    return ended(new Statement.Declaration(bare.token(), bare.type(), constant, value));
  }

  /** Parses the rest of a type, and a name. A size may also follow the name. */
  private Statement.Declaration declared(Token word, boolean constant) {
    Statement.TypeName type = type(word);
    Token name = name();
    if (type.size() == null && !type.array()) {
      type = new Statement.TypeName(type.token(), size(), false);
    }
    return new Statement.Declaration(name, type, constant, null);
  }

  private Statement.TypeName type(Token word) {
    if (word.is("qreg") || word.is("creg")) {
      return new Statement.TypeName(word.reading(word.is("qreg") ? "qubit" : "bit"), null, false);
    }
    if (!isType(word)) {
      throw word.error(
          "the type " + word.quoted() + " is not supported",
          "use bit, bool, int, uint, float, angle, duration or stretch");
    }
    if (!word.is("array")) {
      return new Statement.TypeName(word, size(), false);
    }
    tokens.expect("[");
    Token member = name();
    if (!Type.NAMES.contains(member.text())) {
      throw member.error("an array of " + member.quoted() + " is not supported", "use numbers");
    }
    var type = new Statement.TypeName(member, size(), true);
    tokens.expect(",");
    expressions.listBefore("]");
    tokens.expect("]");
    return type;
  }

  private Statement output() {
    Token type = name();
    if (!type.is("bit")) {
      throw type.error("an output of type " + type.quoted() + " is not supported", "output bits");
    }
    return declaration(type, false);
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

  private Statement subroutine() {
    Token name = name();
    var parameters = new ArrayList<Statement.Declaration>();
    tokens.expect("(");
    while (!tokens.peek().is(")")) {
      tokens.accept("readonly");
      parameters.add(declared(name(), false));
      if (!tokens.accept(",")) {
        break;
      }
    }
    tokens.expect(")");
    Statement.TypeName result = tokens.accept("->") ? type(name()) : null;
    return new Statement.Subroutine(name, parameters, result, braced());
  }

  /** Only a calibration for any qubits, and with no body, is no pulse program. */
  private Statement calibration(Token keyword) {
    Token name = name();
    while (!tokens.peek().is("{")
        && tokens.peek().kind() != Kind.END
        && tokens.peek().kind() != Kind.DEVICE_QUBIT) {
      tokens.take();
    }
    if (!tokens.accept("{") || !tokens.accept("}")) {
      throw keyword.error("'defcal' is not supported", "leave pulse calibrations out");
    }
    return new Statement.Calibration(name);
  }

  /** Braket's verbatim box only says that the gates are native, which is qfan's business. */
  private Statement box() {
    List<String> directives = tokens.directives();
    Token keyword = tokens.take();
    if (directives.stream().anyMatch(line -> line.endsWith("braket verbatim"))) {
      return new Statement.Block(keyword, braced());
    }
    List<String> annotations =
        directives.stream().filter(line -> line.startsWith("@")).map(l -> l.substring(1)).toList();
    return new Statement.Boxed(keyword, annotations, size(), braced());
  }

  private Statement choice(Token keyword) {
    Expression target = bracketed();
    var cases = new ArrayList<Statement.Case>();
    tokens.expect("{");
    while (tokens.accept("case")) {
      cases.add(
          new Statement.Case(
              Operations.concat(
                  List.of(classical.parse()),
                  tokens.accept(",") ? classical.listBefore("{") : List.of()),
              braced()));
    }
    if (tokens.accept("default")) {
      cases.add(new Statement.Case(List.of(), braced()));
    }
    tokens.expect("}");
    return new Statement.Switch(keyword, target, cases);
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
    return new Statement.Definition(name, angles, qubits, braced());
  }

  private Statement branch(Token keyword) {
    Expression test = bracketed();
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
    int jumpsBefore = jumps;
    List<Statement> body = body();
    return new Statement.Loop(variable, values, body, jumps > jumpsBefore);
  }

  private Statement callOrAssignment(Token first) {
    Token after = tokens.peek();
    if (after.is("[") || (after.kind() == Kind.SIGN && ASSIGNMENTS.contains(after.text()))) {
      return assignment(first);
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

  private Statement assignment(Token first) {
    Expression target = new Expression.Atom(first);
    for (int indices = 1; tokens.peek().is("["); indices++) {
      Limits.checkNesting(indices, first);
      target = new Expression.Indexed(first, target, required(size()));
    }
    if (tokens.peek().is("++")) {
      target = new Expression.Binary(tokens.take(), target, classical.parse());
    }
    if (!ASSIGNMENTS.contains(tokens.peek().text())) {
      throw tokens.unexpected("'='");
    }
    Token sign = tokens.take();
    Expression value = assigned();
    if (!sign.is("=")) {
      String operator = sign.text().substring(0, sign.text().length() - 1);
      value = new Expression.Binary(sign.reading(operator), target, value);
    }
    return ended(new Statement.Assignment(first, target, value));
  }

  /** Parses an expression, or an instruction and its qubits, as in {@code measure_2 $0}. */
  private Expression assigned() {
    Expression value = classical.parse();
    Kind next = tokens.peek().kind();
    boolean named =
        value.token().kind() == Kind.NAME
            && (value instanceof Expression.Atom
                || (value instanceof Expression.Call call && call.operands().isEmpty()));
    if (!named || (next != Kind.NAME && next != Kind.DEVICE_QUBIT)) {
      return value;
    }
    List<Expression> angles = value instanceof Expression.Call call ? call.arguments() : List.of();
    return new Expression.Call(value.token(), null, angles, expressions.listBefore(";"));
  }

  private Expression bracketed() {
    tokens.expect("(");
    Expression inner = classical.parse();
    tokens.expect(")");
    return inner;
  }

  private List<Statement> braced() {
    if (!tokens.peek().is("{")) {
      throw tokens.unexpected("'{'");
    }
    return body();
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
