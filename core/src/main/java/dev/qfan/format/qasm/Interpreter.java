package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Box;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Duration;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import dev.qfan.format.classical.ClassicalMemory;
import dev.qfan.format.qasm.Value.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs statements at compile time, and writes down the operations that they stand for. */
final class Interpreter {
  private static final Pattern MEASURE = Pattern.compile("measure(_\\d+)?");
  private static final Pattern RESET_VARIANT = Pattern.compile("reset_\\d+");

  private final Scope globals;
  private final Qubits qubits;
  private final ClassicalMemory memory;
  private final Limits limits = new Limits();
  private final Output out = new Output();
  private final Evaluator evaluator;
  private final Variables variables;
  private final Gates gates;
  private final ControlFlow flow;
  private final Set<String> calibrated = new HashSet<>();

  Interpreter(
      Scope globals,
      Qubits qubits,
      ClassicalMemory memory,
      boolean version2,
      Consumer<String> warnings) {
    this.globals = globals;
    this.qubits = qubits;
    this.memory = memory;
    evaluator = new Evaluator(new Arithmetic(version2, warnings), qubits, memory, this::invoke);
    variables = new Variables(memory, evaluator, limits);
    gates = new Gates(evaluator, globals, limits, warnings, this::runGateBody, version2);
    flow = new ControlFlow(memory, evaluator, variables, limits, out, this::run);
  }

  /** Returns the operations so far. */
  List<Operation> operations() {
    return out.operations();
  }

  void includeStandardGates() {
    gates.includeStandardGates();
  }

  /** Runs a statement that stands in no block. */
  void runGlobal(Statement statement) {
    if (statement instanceof Statement.Definition definition) {
      gates.define(definition);
    } else if (statement instanceof Statement.Subroutine subroutine) {
      flow.define(subroutine);
    } else if (statement instanceof Statement.Calibration) {
      calibrated.add(statement.token().text());
    } else if (statement instanceof Statement.Declaration declaration && isRegister(declaration)) {
      declareRegister(declaration);
    } else {
      run(statement, globals);
    }
  }

  private void run(Statement statement, Scope scope) {
    if (statement instanceof Statement.Call call) {
      call(call, scope);
    } else if (statement instanceof Statement.Assignment assignment) {
      assign(assignment.target(), assignment.value(), scope);
    } else if (statement instanceof Statement.Directive directive) {
      direct(directive.token(), directive.length(), directive.operands(), scope);
    } else if (statement instanceof Statement.Boxed box) {
      box(box, scope);
    } else if (statement instanceof Statement.Alias alias) {
      variables.alias(alias.token(), evaluator.place(alias.value(), scope), scope);
    } else if (statement instanceof Statement.Declaration declaration && !isQuantum(declaration)) {
      Expression first = declaration.value();
      variables.declare(declaration, first == null ? null : evaluator.value(first, scope), scope);
    } else if (!flow.run(statement, scope)) {
      throw statement
          .token()
          .error(
              statement.token().quoted() + " is declared inside a block",
              "move the declaration to the top level");
    }
  }

  private static boolean isQuantum(Statement.Declaration declaration) {
    return declaration.type().token().is("qubit");
  }

  private static boolean isRegister(Statement.Declaration declaration) {
    Statement.TypeName type = declaration.type();
    return isQuantum(declaration)
        || (type.token().is("bit") && !declaration.constant() && !type.array());
  }

  private void declareRegister(Statement.Declaration declaration) {
    Token name = declaration.token();
    int size = evaluator.type(declaration.type(), globals).width();
    boolean quantum = isQuantum(declaration);
    if (!quantum) {
      Limits.checkWires((long) memory.bitCount() + size, name);
    }
    List<Integer> wires =
        quantum ? qubits.declare(name, size) : memory.addRegister(name.text(), size);
    globals.declare(name, new Value.Wires(quantum, wires, declaration.type().size() == null));
    if (declaration.value() != null) {
      assign(new Expression.Atom(name), declaration.value(), globals);
    }
  }

  private void call(Statement.Call call, Scope scope) {
    Token name = call.token();
    if (flow.defines(name) || calibrated.contains(name.text())) {
      if (!call.modifiers().isEmpty()) {
        throw name.error(name.quoted() + " is no gate, and takes no modifier", "define a gate");
      }
      assign(null, new Expression.Call(name, null, call.angles(), call.operands()), scope);
    } else if (name.text().startsWith("reset_")
        && RESET_VARIANT.matcher(name.text()).matches()
        && call.modifiers().isEmpty()
        && !gates.defines(name)) {
      direct(name, null, call.operands(), scope);
    } else if (name.text().startsWith(Qasm3Writer.PULSE)) {
      var together = new ArrayList<GateOp>();
      gates.call(call, scope, together::add);
      boolean isPulse = together.stream().allMatch(gate -> gate.is(Gate.RZZ, 0));
      out.addAll(isPulse ? List.of(new Pulse(together)) : together, name);
    } else {
      gates.call(call, scope, gate -> out.add(gate, name));
    }
  }

  private void assign(@Nullable Expression target, Expression value, Scope scope) {
    Value place = target == null ? null : evaluator.place(target, scope);
    if (value instanceof Expression.Call call && isInstruction(call.token())) {
      if (place instanceof Value.Wires bits && !bits.quantum()) {
        instruct(call, bits.indices(), scope);
        return;
      }
      if (place == null && calibrated.contains(call.token().text())) {
        instruct(call, List.of(), scope);
        return;
      }
    }
    if (target == null || place == null) {
      invoke((Expression.Call) value, scope);
    } else {
      variables.assign(place, evaluator.value(value, scope), target.token());
    }
  }

  private boolean isInstruction(Token name) {
    return calibrated.contains(name.text())
        || (MEASURE.matcher(name.text()).matches() && !flow.defines(name));
  }

  /** Returns the result of a subroutine or a measurement, or null if a call is neither. */
  private @Nullable Value invoke(Expression.Call call, Scope scope) {
    if (flow.defines(call.token())) {
      return flow.call(
          call.token(), Operations.concat(call.arguments(), call.operands()), scope, globals);
    }
    if (!isInstruction(call.token())) {
      return null;
    }
    List<Integer> cells = variables.newCells(operands(call, scope).size(), call.token());
    instruct(call, cells, scope);
    var outcome = new Word(memory.read(cells), false);
    memory.release(cells);
    return outcome;
  }

  /** Writes a measurement, or a device's own instruction. */
  private void instruct(Expression.Call call, List<Integer> cells, Scope scope) {
    Token name = call.token();
    List<Integer> wires = operands(call, scope);
    if (calibrated.contains(name.text())) {
      if (wires.isEmpty() || Set.copyOf(wires).size() < wires.size()) {
        throw name.error(name.quoted() + " needs different qubits", "mend its operands");
      }
      List<Angle> angles = call.arguments().stream().map(a -> evaluator.angle(a, scope)).toList();
      List<Integer> bits = cells.stream().map(memory::measureInto).toList();
      out.add(new Opaque(name.text(), angles, wires, bits), name);
      return;
    }
    if (wires.size() != cells.size()) {
      throw name.error(
          "%s qubit(s) cannot be measured into %s bit(s)".formatted(wires.size(), cells.size()),
          "make the sizes equal");
    }
    limits.spend(wires.size(), name);
    for (int i = 0; i < wires.size(); i++) {
      out.add(new Measure(wires.get(i), memory.measureInto(cells.get(i)), name.text()), name);
    }
  }

  private List<Integer> operands(Expression.Call call, Scope scope) {
    return call.operands().stream()
        .flatMap(operand -> evaluator.qubits(operand, scope).indices().stream())
        .toList();
  }

  private void direct(
      Token word, @Nullable Expression length, List<Expression> operands, Scope scope) {
    var wires = new LinkedHashSet<>(operands.isEmpty() ? qubits.all() : List.of());
    operands.forEach(operand -> wires.addAll(evaluator.qubits(operand, scope).indices()));
    limits.spend(wires.size(), word);
    if (word.is("barrier")) {
      out.add(new Barrier(List.copyOf(wires)), word);
    } else if (length == null) {
      wires.forEach(qubit -> out.add(new Reset(qubit, word.text()), word));
    } else {
      Duration duration = duration(word, length, scope);
      wires.forEach(qubit -> out.add(new Delay(qubit, duration), word));
    }
  }

  private void box(Statement.Boxed box, Scope scope) {
    Token word = box.token();
    Duration duration = box.length() == null ? null : duration(word, box.length(), scope);
    List<Operation> body = out.collect(() -> flow.block(box.body(), scope));
    out.addAll(Boxes.enclose(new Box(box.annotations(), duration), List.of(), body), word);
  }

  private Duration duration(Token word, Expression length, Scope scope) {
    if (evaluator.value(length, scope) instanceof Value.Time time
        && time.duration().amount().isFinite()
        && !(time.duration().isConstant() && time.duration().constant() < 0)) {
      return time.duration();
    }
    throw word.error(
        "a " + word.text() + " needs a duration that is not negative",
        "write it with a unit, as in " + word.text() + "[100ns]");
  }

  private List<GateOp> runGateBody(Token gate, List<Statement> body, Scope scope) {
    var found = new ArrayList<GateOp>();
    for (Operation op : out.collect(() -> flow.detached(body, scope))) {
      if (op instanceof GateOp each) {
        found.add(each);
      } else if (op instanceof Pulse pulse) {
        found.addAll(pulse.gates());
      } else if (!(op instanceof Barrier)) {
        throw gate.error("only gates can stand in a gate definition", "use def for a subroutine");
      }
    }
    return found;
  }
}
