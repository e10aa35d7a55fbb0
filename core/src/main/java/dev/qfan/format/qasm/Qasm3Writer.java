package dev.qfan.format.qasm;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.BitTests;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import dev.qfan.format.Written;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes OpenQASM 3 that Qiskit loads or, with parities, that IBM's hardware runs best. */
public final class Qasm3Writer {
  /** The names of gates that stand for one global pulse begin with this. */
  static final String PULSE = "qfan_pulse";

  private static final Set<Gate> SINGLY_CONTROLLED =
      EnumSet.of(Gate.X, Gate.Y, Gate.Z, Gate.H, Gate.P, Gate.RX, Gate.RY, Gate.RZ, Gate.SWAP);
  private static final Map<Gate, String> DEFINITIONS =
      Map.of(
          Gate.ECR, "gate ecr a, b { s a; sx b; cx a, b; x a; gphase(-pi/4); }",
          Gate.RZZ, "gate rzz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }",
          Gate.RXX, "gate rxx(theta) a, b { cx a, b; rx(theta) a; cx a, b; }",
          Gate.RYY, "gate ryy(theta) a, b { cy a, b; ry(theta) a; cy a, b; }");

  private final Circuit circuit;
  private final String source;
  private final boolean parities;
  private final Names names;
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder pulses = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private final Set<Gate> used = EnumSet.noneOf(Gate.class);
  private final Map<String, String> inputNames = new HashMap<>();
  private final Map<Register, String> registerNames = new HashMap<>();
  private final Map<List<GateOp>, String> pulseNames = new HashMap<>();
  private final List<String> qubits = new ArrayList<>();
  private final List<String> bits = new ArrayList<>();

  private Qasm3Writer(Circuit circuit, String source, boolean parities) {
    this.circuit = circuit;
    this.source = source;
    this.parities = parities;
    names = new Names(false, circuit);
  }

  /**
   * Writes a circuit that messages call {@code source}; with {@code parities}, tests of several
   * bits stay whole.
   */
  public static Written write(Circuit circuit, String source, boolean parities) {
    return new Qasm3Writer(circuit, source, parities).write();
  }

  private Written write() {
    declare();
    circuit.ops().forEach(op -> write(op, ""));
    var text = new StringBuilder("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
    used.stream()
        .filter(DEFINITIONS::containsKey)
        .forEach(gate -> text.append(DEFINITIONS.get(gate)).append('\n'));
    return new Written(
        text.append(pulses).append(declarations).append(body).toString(), names.warnings());
  }

  private void declare() {
    for (String input : circuit.inputs()) {
      inputNames.put(input, names.keep(input));
      declarations.append("input float[64] ").append(inputNames.get(input)).append(";\n");
    }
    for (Register register : circuit.bitRegisters()) {
      String name = names.keep(register.name());
      registerNames.put(register, name);
      declare("bit", name, register, bits);
    }
    circuit
        .qubitRegisters()
        .forEach(register -> declare("qubit", names.fresh(register.name()), register, qubits));
    for (int q = 0; circuit.isPhysical() && q < circuit.qubitCount(); q++) {
      qubits.add("$" + q);
    }
  }

  private void declare(String type, String name, Register register, List<String> wires) {
    declarations.append(type + "[" + register.size() + "] " + name + ";\n");
    for (int i = 0; i < register.size(); i++) {
      wires.add(name + "[" + i + "]");
    }
  }

  private void write(Operation op, String indent) {
    if (op instanceof Conditional conditional) {
      writeConditional(conditional, indent);
      return;
    }
    if (op instanceof Barrier && op.arity() == 0) {
      return;
    }
    body.append(indent).append(head(op));
    for (int k = 0; k < op.arity(); k++) {
      body.append(k == 0 ? " " : ", ").append(qubits.get(op.qubit(k)));
    }
    body.append(";\n");
  }

  private String head(Operation op) {
    if (op instanceof GateOp gate) {
      return gate(gate);
    }
    if (op instanceof Measure measure) {
      return bits.get(measure.bit()) + " = measure";
    }
    if (op instanceof Delay delay) {
      String length =
          delay.length() == (long) delay.length()
              ? Long.toString((long) delay.length())
              : Numbers.decimal(delay.length());
      return "delay[" + length + (delay.inTicks() ? "dt]" : "ns]");
    }
    if (op instanceof Pulse pulse) {
      return pulse(pulse);
    }
    return op instanceof Reset ? "reset" : "barrier";
  }

  private String gate(GateOp op) {
    if (op.gate() == Gate.GPHASE && op.controls() > 0) {
      return gate(Gate.P.by(op.angle(0), op.qubits()));
    }
    used.add(op.gate());
    var angles = new StringJoiner(", ", "(", ")").setEmptyValue("");
    op.angles().forEach(angle -> angles.add(Numbers.angle(angle, inputNames::get)));
    int controls = op.controls();
    if (op.is(Gate.U, 1)) {
      return "cu" + angles.add("0");
    }
    if (op.is(Gate.X, 2) || (controls == 1 && SINGLY_CONTROLLED.contains(op.gate()))) {
      return "c".repeat(controls) + op.gate().symbol() + angles;
    }
    String name =
        op.gate() == Gate.U ? "u3" : op.gate() == Gate.SXDG ? "inv @ sx" : op.gate().symbol();
    return (controls == 0 ? "" : controls == 1 ? "ctrl @ " : "ctrl(" + controls + ") @ ")
        + name
        + angles;
  }

  private String pulse(Pulse pulse) {
    int[] ions = pulse.qubits();
    List<GateOp> shape =
        pulse.gates().stream()
            .map(gate -> gate.mapQubits(q -> Arrays.binarySearch(ions, q)))
            .toList();
    String name = pulseNames.get(shape);
    if (name == null) {
      name = names.fresh(PULSE + pulseNames.size());
      pulseNames.put(shape, name);
      pulses.append("gate " + name + " " + operands(IntStream.range(0, ions.length)) + " {\n");
      shape.forEach(
          gate ->
              pulses.append(
                  "  " + gate(gate) + " " + operands(Arrays.stream(gate.qubits())) + ";\n"));
      pulses.append("}\n");
    }
    return name;
  }

  private static String operands(IntStream indices) {
    return indices.mapToObj(i -> "ion" + i).collect(Collectors.joining(", "));
  }

  private void writeConditional(Conditional conditional, String indent) {
    if (!parities && !BitTests.isPlain(conditional.condition(), circuit.bitRegisters())) {
      BitTests.respell(conditional, source).forEach(op -> write(op, indent));
      return;
    }
    body.append(indent).append("if (").append(test(conditional.condition())).append(") {\n");
    conditional.then().forEach(op -> write(op, indent + "  "));
    if (!conditional.otherwise().isEmpty()) {
      body.append(indent).append("} else {\n");
      conditional.otherwise().forEach(op -> write(op, indent + "  "));
    }
    body.append(indent).append("}\n");
  }

  private String test(Condition condition) {
    Register register = BitTests.wholeRegister(condition, circuit.bitRegisters());
    if (register != null && register.size() > 1) {
      return registerNames.get(register) + " == " + condition.value();
    }
    var terms = new StringJoiner(condition.parity() ? " ^ " : " && ");
    for (int i = 0; i < condition.bits().size(); i++) {
      terms.add(
          (condition.parity() || condition.value().testBit(i) ? "" : "!")
              + bits.get(condition.bits().get(i)));
    }
    return condition.parity() && !condition.value().testBit(0)
        ? "!(" + terms + ")"
        : terms.toString();
  }
}
