package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Controls;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.format.SizeLimits;
import dev.qfan.format.qasm.Value.Wires;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Expands calls of gates, built in or defined, with their modifiers and broadcasts. */
final class Gates {
  private final Evaluator evaluator;
  private final Scope globals;
  private final Limits limits;
  private final Consumer<String> warnings;
  private final Map<String, Defined> defined = new HashMap<>();

  private final BodyRunner runner;
  private final boolean version2;
  private Map<String, Defined> visible = defined;
  private boolean standardInclude;

  /**
   * A gate of the program.
   *
   * @param callees the definitions that its body could see, so that a later one changes nothing
   */
  private record Defined(
      Statement.Definition definition, Map<String, Defined> callees, double size, int depth) {}

  /** Runs the body of a definition, and returns its gates. */
  interface BodyRunner {
    List<GateOp> run(Token gate, List<Statement> body, Scope scope);
  }

  Gates(
      Evaluator evaluator,
      Scope globals,
      Limits limits,
      Consumer<String> warnings,
      BodyRunner runner,
      boolean version2) {
    this.evaluator = evaluator;
    this.globals = globals;
    this.limits = limits;
    this.warnings = warnings;
    this.runner = runner;
    this.version2 = version2;
  }

  /**
   * Notes {@code stdgates.inc}. Braket's files lack it, and their {@code U} is the usual matrix.
   */
  void includeStandardGates() {
    standardInclude = true;
  }

  boolean defines(Token name) {
    return defined.containsKey(name.text());
  }

  void define(Statement.Definition definition) {
    Token name = definition.token();
    Defined earlier = defined.get(name.text());
    if (earlier != null) {
      throw name.error(
          "gate "
              + name.quoted()
              + " is defined twice, first on line "
              + earlier.definition.token().line(),
          "remove or rename one definition");
    }
    var callees = new HashMap<String, Defined>();
    double size = definition.body() == null ? 1 : survey(definition.body(), callees);
    int depth = 1 + callees.values().stream().mapToInt(Defined::depth).max().orElse(0);
    Limits.checkNesting(depth, name);
    defined.put(name.text(), new Defined(definition, callees, size, depth));
  }

  /** Returns the number of gates that some statements expand to, loops counted once. */
  private double survey(List<Statement> body, Map<String, Defined> callees) {
    double size = 0;
    for (Statement statement : body) {
      if (statement instanceof Statement.Loop loop) {
        size += survey(loop.body(), callees);
      } else if (statement instanceof Statement.Block block) {
        size += survey(block.body(), callees);
      } else if (statement instanceof Statement.Call call) {
        Defined callee = defined.get(call.token().text());
        if (callee == null) {
          builtIn(call.token(), 1);
        } else {
          callees.put(call.token().text(), callee);
        }
        size += callee == null ? 1 : Math.max(1, callee.size);
      } else if (!statement.token().is("barrier")) {
        throw statement
            .token()
            .error("only gates can stand in a gate definition", "move this statement out of it");
      }
    }
    return size;
  }

  void call(Statement.Call call, Scope scope, Consumer<GateOp> out) {
    var angles = new ArrayList<Angle>(call.angles().size());
    for (Expression angle : call.angles()) {
      angles.add(evaluator.angle(angle, scope));
    }
    var operands = new ArrayList<Wires>(call.operands().size());
    for (Expression operand : call.operands()) {
      operands.add(evaluator.qubits(operand, scope));
    }
    int controls = 0;
    for (Statement.Modifier modifier : call.modifiers()) {
      controls += controls(modifier, scope);
    }
    int rounds = rounds(call.token(), operands);
    Limits.checkOperations(rounds, call.token());
    for (int round = 0; round < rounds; round++) {
      int[] qubits = operandsOf(call, operands, round);
      List<GateOp> gates = expand(call, angles, qubits, controls);
      for (int i = call.modifiers().size() - 1, next = controls; i >= 0; i--) {
        Statement.Modifier modifier = call.modifiers().get(i);
        int count = controls(modifier, scope);
        next -= count;
        gates = modify(modifier, gates, Arrays.copyOfRange(qubits, next, next + count), scope);
      }
      limits.spend(gates.size(), call.token());
      gates.forEach(out);
    }
  }

  private List<GateOp> expand(Statement.Call call, List<Angle> angles, int[] qubits, int controls) {
    Token name = call.token();
    Defined gate = visible.get(name.text());
    if (gate != null && gate.definition.body() != null) {
      Statement.Definition definition = gate.definition;
      checkCounts(
          name,
          angles.size(),
          definition.angles().size(),
          qubits.length,
          controls + definition.qubits().size());
      Limits.checkOperations(gate.size, name);
      var scope = new Scope(globals);
      for (int i = 0; i < angles.size(); i++) {
        scope.declare(definition.angles().get(i), new Value.Real(angles.get(i)));
      }
      for (int i = controls; i < qubits.length; i++) {
        scope.declare(
            definition.qubits().get(i - controls), new Wires(true, List.of(qubits[i]), true));
      }
      int[] targets = Arrays.copyOfRange(qubits, controls, qubits.length);
      List<GateOp> body =
          expandBody(gate, Objects.requireNonNull(definition.body()), scope, targets.clone());
      return GateLibrary.recognise(name.text(), angles, targets, body);
    }
    GateLibrary.Entry entry = builtIn(name, qubits.length - controls);
    boolean phase = name.is("gphase");
    checkCounts(
        name,
        angles.size(),
        entry.angles(),
        qubits.length,
        phase ? Math.max(controls, qubits.length) : controls + entry.qubits());
    // PennyLane, which alone writes gphase in version 2, gives it the opposite sign.
    List<GateOp> local =
        entry.body().apply(phase && version2 ? List.of(angles.get(0).negated()) : angles);
    var gates = new ArrayList<GateOp>(local.size() + 1);
    for (GateOp op : local) {
      gates.add(op.mapQubits(q -> qubits[controls + q]));
    }
    if (name.is("U") && !version2 && standardInclude) {
      gates.add(Gate.GPHASE.by(angles.get(0).times(0.5)));
      if (controls > 0) {
        warnings.accept(
            name.place()
                + ": OpenQASM 3's U is exp(i theta/2) times u3, and a control shows that phase; write u3 for Qiskit's gate");
      }
    }
    return gates;
  }

  private List<GateOp> expandBody(Defined gate, List<Statement> body, Scope scope, int[] operands) {
    Map<String, Defined> outer = visible;
    visible = gate.callees;
    List<GateOp> gates = runner.run(gate.definition.token(), body, scope);
    visible = outer;
    Arrays.sort(operands);
    for (GateOp op : gates) {
      for (int k = 0; k < op.arity(); k++) {
        if (Arrays.binarySearch(operands, op.qubit(k)) < 0) {
          throw gate.definition
              .token()
              .error(
                  "this gate acts on a qubit that is not one of its operands",
                  "add the qubit to its operands");
        }
      }
    }
    return gates;
  }

  private List<GateOp> modify(
      Statement.Modifier modifier, List<GateOp> gates, int[] controls, Scope scope) {
    Token word = modifier.token();
    if (word.is("inv")) {
      return Operations.inverse(gates);
    }
    if (word.is("pow")) {
      if (modifier.argument() == null) {
        throw word.error("pow needs an exponent", "write it as in pow(2) @");
      }
      return Powers.of(
          gates, Arithmetic.constant(evaluator.value(modifier.argument(), scope), word), word);
    }
    List<GateOp> controlled = Controls.add(gates, controls);
    return word.is("ctrl")
        ? controlled
        : Operations.conjugated(Arrays.stream(controls).mapToObj(Gate.X::on).toList(), controlled);
  }

  private int controls(Statement.Modifier modifier, Scope scope) {
    if (!modifier.token().text().endsWith("ctrl")) {
      return 0;
    }
    int count = modifier.argument() == null ? 1 : evaluator.whole(modifier.argument(), scope);
    if (count < 1 || count > SizeLimits.WIRES) {
      throw modifier.token().error(count + " is no number of controls", "give 1 or more");
    }
    return count;
  }

  private static GateLibrary.Entry builtIn(Token name, int qubits) {
    GateLibrary.Entry entry = GateLibrary.find(name.text(), qubits);
    if (entry == null) {
      throw name.error(
          "gate " + name.quoted() + " is not defined",
          "check its spelling, or define it with a body before this line");
    }
    return entry;
  }

  private static void checkCounts(
      Token name, int angles, int wantedAngles, int qubits, int wantedQubits) {
    if (angles != wantedAngles || qubits != wantedQubits) {
      throw name.error(
          "%s takes %s angle(s) and %s qubit(s), but has %s and %s"
              .formatted(name.text(), wantedAngles, wantedQubits, angles, qubits),
          "mend the call");
    }
  }

  private static int rounds(Token name, List<Wires> operands) {
    int rounds = -1;
    for (Wires operand : operands) {
      if (!operand.single()) {
        if (rounds >= 0 && rounds != operand.indices().size()) {
          throw name.error(
              "registers of %s and %s qubits cannot be paired"
                  .formatted(rounds, operand.indices().size()),
              "use equal sizes, or single qubits");
        }
        rounds = operand.indices().size();
      }
    }
    return rounds < 0 || name.is("gphase") ? 1 : rounds;
  }

  private static int[] operandsOf(Statement.Call call, List<Wires> operands, int round) {
    int[] qubits = new int[operands.size()];
    for (int i = 0; i < qubits.length; i++) {
      qubits[i] = operands.get(i).indices().get(operands.get(i).single() ? 0 : round);
      for (int j = 0; j < i; j++) {
        if (qubits[i] == qubits[j]) {
          throw call.operands()
              .get(i)
              .token()
              .error(
                  "%s needs different qubits, but operands %s and %s are the same"
                      .formatted(call.token().text(), j + 1, i + 1),
                  "change one of them");
        }
      }
    }
    return qubits;
  }
}
