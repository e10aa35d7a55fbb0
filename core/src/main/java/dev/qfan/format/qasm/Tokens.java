package dev.qfan.format.qasm;

import dev.qfan.error.InputException;
import dev.qfan.format.qasm.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Cuts a program into tokens, one ahead of the parser. */
final class Tokens {
  private static final Set<String> LONG_SIGNS =
      Set.of("-> == != <= >= && || ** ++ << >> += -= *= /= %= &= |= ^= <<= >>= **=".split(" ", -1));
  private static final String SINGLE_SIGNS = "()[]{},;:@=+-*/%^&|!~<>";

  private final String text;
  private final String source;
  private final List<Token> parityChecks = new ArrayList<>();
  private final List<String> directives = new ArrayList<>();
  private int at;
  private int line = 1;
  private int lineStart;
  private Token next;

  Tokens(String text, String source) {
    this.text = text;
    this.source = source;
    next = scan();
  }

  Token peek() {
    return next;
  }

  /** Returns the comments so far that declare parity checks. */
  List<Token> parityChecks() {
    return parityChecks;
  }

  /** Returns the annotations and pragmas just before the next token. */
  List<String> directives() {
    return List.copyOf(directives);
  }

  Token take() {
    Token taken = next;
    next = scan();
    return taken;
  }

  boolean accept(String wanted) {
    boolean found = next.is(wanted);
    if (found) {
      take();
    }
    return found;
  }

  Token expect(String wanted) {
    if (!next.is(wanted)) {
      throw unexpected("'" + wanted + "'");
    }
    return take();
  }

  Token expect(Kind kind, String description) {
    if (next.kind() != kind) {
      throw unexpected(description);
    }
    return take();
  }

  InputException unexpected(String wanted) {
    return next.error(
        "expected " + wanted + ", found " + next.quoted(),
        "mend the statement here or just before");
  }

  private Token scan() {
    directives.clear();
    skipBlanks();
    int start = at;
    if (at >= text.length()) {
      return token(Kind.END, start);
    }
    char first = text.charAt(at);
    if (Character.isLetter(first) || first == '_') {
      while (Character.isLetterOrDigit(charAt(at)) || charAt(at) == '_') {
        at++;
      }
      return token(Kind.NAME, start);
    }
    if (isDigit(first) || (first == '.' && isDigit(charAt(at + 1)))) {
      return number(start);
    }
    if (first == '$' && isDigit(charAt(at + 1))) {
      at++;
      skipDigits();
      return token(Kind.DEVICE_QUBIT, start);
    }
    return first == '"' || first == '\'' ? string(start) : sign(start);
  }

  private Token number(int start) {
    if (charAt(at) == '0' && "xXbBoO".indexOf(charAt(at + 1)) >= 0) {
      at += 2;
      while (Character.digit(charAt(at), 16) >= 0 || charAt(at) == '_') {
        at++;
      }
      return token(Kind.INTEGER, start);
    }
    skipDigits();
    int wholeEnd = at;
    if (charAt(at) == '.') {
      at++;
      skipDigits();
    }
    int exponent = charAt(at + 1) == '+' || charAt(at + 1) == '-' ? at + 2 : at + 1;
    if ((charAt(at) == 'e' || charAt(at) == 'E') && isDigit(charAt(exponent))) {
      at = exponent;
      skipDigits();
    }
    return token(at == wholeEnd ? Kind.INTEGER : Kind.REAL, start);
  }

  private Token string(int start) {
    int end = text.indexOf(text.charAt(start), start + 1);
    if (end < 0 || text.substring(start, end).contains("\n")) {
      throw token(Kind.STRING, start).error("this string does not end", "close the quotes");
    }
    at = end + 1;
    return new Token(
        Kind.STRING, text.substring(start + 1, end), source, line, start - lineStart + 1);
  }

  private Token sign(int start) {
    char first = text.charAt(at++);
    if (SINGLE_SIGNS.indexOf(first) < 0) {
      throw token(Kind.SIGN, start)
          .error(
              "the character U+%04X cannot stand in OpenQASM".formatted(text.codePointAt(start)),
              "remove it, or check that this is an OpenQASM file saved as plain text");
    }
    while ("=>&|*+<".indexOf(charAt(at)) >= 0
        && LONG_SIGNS.contains(text.substring(start, at + 1))) {
      at++;
    }
    return token(Kind.SIGN, start);
  }

  private void skipBlanks() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '\n') {
        line++;
        lineStart = ++at;
      } else if (Character.isWhitespace(c)
          || Character.isSpaceChar(c)
          || c == '\uFEFF'
          || c == '\u001A') {
        at++;
      } else if (text.startsWith("//", at) || isDirective(c)) {
        int end = text.indexOf('\n', at);
        int start = at;
        at = end < 0 ? text.length() : end;
        if (text.startsWith(ParityCheckComments.START, start)) {
          parityChecks.add(token(Kind.STRING, start));
        } else if (c != '/') {
          directives.add(text.substring(start, at).strip());
        }
      } else if (text.startsWith("/*", at)) {
        skipBlockComment();
      } else {
        return;
      }
    }
  }

  /** Pragmas and annotations run to the end of the line, and most mean nothing to the circuit. */
  private boolean isDirective(char c) {
    if (c == '@') {
      return Character.isLetter(charAt(at + 1)) && text.substring(lineStart, at).isBlank();
    }
    if (c != '#' && c != 'p') {
      return false;
    }
    if (text.startsWith("#pragma braket unitary", at)
        || text.startsWith("#pragma braket noise", at)) {
      throw token(Kind.SIGN, at)
          .error(
              "Braket's unitary and noise pragmas are not supported",
              "write the gates out, and leave noise to the device");
    }
    return text.startsWith("#pragma", at) || text.startsWith("pragma ", at);
  }

  private void skipBlockComment() {
    int end = text.indexOf("*/", at + 2);
    if (end < 0) {
      throw token(Kind.SIGN, at).error("this comment does not end", "close it with */");
    }
    for (; at < end + 2; at++) {
      if (text.charAt(at) == '\n') {
        line++;
        lineStart = at + 1;
      }
    }
  }

  private void skipDigits() {
    while (isDigit(charAt(at)) || (charAt(at) == '_' && isDigit(charAt(at + 1)))) {
      at++;
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private Token token(Kind kind, int start) {
    return new Token(kind, text.substring(start, at), source, line, start - lineStart + 1);
  }
}
