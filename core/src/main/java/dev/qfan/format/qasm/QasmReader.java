package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import dev.qfan.error.InputException;
import dev.qfan.format.TextFiles;
import dev.qfan.format.qasm.Value.Wires;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads OpenQASM 2 or 3 into a flat circuit. */
public final class QasmReader {
  private static final Set<String> BUILT_IN_INCLUDES =
      Set.of("qelib1.inc", "stdgates.inc", "hqslib1.inc", "hqslib1_dev.inc");
  private static final int MOST_WARNINGS = 10;

  private final boolean version2;
  private final @Nullable Path folder;
  private final Circuit.Builder circuit = Circuit.builder();
  private final Scope globals = new Scope(null);
  private final Limits limits = new Limits();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> included = new HashSet<>();
  private final Evaluator evaluator;
  private final Gates gates;
  private int declaredQubits;
  private int deviceQubits;
  private int declaredBits;
  private Angle globalPhase = Angle.ZERO;

  /** A circuit, and what was doubtful in its text. */
  public record Result(Circuit circuit, List<String> warnings) {}

  private QasmReader(boolean version2, @Nullable Path folder) {
    this.version2 = version2;
    this.folder = folder;
    evaluator = new Evaluator(new Arithmetic(version2, this::warn), this::deviceQubit);
    gates = new Gates(evaluator, globals, limits, this::warn, this::runGateBody, version2);
  }

  /** Reads a file. It may include others beside it. */
  public static Result read(Path file) {
    return read(TextFiles.read(file), file.toString(), file.toAbsolutePath().getParent());
  }

  /** Reads text that messages call {@code name}. */
  public static Result parse(String text, String name) {
    return read(TextFiles.normalise(text), name, null);
  }

  private static Result read(String text, String name, @Nullable Path folder) {
    var tokens = new Tokens(text, name);
    if (tokens.peek().kind() == Token.Kind.END) {
      throw new InputException(name, "there is no program in it", "check the file");
    }
    var reader = new QasmReader(isVersion2(tokens, text), folder);
    reader.runFile(tokens);
    if (!reader.globalPhase.equals(Angle.ZERO)) {
      reader.circuit.add(Gate.GPHASE.by(reader.globalPhase));
    }
    for (Token comment : tokens.parityChecks()) {
      reader.circuit.addParityCheck(
          ParityCheckComments.read(comment, reader.circuit.bitRegisters()));
    }
    return new Result(reader.circuit.build(), List.copyOf(reader.warnings));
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
    Consumer<Operation> out = this::append;
    while (tokens.peek().kind() != Token.Kind.END) {
      Statement statement = parser.next();
      runGlobal(statement, out);
      Limits.checkOperations(circuit.size(), statement.token());
    }
  }

  private void append(Operation op) {
    if (op instanceof GateOp gate && gate.arity() == 0) {
      globalPhase = globalPhase.plus(gate.angle(0));
    } else {
      circuit.add(op);
    }
  }

  private void runGlobal(Statement statement, Consumer<Operation> out) {
    if (statement instanceof Statement.Declaration declaration) {
      declare(declaration);
    } else if (statement instanceof Statement.Definition definition) {
      gates.define(definition);
    } else if (statement instanceof Statement.Input) {
      globals.declare(statement.token(), new Value.Real(Angle.input(statement.token().text())));
      circuit.addInput(statement.token().text());
    } else if (statement instanceof Statement.Include) {
      include(statement.token());
    } else if (statement instanceof Statement.Block block && block.token().is("bit")) {
      block.body().forEach(part -> runGlobal(part, out));
    } else {
      run(statement, globals, out);
    }
  }

  private void run(Statement statement, Scope scope, Consumer<Operation> out) {
    if (statement instanceof Statement.Call call
        && call.token().text().startsWith(Qasm3Writer.PULSE)) {
      var together = new ArrayList<GateOp>();
      gates.call(call, scope, together::add);
      if (together.stream().allMatch(gate -> gate.is(Gate.RZZ, 0))) {
        out.accept(new Pulse(together));
      } else {
        together.forEach(out);
      }
    } else if (statement instanceof Statement.Call call) {
      gates.call(call, scope, out::accept);
    } else if (statement instanceof Statement.Measurement measurement) {
      measure(measurement, scope, out);
    } else if (statement instanceof Statement.Directive directive) {
      direct(directive, scope, out);
    } else if (statement instanceof Statement.Branch branch) {
      branch(branch, scope).forEach(out);
    } else if (statement instanceof Statement.Loop loop) {
      loop(loop, scope, out);
    } else if (statement instanceof Statement.Block block) {
      collect(block.body(), scope).forEach(out);
    } else if (statement instanceof Statement.Binding binding) {
      bind(binding, scope);
    } else {
      throw statement
          .token()
          .error(
              statement.token().quoted() + " is declared inside a block",
              "move the declaration to the top level");
    }
  }

  private List<Operation> collect(List<Statement> body, Scope outer) {
    var ops = new ArrayList<Operation>();
    var scope = new Scope(outer);
    for (Statement statement : body) {
      run(statement, scope, ops::add);
      Limits.checkOperations(ops.size(), statement.token());
    }
    return ops;
  }

  private List<GateOp> runGateBody(List<Statement> body, Scope scope) {
    var found = new ArrayList<GateOp>();
    for (Operation op : collect(body, scope)) {
      if (op instanceof GateOp gate) {
        found.add(gate);
      } else if (op instanceof Pulse pulse) {
        found.addAll(pulse.gates());
      }
    }
    return found;
  }

  private void declare(Statement.Declaration declaration) {
    Token name = declaration.token();
    int size = declaration.size() == null ? 1 : evaluator.whole(declaration.size(), globals);
    if (size < 0) {
      throw name.error("a register cannot have size " + size, "give a size of 1 or more");
    }
    Limits.checkWires((long) size + (declaration.quantum() ? declaredQubits : declaredBits), name);
    if (declaration.quantum() && deviceQubits > 0) {
      throw mixedQubits(name);
    }
    Register register =
        declaration.quantum()
            ? circuit.addQubits(name.text(), size)
            : circuit.addBits(name.text(), size);
    declaredQubits += declaration.quantum() ? size : 0;
    declaredBits += declaration.quantum() ? 0 : size;
    globals.declare(
        name, new Wires(declaration.quantum(), register.indices(), declaration.size() == null));
  }

  private Value deviceQubit(Token token) {
    if (declaredQubits > 0) {
      throw mixedQubits(token);
    }
    String digits = token.text().substring(1).replace("_", "");
    long index = digits.length() > 9 ? Integer.MAX_VALUE : Long.parseLong(digits);
    Limits.checkWires(index + 1, token);
    deviceQubits = Math.max(deviceQubits, (int) index + 1);
    circuit.physicalQubits(deviceQubits);
    return new Wires(true, List.of((int) index), true);
  }

  private static InputException mixedQubits(Token at) {
    return at.error(
        "declared qubits and device qubits such as $0 cannot be mixed", "use one kind throughout");
  }

  private void include(Token file) {
    if (file.text().equals("stdgates.inc")) {
      gates.includeStandardGates();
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

  private void bind(Statement.Binding binding, Scope scope) {
    Value value = evaluator.value(binding.value(), scope);
    Token type = binding.type();
    if (!type.is("let") && Logic.appliesTo(value)) {
      throw binding
          .token()
          .error(
              "a variable that stores measured bits is not supported",
              "test the bits directly in the if");
    }
    if (type.is("float") || type.is("angle")) {
      value = new Value.Real(Arithmetic.angle(value, binding.token()));
    } else if ((type.is("int") || type.is("uint")) && !(value instanceof Value.Whole)) {
      value = Value.Whole.of((long) Arithmetic.constant(value, binding.token()));
    }
    scope.declare(binding.token(), value);
  }

  private void measure(Statement.Measurement statement, Scope scope, Consumer<Operation> out) {
    if (statement.bits() == null) {
      throw statement
          .token()
          .error(
              "this measurement has no bit to write to",
              "declare a bit, and assign the result to it");
    }
    List<Integer> qubits = evaluator.wires(statement.qubits(), scope, true).indices();
    List<Integer> bits = evaluator.wires(statement.bits(), scope, false).indices();
    if (qubits.size() != bits.size()) {
      throw statement
          .token()
          .error(
              "%s qubit(s) cannot be measured into %s bit(s)".formatted(qubits.size(), bits.size()),
              "make the sizes equal");
    }
    limits.spend(qubits.size(), statement.token());
    for (int i = 0; i < qubits.size(); i++) {
      out.accept(new Measure(qubits.get(i), bits.get(i), statement.token().text()));
    }
  }

  private void direct(Statement.Directive directive, Scope scope, Consumer<Operation> out) {
    Token word = directive.token();
    var qubits = new LinkedHashSet<Integer>();
    directive
        .operands()
        .forEach(operand -> qubits.addAll(evaluator.wires(operand, scope, true).indices()));
    if (directive.operands().isEmpty()) {
      IntStream.range(0, declaredQubits + deviceQubits).forEach(qubits::add);
    }
    limits.spend(qubits.size(), word);
    if (word.is("barrier")) {
      out.accept(new Barrier(List.copyOf(qubits)));
    } else if (directive.length() == null) {
      qubits.forEach(qubit -> out.accept(new Reset(qubit, word.text())));
    } else if (evaluator.value(directive.length(), scope) instanceof Value.Time time
        && time.length() >= 0
        && Double.isFinite(time.length())) {
      qubits.forEach(qubit -> out.accept(new Delay(qubit, time.length(), time.inTicks())));
    } else {
      throw word.error(
          "a delay needs a duration that is not negative",
          "write it with a unit, as in delay[100ns]");
    }
  }

  private List<Operation> branch(Statement.Branch branch, Scope scope) {
    Value value = evaluator.value(branch.test(), scope);
    if (value instanceof Value.Whole known) {
      return collect(known.value().signum() != 0 ? branch.then() : branch.otherwise(), scope);
    }
    Value.Test test = Logic.test(value, branch.token());
    List<Operation> then = collect(branch.then(), scope);
    List<Operation> otherwise = collect(branch.otherwise(), scope);
    then.removeIf(op -> op.arity() == 0);
    otherwise.removeIf(op -> op.arity() == 0);
    double size = Logic.copies(test) * (1 + then.size() + otherwise.size());
    Limits.checkOperations(size, branch.token());
    limits.spend((long) size, branch.token());
    return Logic.branch(test, then, otherwise);
  }

  private void loop(Statement.Loop loop, Scope outer, Consumer<Operation> out) {
    List<Value> listed =
        loop.values() instanceof Expression.Choice choice
            ? choice.members().stream().map(member -> evaluator.value(member, outer)).toList()
            : List.of();
    if (listed.isEmpty() && !(loop.values() instanceof Expression.Range)) {
      throw loop.values()
          .token()
          .error("a loop runs over a constant range or set", "write it as in [0:3] or {1, 5}");
    }
    int[] range =
        listed.isEmpty() ? evaluator.numbers(loop.values(), outer, 0) : new int[listed.size()];
    limits.spend(range.length, loop.token());
    long written = 0;
    for (int i = 0; i < range.length; i++) {
      var scope = new Scope(outer);
      scope.declare(loop.token(), listed.isEmpty() ? Value.Whole.of(range[i]) : listed.get(i));
      List<Operation> round = collect(loop.body(), scope);
      written += round.size();
      // The rounds so far foretell the rest, which refuses a huge loop before it fills the heap.
      if (written > Limits.OPERATIONS / 100) {
        Limits.checkOperations((double) written / (i + 1) * range.length, loop.token());
      }
      round.forEach(out);
    }
  }

  private void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    }
  }
}
