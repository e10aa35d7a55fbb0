package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.BitTests;
import dev.qfan.circuit.Box;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Duration;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import dev.qfan.circuit.Store;
import dev.qfan.format.Written;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
          Gate.R, "gate r(theta, phi) a { u3(theta, phi - pi/2, pi/2 - phi) a; }",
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
  private final Map<List<GateOp>, String> pulseCalls = new HashMap<>();
  private final Map<String, String> stretchNames = new LinkedHashMap<>();
  private final Map<String, String> calibrations = new LinkedHashMap<>();
  private final List<String> qubits = new ArrayList<>();
  private final List<String> bits = new ArrayList<>();
  private final ConditionText conditions;

  private Qasm3Writer(Circuit circuit, String source, boolean parities) {
    this.circuit = circuit;
    this.source = source;
    this.parities = parities;
    names = new Names(false, circuit);
    conditions = new ConditionText(circuit.bitRegisters(), registerNames, bits);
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
    write(circuit.ops(), "");
    for (Store store : circuit.stores()) {
      body.append(bits.get(store.bit()) + " = " + conditions.of(store.value()) + ";\n");
    }
    stretchNames.values().forEach(name -> declarations.append("stretch " + name + ";\n"));
    var text = new StringBuilder("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
    used.stream()
        .filter(DEFINITIONS::containsKey)
        .forEach(gate -> text.append(DEFINITIONS.get(gate)).append('\n'));
    declarations.append(ParityCheckComments.write(circuit, bits::get));
    calibrations.values().forEach(text::append);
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

  private void write(List<Operation> ops, String indent) {
    for (int i = 0; i < ops.size(); i++) {
      if (ops.get(i) instanceof Barrier barrier && barrier.edge() != null) {
        int closing = Boxes.closing(ops, i);
        writeBox(barrier.edge().box(), ops.subList(i, closing + 1), indent);
        i = closing;
      } else {
        write(ops.get(i), indent);
      }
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
      return bits.get(measure.bit()) + " = " + Names.instruction(measure.name(), source);
    }
    if (op instanceof Delay delay) {
      return "delay[" + duration(delay.duration()) + "]";
    }
    if (op instanceof Pulse pulse) {
      return pulse(pulse);
    }
    if (op instanceof Opaque own) {
      String result = own.bits().stream().map(bits::get).collect(Collectors.joining(" ++ "));
      String name = Names.instruction(own.name(), source);
      calibrations.computeIfAbsent(name, unused -> declaration(own));
      return (result.isEmpty() ? "" : result + " = ") + name + angles(own.angles());
    }
    return op instanceof Reset reset ? Names.instruction(reset.name(), source) : "barrier";
  }

  /** A calibration with an empty body declares an instruction, and leaves it to the device. */
  private static String declaration(Opaque own) {
    var angles = new StringJoiner(", ", "(", ")").setEmptyValue("");
    IntStream.range(0, own.angles().size()).forEach(i -> angles.add("angle a" + i));
    return "defcal %s%s %s%s {}\n"
        .formatted(
            own.name(),
            angles,
            operands("q", IntStream.range(0, own.arity())),
            own.bits().isEmpty() ? "" : " -> bit[" + own.bits().size() + "]");
  }

  private String gate(GateOp op) {
    if (op.gate() == Gate.GPHASE && op.controls() > 0) {
      return gate(Gate.P.by(op.angle(0), op.qubits()));
    }
    if (op.gate() == Gate.R && op.controls() > 0) {
      return gate(op.withoutR());
    }
    used.add(op.gate());
    String angles = angles(op.angles());
    int controls = op.controls();
    if (op.is(Gate.U, 1)) {
      return "cu" + angles(Operations.concat(op.angles(), List.of(Angle.ZERO)));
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

  /** A gate's body sees no inputs, so a pulse takes those that it needs as its angles. */
  private String pulse(Pulse pulse) {
    int[] ions = pulse.qubits();
    List<GateOp> shape =
        pulse.gates().stream()
            .map(gate -> gate.mapQubits(q -> Arrays.binarySearch(ions, q)))
            .toList();
    String call = pulseCalls.get(shape);
    if (call == null) {
      List<Angle> inputs =
          shape.stream()
              .flatMap(gate -> gate.angles().stream())
              .flatMap(angle -> angle.terms().keySet().stream())
              .distinct()
              .map(Angle::input)
              .toList();
      call = names.fresh(PULSE + pulseCalls.size()) + angles(inputs);
      pulseCalls.put(shape, call);
      pulses.append(
          "gate " + call + " " + operands("ion", IntStream.range(0, ions.length)) + " {\n");
      for (GateOp gate : shape) {
        pulses.append(
            "  " + gate(gate) + " " + operands("ion", Arrays.stream(gate.qubits())) + ";\n");
      }
      pulses.append("}\n");
    }
    return call;
  }

  private static String operands(String stem, IntStream indices) {
    return indices.mapToObj(i -> stem + i).collect(Collectors.joining(", "));
  }

  private void writeConditional(Conditional conditional, String indent) {
    if (!parities && !BitTests.isPlain(conditional.condition(), circuit.bitRegisters())) {
      write(BitTests.respell(conditional, circuit.bitRegisters(), source), indent);
      return;
    }
    body.append(indent + "if (" + conditions.of(conditional.condition()) + ") {\n");
    write(conditional.then(), indent + "  ");
    if (!conditional.otherwise().isEmpty()) {
      body.append(indent).append("} else {\n");
      write(conditional.otherwise(), indent + "  ");
    }
    body.append(indent).append("}\n");
  }

  private void writeBox(Box box, List<Operation> withEdges, String indent) {
    for (String annotation : box.annotations()) {
      body.append(indent + "@" + annotation.replaceAll("\\R", " ") + "\n");
    }
    String length = box.duration() == null ? "" : "[" + duration(box.duration()) + "]";
    body.append(indent + "box" + length + " {\n");
    List<Operation> inside = withEdges.subList(1, withEdges.size() - 1);
    BitSet used = Operations.activeQubits(inside);
    // Only by acting on an idle qubit can text say that the box holds it.
    Arrays.stream(Boxes.qubits(withEdges))
        .filter(qubit -> !used.get(qubit))
        .forEach(qubit -> write(new Delay(qubit, 0, false), indent + "  "));
    write(inside, indent + "  ");
    body.append(indent).append("}\n");
  }

  private String duration(Duration duration) {
    String unit = duration.inTicks() ? "dt" : "ns";
    var sum = new StringJoiner(" + ");
    duration
        .terms()
        .forEach(
            (name, factor) ->
                sum.add(
                    inputNames.containsKey(name)
                        ? inputNames.get(name) + " * " + Numbers.shortest(factor) + unit
                        : (factor == 1 ? "" : Numbers.decimal(factor) + " * ") + stretch(name)));
    if (duration.isConstant() || duration.constant() != 0) {
      sum.add(Numbers.shortest(duration.constant()) + unit);
    }
    return sum.toString().replace("+ -", "- ");
  }

  private String stretch(String name) {
    return stretchNames.computeIfAbsent(name, names::fresh);
  }

  private String angles(List<Angle> angles) {
    var text = new StringJoiner(", ", "(", ")").setEmptyValue("");
    angles.forEach(angle -> text.add(Numbers.angle(angle, inputNames::get)));
    return text.toString();
  }
}
