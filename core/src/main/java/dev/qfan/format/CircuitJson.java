package dev.qfan.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Box;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Duration;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import dev.qfan.circuit.Store;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Writes a circuit as plain data, from which a binding builds its own objects without parsing
 * OpenQASM. {@link CircuitJsonReader} is the way back, and docs/java.md describes the format.
 */
public final class CircuitJson {
  static final int NEWEST_VERSION = 2;

  /** The oldest version that can say what has been written, so that old bindings keep working. */
  private int version = 1;

  private CircuitJson() {}

  public static String write(Circuit circuit) {
    var writer = new CircuitJson();
    ObjectNode root = Json.object().put("format_version", 1).put("qubits", circuit.qubitCount());
    write(circuit.qubitRegisters(), root.putObject("qubit_registers"));
    write(circuit.bitRegisters(), root.putObject("bit_registers"));
    circuit.inputs().forEach(root.putArray("inputs")::add);
    ArrayNode operations = root.putArray("operations");
    writer.write(circuit.ops(), operations);
    for (Store store : circuit.stores()) {
      ObjectNode node = writer.sinceVersion2(start(operations, "store"));
      node.putArray("bits").add(store.bit());
      write(store.value(), node.putObject("expression"));
    }
    for (List<Integer> check : circuit.parityChecks()) {
      ArrayNode bits = writer.sinceVersion2(root).withArray("parity_checks").addArray();
      for (int bit : check) {
        Register register = circuit.registerOf(bit);
        bits.addArray().add(register.name()).add(bit - register.offset());
      }
    }
    return root.put("format_version", writer.version).toString();
  }

  private static void write(List<Register> registers, ObjectNode sizes) {
    registers.forEach(register -> sizes.put(register.name(), register.size()));
  }

  private void write(List<? extends Operation> ops, ArrayNode list) {
    for (int i = 0; i < ops.size(); i++) {
      if (ops.get(i) instanceof Barrier barrier && barrier.edge() != null) {
        int closing = Boxes.closing(ops, i);
        writeBox(barrier.edge().box(), ops.subList(i, closing + 1), list);
        i = closing;
      } else {
        write(ops.get(i), list);
      }
    }
  }

  private void write(Operation op, ArrayNode list) {
    int[] qubits = op.qubits();
    if (op instanceof GateOp gate) {
      writeAngles(
          gate.angles(),
          start(list, gate.gate().symbol(), qubits).put("controls", gate.controls()));
    } else if (op instanceof Measure measure) {
      name(measure.name(), start(list, Measure.PLAIN, qubits).put("bit", measure.bit()));
    } else if (op instanceof Reset reset) {
      name(reset.name(), start(list, Reset.PLAIN, qubits));
    } else if (op instanceof Opaque own) {
      ObjectNode node = sinceVersion2(start(list, "opaque", qubits)).put("instruction", own.name());
      writeAngles(own.angles(), node);
      own.bits().forEach(node.putArray("bits")::add);
    } else if (op instanceof Delay delay) {
      write(delay.duration(), start(list, "delay", qubits));
    } else if (op instanceof Pulse pulse) {
      write(pulse.gates(), start(list, "pulse", qubits).putArray("gates"));
    } else if (op instanceof Conditional branch) {
      ObjectNode node = start(list, "if", qubits);
      Condition test = branch.condition();
      write(test, test.isCompound() ? sinceVersion2(node).putObject("expression") : node);
      write(branch.then(), node.putArray("then"));
      write(branch.otherwise(), node.putArray("else"));
    } else {
      start(list, "barrier", ((Barrier) op).qubits());
    }
  }

  private void writeBox(Box box, List<? extends Operation> withEdges, ArrayNode list) {
    ObjectNode node = sinceVersion2(start(list, "box", Boxes.qubits(withEdges)));
    box.annotations().forEach(node.putArray("annotations")::add);
    if (box.duration() != null) {
      write(box.duration(), node);
    }
    write(withEdges.subList(1, withEdges.size() - 1), node.putArray("body"));
  }

  private void write(Duration duration, ObjectNode node) {
    node.put("length", duration.constant()).put("unit", duration.inTicks() ? "dt" : "ns");
    if (!duration.isConstant()) {
      duration.terms().forEach(sinceVersion2(node).putObject("terms")::put);
    }
  }

  private static void write(Condition condition, ObjectNode node) {
    if (condition.isCompound()) {
      ArrayNode operands =
          node.put("op", condition.kind().name().toLowerCase(Locale.ROOT)).putArray("of");
      condition.operands().forEach(operand -> write(operand, operands.addObject()));
    } else {
      node.put("parity", condition.parity()).put("value", condition.value());
      condition.bits().forEach(node.putArray("bits")::add);
    }
  }

  private static void writeAngles(List<Angle> angles, ObjectNode node) {
    ArrayNode list = node.putArray("angles");
    for (Angle angle : angles) {
      ObjectNode terms = list.addObject().put("constant", angle.constant()).putObject("terms");
      angle.terms().forEach(terms::put);
    }
  }

  /** Says which of the device's instructions an operation is, unless it is the plain one. */
  private void name(String instruction, ObjectNode node) {
    if (!instruction.equals(node.get("name").asText())) {
      sinceVersion2(node).put("instruction", instruction);
    }
  }

  private ObjectNode sinceVersion2(ObjectNode node) {
    version = 2;
    return node;
  }

  private static ObjectNode start(ArrayNode list, String name, int... qubits) {
    ObjectNode node = list.addObject().put("name", name);
    Arrays.stream(qubits).forEach(node.putArray("qubits")::add);
    return node;
  }
}
