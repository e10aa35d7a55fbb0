package dev.qfan.format.qasm;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.BitTests;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import dev.qfan.error.InputException;
import dev.qfan.format.Written;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Writes OpenQASM 2 as Qiskit does, or in Quantinuum's dialect, which can test a single bit. */
public final class Qasm2Writer {
  /** A test that is not of one value is spelt as one if for each value that passes it. */
  private static final int WIDEST_ENUMERATED = 6;

  private static final Set<String> KNOWN =
      Set.of(
          ("x y z h s sdg t tdg sx sxdg r rx ry rz u1 u3 swap ecr rxx ryy rzz"
                  + " cx cy cz ch csx crx cry crz cu1 cu3 ccx cswap")
              .split(" ", -1));
  private static final Map<Gate, String> DEFINITIONS =
      Map.of(
          Gate.R, "gate r(theta,phi) a { u3(theta,phi-pi/2,pi/2-phi) a; }",
          Gate.ECR, "gate ecr a,b { s a; h b; s b; h b; cx a,b; x a; }",
          Gate.RYY, "gate ryy(theta) a,b { cy a,b; ry(theta) a; cy a,b; }");

  private final Circuit circuit;
  private final String source;
  private final boolean quantinuum;
  private final Names names;
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private final Set<Gate> used = EnumSet.noneOf(Gate.class);
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> qubits = new ArrayList<>();

  /** For each bit, the register that is written for it, under its name in the output. */
  private final List<Register> homes = new ArrayList<>();

  private Qasm2Writer(Circuit circuit, String source, boolean quantinuum) {
    this.circuit = circuit;
    this.source = source;
    this.quantinuum = quantinuum;
    names = new Names(true, circuit);
  }

  public static Written write(Circuit circuit, String source, boolean quantinuum) {
    return new Qasm2Writer(circuit, source, quantinuum).write();
  }

  private Written write() {
    if (!circuit.inputs().isEmpty()) {
      throw lacks("inputs such as " + circuit.inputs().get(0));
    }
    if (!circuit.stores().isEmpty()) {
      throw lacks("assignments to bits");
    }
    declareQubits();
    declareBits();
    declarations.append(ParityCheckComments.write(circuit, this::bit));
    circuit.ops().forEach(op -> write(op, ""));
    var text =
        new StringBuilder(
            "OPENQASM 2.0;\ninclude \"" + (quantinuum ? "hqslib1" : "qelib1") + ".inc\";\n");
    used.stream()
        .filter(gate -> !quantinuum && DEFINITIONS.containsKey(gate))
        .forEach(gate -> text.append(DEFINITIONS.get(gate)).append('\n'));
    warnings.addAll(names.warnings());
    return new Written(text.append(declarations).append(body).toString(), List.copyOf(warnings));
  }

  private void declareQubits() {
    for (Register register :
        circuit.isPhysical()
            ? List.of(new Register("q", 0, circuit.qubitCount()))
            : circuit.qubitRegisters()) {
      String name = names.fresh(register.name());
      declarations.append("qreg " + name + "[" + register.size() + "];\n");
      for (int i = 0; i < register.size(); i++) {
        qubits.add(name + "[" + i + "]");
      }
    }
  }

  /**
   * Plain version 2 tests only whole registers, so each feed-forward bit gets its own, unless it is
   * tested together with others.
   */
  private void declareBits() {
    var together = new BitSet();
    for (Operation op : circuit.ops()) {
      if (op instanceof Conditional c && !c.condition().isLinear()) {
        c.condition().bits().forEach(together::set);
      }
    }
    int feedForward = 0;
    for (Register register : circuit.bitRegisters()) {
      if (quantinuum || !register.isFeedForward()) {
        declareBits(new Register(names.keep(register.name()), register.offset(), register.size()));
        continue;
      }
      int size = register.indices().stream().anyMatch(together::get) ? register.size() : 1;
      for (int bit = register.offset(); register.contains(bit); bit += size) {
        declareBits(new Register("qfan_m" + feedForward++, bit, size));
      }
    }
  }

  private void declareBits(Register register) {
    declarations.append("creg " + register.name() + "[" + register.size() + "];\n");
    homes.addAll(Collections.nCopies(register.size(), register));
  }

  private void write(Operation op, String guard) {
    if (op instanceof Conditional conditional) {
      if (!guard.isEmpty()) {
        throw lacks("nested conditions");
      }
      writeConditional(conditional);
    } else if (op instanceof GateOp gate && !quantinuum && needsSpelling(gate)) {
      PauliForm.inCnots(gate).forEach(part -> write(part, guard));
    } else if (op instanceof Delay || op instanceof Pulse) {
      throw lacks(op instanceof Delay ? "delays" : "global pulses");
    } else if (op instanceof Opaque own) {
      throw lacks("the device's instruction " + own.name());
    } else if (Boxes.isEdge(op)) {
      throw lacks("a box with a duration or annotations");
    } else if (op.arity() > 0) {
      String variant =
          op instanceof Measure m && m.isVariant()
              ? m.name()
              : op instanceof Reset r && r.isVariant() ? r.name() : null;
      if (variant != null) {
        warnings.add("OpenQASM 2 has no " + variant + ", so the plain instruction is written");
      }
      body.append(
          op instanceof Barrier
              ? "barrier"
              : guard
                  + (op instanceof GateOp gate
                      ? gate(gate)
                      : op instanceof Reset ? "reset" : "measure"));
      for (int k = 0; k < op.arity(); k++) {
        body.append(k == 0 ? ' ' : ',').append(qubits.get(op.qubit(k)));
      }
      body.append(op instanceof Measure measure ? " -> " + bit(measure.bit()) : "").append(";\n");
    }
  }

  private static String name(GateOp op) {
    return "c".repeat(op.controls())
        + (op.gate() == Gate.U ? "u3" : op.gate() == Gate.P ? "u1" : op.gate().symbol());
  }

  /** Returns whether a gate has no name in OpenQASM 2, but few enough controls to be spelt out. */
  private static boolean needsSpelling(GateOp op) {
    return op.gate() != Gate.GPHASE && !KNOWN.contains(name(op)) && op.controls() <= 4;
  }

  private String gate(GateOp op) {
    if (op.gate() == Gate.GPHASE) {
      return gate(Gate.P.by(op.angle(0), op.qubits()));
    }
    used.add(op.gate());
    var angles = new StringJoiner(",", "(", ")").setEmptyValue("");
    op.angles().forEach(angle -> angles.add(Numbers.angle(angle, name -> name)));
    String name = name(op);
    if (!KNOWN.contains(name)) {
      throw lacks("the gate " + name);
    }
    return !quantinuum
        ? name + angles
        : switch (name) {
          case "sx" -> "U1q(pi/2,0)";
          case "x" -> "U1q(pi,0)";
          case "r" -> "U1q" + angles;
          case "rx" -> "U1q" + angles.add("0");
          case "rz" -> "Rz" + angles;
          case "rzz" -> "RZZ" + angles;
          default ->
              throw new InputException(
                  source,
                  name + " is not one of Quantinuum's native gates",
                  "compile it for an ion device, such as ion:20");
        };
  }

  private void writeConditional(Conditional conditional) {
    Condition condition = conditional.condition();
    if (condition.parity()) {
      BitTests.respell(conditional, circuit.bitRegisters(), source).forEach(op -> write(op, ""));
      return;
    }
    Register home = homes.get(condition.bits().get(0));
    var tests = new ArrayList<String>();
    var ops = new ArrayList<Operation>();
    for (boolean holds : new boolean[] {true, false}) {
      for (Operation op : holds ? conditional.then() : conditional.otherwise()) {
        for (String test : tests(condition, holds, home)) {
          tests.add(test);
          ops.add(op);
        }
      }
    }
    for (int i = 0; i < ops.size(); i++) {
      // Each line tests the register afresh, so only the last may change it.
      if (i < ops.size() - 1
          && ops.get(i) instanceof Measure measure
          && home.contains(measure.bit())) {
        throw lacks("a branch that measures into the register that it tests");
      }
      write(ops.get(i), "if(" + tests.get(i) + ") ");
    }
  }

  /** Returns tests of which exactly one passes when a condition has the wanted truth. */
  private List<String> tests(Condition condition, boolean wanted, Register home) {
    if (quantinuum && BitTests.isPlain(condition, List.of())) {
      return List.of(
          bit(condition.bits().get(0)) + "==" + (condition.value().testBit(0) == wanted ? 1 : 0));
    }
    if ((wanted || quantinuum) && BitTests.wholeRegister(condition, List.of(home)) != null) {
      return List.of(home.name() + (wanted ? "==" : "!=") + condition.value());
    }
    if (home.size() > WIDEST_ENUMERATED || !condition.bits().stream().allMatch(home::contains)) {
      throw lacks("a condition that is not one value of one whole register");
    }
    return IntStream.range(0, 1 << home.size())
        .filter(
            value -> condition.holds(bit -> (value >> (bit - home.offset()) & 1) != 0) == wanted)
        .mapToObj(value -> home.name() + "==" + value)
        .toList();
  }

  private String bit(int index) {
    return homes.get(index).name() + "[" + (index - homes.get(index).offset()) + "]";
  }

  private InputException lacks(String what) {
    return new InputException(source, "OpenQASM 2 cannot express " + what, "use --format qasm3");
  }
}
