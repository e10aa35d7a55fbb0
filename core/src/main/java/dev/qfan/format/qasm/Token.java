package dev.qfan.format.qasm;

import dev.qfan.error.InputException;

/** A word, number, string or sign of a program, and where it stands. */
record Token(Kind kind, String text, String source, int line, int column) {
  enum Kind {
    NAME,
    INTEGER,
    REAL,
    STRING,
    DEVICE_QUBIT,
    SIGN,
    END
  }

  boolean is(String wanted) {
    return kind != Kind.STRING && text.equals(wanted);
  }

  /** Returns another word at this one's place. */
  Token reading(String other) {
    return new Token(kind, other, source, line, column);
  }

  String place() {
    return source + ":" + line + ":" + column;
  }

  InputException error(String problem, String remedy) {
    return new InputException(place(), problem, remedy);
  }

  String quoted() {
    return kind == Kind.END ? "the end of the file" : "'" + text + "'";
  }
}
