package dev.qfan.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Box;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Controls;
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
import dev.qfan.error.InputException;
import dev.qfan.format.classical.BitVector;
import dev.qfan.format.classical.ClassicalMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;

/** Reads what {@link CircuitJson} writes, and the further forms that spare a binding some work. */
public final class CircuitJsonReader {
  private static final Map<String, Gate> GATES =
      Arrays.stream(Gate.values()).collect(Collectors.toMap(Gate::symbol, gate -> gate));

  private final Circuit.Builder circuit = Circuit.builder();
  private final ClassicalMemory memory = new ClassicalMemory(circuit);
  private final Set<String> inputs = new LinkedHashSet<>();
  private final int qubitCount;
  private final JsonExpressions expressions;

  private CircuitJsonReader(Fields root) {
    qubitCount = SizeLimits.wires(root, "qubits");
    int inRegisters = declare(root.object("qubit_registers"), circuit::addQubits);
    if (root.object("qubit_registers").node().isEmpty() && qubitCount > 0) {
      circuit.physicalQubits(qubitCount);
    } else if (inRegisters != qubitCount) {
      throw root.wrong("qubits", "the total size of the qubit_registers, " + inRegisters);
    }
    int bits = declare(root.object("bit_registers"), memory::addRegister);
    int variables = root.has("variable_bits") ? SizeLimits.wires(root, "variable_bits") : 0;
    memory.addVariable(variables);
    expressions = new JsonExpressions(memory, bits + variables);
    inputs.addAll(texts(root, "inputs"));
    inputs.forEach(circuit::addInput);
    addParityChecks(root);
  }

  /** Reads text that messages call {@code name}. */
  public static Parsed parse(String text, String name) {
    Fields root =
        new Fields(Json.parse(text, name), name)
            .upToVersion(CircuitJson.NEWEST_VERSION)
            .only(
                "format_version",
                "qubits",
                "qubit_registers",
                "bit_registers",
                "variable_bits",
                "inputs",
                "operations",
                "parity_checks");
    var reader = new CircuitJsonReader(root);
    try {
      Circuit circuit = reader.memory.finish(reader.operations(root, "operations"));
      return Parsed.of(Boxes.sealed(circuit), reader.memory.bitCount(), List.of());
    } catch (BitVector.TooLargeException e) {
      throw new InputException(name, e.problem(), "simplify the arithmetic on measured bits");
    }
  }

  private static int declare(Fields sizes, ObjIntConsumer<String> register) {
    int total = 0;
    for (var entry : sizes.node().properties()) {
      int size = SizeLimits.wires(sizes, entry.getKey());
      total += size;
      SizeLimits.checkWires(total, sizes.place());
      register.accept(entry.getKey(), size);
    }
    return total;
  }

  private void addParityChecks(Fields root) {
    List<Register> registers = circuit.bitRegisters();
    for (JsonNode check : root.node().path("parity_checks")) {
      var bits = new ArrayList<Integer>();
      for (JsonNode bit : check) {
        bits.add(
            Register.bit(registers, bit.path(0).asText(), bit.path(1).asInt(-1))
                .orElseThrow(() -> root.wrong("parity_checks", "bits such as [\"c\", 0]")));
      }
      circuit.addParityCheck(bits);
    }
  }

  private List<Operation> operations(Fields parent, String key) {
    var ops = new ArrayList<Operation>();
    parent.objects(key).forEach(op -> ops.addAll(operation(op)));
    return ops;
  }

  /** A branch is classical, so its global phase is none of the circuit's. */
  private List<Operation> branch(Fields parent, String key) {
    return parent.has(key)
        ? operations(parent, key).stream().filter(op -> op.arity() > 0).toList()
        : List.of();
  }

  private List<? extends Operation> operation(Fields op) {
    return switch (op.text("name")) {
      case "measure" -> List.of(measure(op.only("name", "qubits", "bit", "instruction")));
      case "reset" ->
          List.of(
              new Reset(
                  qubit(op.only("name", "qubits", "instruction")),
                  op.text("instruction", Reset.PLAIN)));
      case "barrier" -> List.of(new Barrier(qubits(op.only("name", "qubits"))));
      case "delay" ->
          List.of(
              new Delay(qubit(op.only("name", "qubits", "length", "unit", "terms")), duration(op)));
      case "opaque" -> List.of(opaque(op.only("name", "qubits", "instruction", "angles", "bits")));
      case "inverse" -> Operations.inverse(gates(op.only("name", "gates")));
      case "pulse" -> List.of(pulse(op.only("name", "qubits", "gates")));
      case "controlled" -> controlled(op.only("name", "qubits", "gates"));
      case "box" ->
          box(op.only("name", "qubits", "annotations", "length", "unit", "terms", "body"));
      case "if" -> {
        op.only("name", "qubits", "bits", "value", "parity", "expression", "then", "else");
        yield memory.branch(
            expressions.value(op.has("expression") ? op.object("expression") : op).isNonZero(),
            () -> branch(op, "then"),
            () -> branch(op, "else"));
      }
      case "store" -> {
        op.only("name", "qubits", "bits", "expression");
        memory.write(expressions.cells(op), expressions.value(op.object("expression")));
        yield List.of();
      }
      default -> List.of(gate(op));
    };
  }

  private GateOp gate(Fields op) {
    Gate gate = GATES.get(op.text("name"));
    if (gate == null) {
      throw op.wrong("name", "one of qfan's gates or operations");
    }
    int[] qubits = indices(op.only("name", "qubits", "controls", "angles"));
    int controls = op.whole("controls", 0);
    if (controls < 0 || qubits.length != controls + gate.qubits()) {
      throw op.wrong("qubits", "one for each control, and " + gate.qubits() + " more");
    }
    List<Angle> angles = angles(op);
    if (angles.size() != gate.angles()) {
      throw op.wrong("angles", gate.angles() + " of them");
    }
    return GateOp.of(gate, angles, qubits);
  }

  private Measure measure(Fields op) {
    int cell = expressions.cell(op, "bit", op.whole("bit"));
    return new Measure(qubit(op), memory.measureInto(cell), op.text("instruction", Measure.PLAIN));
  }

  private Opaque opaque(Fields op) {
    if (qubits(op).isEmpty()) {
      throw op.wrong("qubits", "the qubits that " + op.text("instruction") + " acts on");
    }
    List<Integer> cells = op.has("bits") ? expressions.cells(op) : List.of();
    return new Opaque(
        op.text("instruction"),
        angles(op),
        qubits(op),
        cells.stream().map(memory::measureInto).toList());
  }

  private Pulse pulse(Fields op) {
    List<GateOp> gates = gates(op);
    if (!gates.stream().allMatch(gate -> gate.is(Gate.RZZ, 0))) {
      throw op.wrong("gates", "only rzz gates");
    }
    return new Pulse(gates);
  }

  private List<GateOp> controlled(Fields op) {
    List<GateOp> gates = gates(op);
    if (Arrays.stream(Operations.qubits(gates)).anyMatch(qubits(op)::contains)) {
      throw op.wrong("qubits", "controls on which the gates do not act");
    }
    return Controls.add(gates, indices(op));
  }

  private List<GateOp> gates(Fields parent) {
    List<Operation> ops = operations(parent, "gates");
    if (!ops.stream().allMatch(GateOp.class::isInstance)) {
      throw parent.wrong("gates", "only gates");
    }
    return ops.stream().map(GateOp.class::cast).toList();
  }

  private List<Operation> box(Fields op) {
    List<String> annotations = texts(op, "annotations");
    var box = new Box(annotations, op.has("length") ? duration(op) : null);
    return Boxes.enclose(box, qubits(op), operations(op, "body"));
  }

  private Duration duration(Fields op) {
    String unit = op.text("unit");
    if (!unit.equals("dt") && !unit.equals("ns")) {
      throw op.wrong("unit", "\"dt\" or \"ns\"");
    }
    var duration = new Duration(op.number("length"), unit.equals("dt"), terms(op));
    if (duration.isConstant() && duration.constant() < 0) {
      throw op.wrong("length", "a length that is not negative");
    }
    return duration;
  }

  private List<Angle> angles(Fields op) {
    var angles = new ArrayList<Angle>();
    for (Fields angle : op.has("angles") ? op.objects("angles") : List.<Fields>of()) {
      Map<String, Double> terms = terms(angle.only("constant", "terms"));
      if (!inputs.containsAll(terms.keySet())) {
        throw angle.wrong("terms", "only names that are listed in \"inputs\"");
      }
      angles.add(new Angle(angle.number("constant"), terms));
    }
    return angles;
  }

  private static Map<String, Double> terms(Fields parent) {
    if (!parent.has("terms")) {
      return Map.of();
    }
    Fields factors = parent.object("terms");
    var terms = new HashMap<String, Double>();
    factors.node().fieldNames().forEachRemaining(name -> terms.put(name, factors.number(name)));
    return terms;
  }

  private static List<String> texts(Fields parent, String key) {
    JsonNode list = parent.node().path(key);
    if (parent.has(key) && !(list.isArray() && list.valueStream().allMatch(JsonNode::isTextual))) {
      throw parent.wrong(key, "a list of texts in quotes");
    }
    return list.valueStream().map(JsonNode::asText).toList();
  }

  private int qubit(Fields op) {
    int[] qubits = indices(op);
    if (qubits.length != 1) {
      throw op.wrong("qubits", "one qubit");
    }
    return qubits[0];
  }

  private List<Integer> qubits(Fields op) {
    return Arrays.stream(indices(op)).boxed().toList();
  }

  private int[] indices(Fields op) {
    int[] qubits = op.wholes("qubits");
    int[] sorted = qubits.clone();
    Arrays.sort(sorted);
    for (int i = 0; i < sorted.length; i++) {
      if (sorted[i] <= (i == 0 ? -1 : sorted[i - 1]) || sorted[i] >= qubitCount) {
        throw op.wrong("qubits", "different qubits from 0 to " + (qubitCount - 1));
      }
    }
    return qubits;
  }
}
