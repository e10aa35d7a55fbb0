package dev.qfan.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Register;
import dev.qfan.error.InputException;
import dev.qfan.format.Fields;
import dev.qfan.format.Json;
import dev.qfan.format.counts.BitLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a compilation's JSON report says of its bits: enough to post-select its counts. */
public final class PostSelectionJson {
  private static final int MOST_BITS = 1 << 20;

  private PostSelectionJson() {}

  /** The bits of a circuit's counts, and the lists of them that must have even parity. */
  public record Rule(BitLayout layout, List<List<Integer>> detectors) {
    public static Rule of(Circuit circuit) {
      Integer[] qubits = new Integer[circuit.bitCount()];
      for (var op : circuit.ops()) {
        if (op instanceof Measure measure) {
          qubits[measure.bit()] = measure.qubit();
        }
      }
      List<Integer> read = Arrays.asList(qubits);
      return new Rule(
          new BitLayout(circuit.bitRegisters(), read.contains(null) ? List.of() : read),
          circuit.detectors());
    }
  }

  /** Adds the registers to a report, and the parity checks to its {@code post_selection}. */
  static void write(Circuit circuit, ObjectNode root) {
    if (root.get("post_selection") instanceof ObjectNode selection) {
      ArrayNode checks = selection.putArray("parity_checks");
      for (List<Integer> check : circuit.parityChecks()) {
        ArrayNode bits = checks.addArray();
        for (int bit : check) {
          Register register = circuit.registerOf(bit);
          bits.addArray().add(register.name()).add(bit - register.offset());
        }
      }
    }
    ArrayNode registers = root.putArray("registers");
    circuit
        .bitRegisters()
        .forEach(each -> registers.addObject().put("name", each.name()).put("size", each.size()));
    Rule.of(circuit).layout().qubits().forEach(root.putArray("measured_qubits")::add);
  }

  /** Reads the rule back from a report. */
  public static Rule read(Path file) {
    Fields root = new Fields(Json.read(file), file.toString());
    if (!root.has("registers") || !root.has("layout")) {
      throw new InputException(
          file.toString(),
          "it is not a report of qfan compile that lists the circuit's registers",
          "give that report first and the counts second; for a report of qfan 0.1.0, give the compiled circuit instead");
    }
    root.upToVersion(CompileJson.FORMAT_VERSION);
    Circuit.Builder bits = Circuit.builder();
    int width = 0;
    for (Fields register : root.objects("registers")) {
      int size = register.whole("size");
      if (size < 0 || size > MOST_BITS - width) {
        throw register.wrong("size", "0 or more, and at most " + MOST_BITS + " bits in all");
      }
      width += bits.addBits(register.text("name"), size).size();
    }
    JsonNode checks = root.node().path("post_selection").path("parity_checks");
    if (!checks.isMissingNode() && !checks.isArray()) {
      throw wrongChecks(root);
    }
    checks.forEach(check -> bits.addParityCheck(readCheck(check, bits.bitRegisters(), root)));
    List<Integer> qubits = Arrays.stream(root.wholes("measured_qubits")).boxed().toList();
    if (!qubits.isEmpty() && (qubits.size() != width || qubits.stream().anyMatch(q -> q < 0))) {
      throw root.wrong("measured_qubits", "a device qubit for each of the " + width + " bits");
    }
    return new Rule(new BitLayout(bits.bitRegisters(), qubits), bits.build().detectors());
  }

  private static List<Integer> readCheck(JsonNode check, List<Register> registers, Fields root) {
    if (!check.isArray() || check.isEmpty()) {
      throw wrongChecks(root);
    }
    var bits = new ArrayList<Integer>();
    for (JsonNode bit : check) {
      int index = bit.path(1).isInt() ? bit.path(1).asInt() : -1;
      bits.add(
          Register.bit(registers, bit.path(0).asText(), index)
              .orElseThrow(() -> wrongChecks(root)));
    }
    return bits;
  }

  private static InputException wrongChecks(Fields root) {
    return root.object("post_selection")
        .wrong("parity_checks", "lists of the circuit's bits, such as [[\"c\", 0], [\"c\", 1]]");
  }
}
