package dev.qfan.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A circuit as plain data, from which a binding builds its own objects without parsing OpenQASM.
 * docs/java.md describes it.
 */
public final class CircuitJson {
  private static final int FORMAT_VERSION = 1;

  private CircuitJson() {}

  public static String write(Circuit circuit) {
    ObjectNode root =
        Json.object().put("format_version", FORMAT_VERSION).put("qubits", circuit.qubitCount());
    write(circuit.qubitRegisters(), root.putObject("qubit_registers"));
    write(circuit.bitRegisters(), root.putObject("bit_registers"));
    circuit.inputs().forEach(root.putArray("inputs")::add);
    write(circuit.ops(), root.putArray("operations"));
    return root.toString();
  }

  private static void write(List<Register> registers, ObjectNode sizes) {
    registers.forEach(register -> sizes.put(register.name(), register.size()));
  }

  private static void write(List<? extends Operation> ops, ArrayNode list) {
    for (Operation op : ops) {
      ObjectNode node =
          list.addObject()
              .put(
                  "name",
                  op instanceof GateOp gate
                      ? gate.gate().symbol()
                      : op instanceof Conditional
                          ? "if"
                          : op.getClass().getSimpleName().toLowerCase(Locale.ROOT));
      Arrays.stream(op.qubits()).forEach(node.putArray("qubits")::add);
      if (op instanceof GateOp gate) {
        ArrayNode angles = node.put("controls", gate.controls()).putArray("angles");
        gate.angles()
            .forEach(
                angle ->
                    angle
                        .terms()
                        .forEach(
                            angles.addObject().put("constant", angle.constant()).putObject("terms")
                                ::put));
      } else if (op instanceof Measure measure) {
        node.put("bit", measure.bit());
      } else if (op instanceof Delay delay) {
        node.put("length", delay.length()).put("unit", delay.inTicks() ? "dt" : "ns");
      } else if (op instanceof Pulse pulse) {
        write(pulse.gates(), node.putArray("gates"));
      } else if (op instanceof Conditional branch) {
        branch
            .condition()
            .bits()
            .forEach(
                node.put("parity", branch.condition().parity())
                        .put("value", branch.condition().value())
                        .putArray("bits")
                    ::add);
        write(branch.then(), node.putArray("then"));
        write(branch.otherwise(), node.putArray("else"));
      }
    }
  }
}
