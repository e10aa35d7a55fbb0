package dev.qfan.verify;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Operation;
import dev.qfan.format.qasm.QasmReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads long OpenQASM that has its declarations first, and then one operation on each line, in
 * pieces. A compiled circuit can be ten times as long as the longest input that the reader takes.
 */
final class PiecewiseReader {
  private static final Pattern DECLARATION =
      Pattern.compile("(OPENQASM|include|gate|defcal|input|stretch|bit|qubit|qreg|creg)\\b|[ }/]");

  private PiecewiseReader() {}

  /** Returns whether a circuit's text means the same wherever it is cut between lines. */
  static boolean suits(Circuit circuit) {
    return circuit.stores().isEmpty()
        && circuit.parityChecks().isEmpty()
        && circuit.ops().stream()
            .noneMatch(
                op -> op instanceof Conditional || (op instanceof Barrier b && b.edge() != null));
  }

  /** Reads each piece, of about a given number of characters, after the declarations. */
  static Circuit parse(String text, String name, int pieceLength) {
    int at = 0;
    while (DECLARATION.matcher(text).region(at, text.length()).lookingAt()) {
      at = lineEnd(text, at);
    }
    String declarations = text.substring(0, at);
    Circuit.Builder whole = QasmReader.parse(declarations, name).circuit().emptyCopy();
    int deviceQubits = 0;
    while (at < text.length()) {
      int end = lineEnd(text, at + Math.min(pieceLength, text.length() - at));
      List<String> lines = text.substring(at, end).lines().toList();
      // Most lines repeat, so each is read once, where that gives one operation for each.
      var indexOf = new LinkedHashMap<String, Integer>();
      lines.forEach(line -> indexOf.putIfAbsent(line, indexOf.size()));
      Circuit piece = read(declarations, indexOf.keySet(), name);
      List<Operation> distinct = piece.ops();
      if (piece.isPhysical()) {
        deviceQubits = Math.max(deviceQubits, piece.qubitCount());
        whole.physicalQubits(deviceQubits);
      }
      whole.addAll(
          distinct.size() == indexOf.size() && lines.stream().allMatch(line -> line.endsWith(";"))
              ? lines.stream().map(indexOf::get).map(distinct::get).toList()
              : read(declarations, lines, name).ops());
      at = end;
    }
    return whole.build();
  }

  private static Circuit read(String declarations, Iterable<String> lines, String name) {
    return QasmReader.parse(declarations + String.join("\n", lines), name).circuit();
  }

  private static int lineEnd(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end + 1;
  }
}
