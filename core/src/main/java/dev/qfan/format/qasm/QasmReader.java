package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.error.InputException;
import dev.qfan.format.Parsed;
import dev.qfan.format.TextFiles;
import dev.qfan.format.classical.BitVector;
import dev.qfan.format.classical.ClassicalMemory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads OpenQASM 2 or 3 into a flat circuit. */
public final class QasmReader {
  private static final Set<String> BUILT_IN_INCLUDES =
      Set.of("qelib1.inc", "stdgates.inc", "hqslib1.inc", "hqslib1_dev.inc");
  private static final int MOST_WARNINGS = 10;

  private final boolean version2;
  private final @Nullable Path folder;
  private final Circuit.Builder circuit = Circuit.builder();
  private final ClassicalMemory memory = new ClassicalMemory(circuit);
  private final Scope globals = new Scope(null);
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> included = new HashSet<>();
  private final Interpreter interpreter;

  private QasmReader(boolean version2, @Nullable Path folder) {
    this.version2 = version2;
    this.folder = folder;
    interpreter = new Interpreter(globals, new Qubits(circuit), memory, version2, this::warn);
  }

  /** Reads a file. It may include others beside it. */
  public static Parsed read(Path file) {
    return read(TextFiles.read(file), file.toString(), file.toAbsolutePath().getParent());
  }

  /** Reads text that messages call {@code name}. */
  public static Parsed parse(String text, String name) {
    return read(TextFiles.normalise(text), name, null);
  }

  private static Parsed read(String text, String name, @Nullable Path folder) {
    var tokens = new Tokens(text, name);
    if (tokens.peek().kind() == Token.Kind.END) {
      throw new InputException(name, "there is no program in it", "check the file");
    }
    var reader = new QasmReader(isVersion2(tokens, text), folder);
    reader.runFile(tokens);
    for (Token comment : tokens.parityChecks()) {
      reader.circuit.addParityCheck(
          ParityCheckComments.read(comment, reader.circuit.bitRegisters()));
    }
    Circuit circuit = reader.memory.finish(reader.interpreter.operations());
    return Parsed.of(Boxes.sealed(circuit), reader.memory.bitCount(), List.copyOf(reader.warnings));
  }

  private static boolean isVersion2(Tokens tokens, String text) {
    if (!tokens.accept("OPENQASM")) {
      return text.contains("qelib1.inc")
          || (text.contains("qreg") && !text.contains("stdgates.inc"));
    }
    Token version = tokens.take();
    if (!version.text().matches("[23](\\.\\d+)?")) {
      throw version.error(
          "OpenQASM " + version.text() + " is not supported",
          "export the circuit as version 2 or 3");
    }
    tokens.expect(";");
    return version.text().startsWith("2");
  }

  private void runFile(Tokens tokens) {
    var parser = new StatementParser(tokens, version2);
    while (tokens.peek().kind() != Token.Kind.END) {
      Statement statement = parser.next();
      try {
        run(statement);
      } catch (BitVector.TooLargeException e) {
        throw statement.token().error(e.problem(), "simplify the arithmetic on measured bits");
      } catch (StackOverflowError e) {
        // Each kind of nesting is limited, but subroutines can multiply them.
        throw statement.token().error("this is nested too deeply", "flatten it");
      }
    }
  }

  private void run(Statement statement) {
    Token token = statement.token();
    if (statement instanceof Statement.Input) {
      globals.declare(token, new Value.Real(Angle.input(token.text())));
      circuit.addInput(token.text());
    } else if (statement instanceof Statement.Include) {
      include(token);
    } else {
      interpreter.runGlobal(statement);
    }
  }

  private void include(Token file) {
    if (file.text().equals("stdgates.inc")) {
      interpreter.includeStandardGates();
    }
    if (BUILT_IN_INCLUDES.contains(file.text()) || !included.add(file.text())) {
      return;
    }
    Limits.checkNesting(included.size(), file);
    Path path = folder == null || file.text().contains("\0") ? null : folder.resolve(file.text());
    if (path == null || !Files.isRegularFile(path)) {
      throw file.error(
          "cannot find the included file " + file.quoted(),
          "put it beside the program, or paste its gates in");
    }
    runFile(new Tokens(TextFiles.read(path), path.toString()));
  }

  private void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    }
  }
}
