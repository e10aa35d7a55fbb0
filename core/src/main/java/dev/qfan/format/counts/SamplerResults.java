package dev.qfan.format.counts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Register;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Qiskit Runtime's SamplerV2 results, as its {@code RuntimeEncoder} writes them. */
final class SamplerResults {
  private static final String VALUE = "__value__";

  private SamplerResults() {}

  static boolean isOne(JsonNode node) {
    return node.at("/__value__/data/__type__").asText().equals("DataBin");
  }

  /** Returns the results of one circuit: one for each set of parameters that it ran with. */
  static List<CircuitResult> read(JsonNode result, ResultPath outer) {
    JsonNode name = result.at("/__value__/metadata/circuit_metadata/name");
    ResultPath path = name.isTextual() ? outer.named(name.asText()) : outer;
    JsonNode data = result.at("/__value__/data/__value__");
    var names = new ArrayList<String>();
    var registers = new ArrayList<BitArray>();
    for (JsonNode field : data.path("field_names")) {
      JsonNode bits = data.path("fields").path(field.asText()).path(VALUE);
      names.add(field.asText());
      registers.add(
          BitArray.decode(
              bits.path("array").path(VALUE).asText(),
              bits.path("num_bits").asInt(),
              path.into(field.asText())));
    }
    if (registers.isEmpty() || !registers.stream().allMatch(registers.get(0)::hasShapeOf)) {
      throw path.error("its registers do not have the same shots", "download the result again");
    }
    List<BitArray> ordered = inOrderOf(path.layout(), names, registers);
    var found = new ArrayList<CircuitResult>();
    for (int i = 0; i < registers.get(0).runs(); i++) {
      int run = i;
      found.add(path.found(() -> join(ordered, run, path)));
    }
    return found;
  }

  /** Matches registers by name where the names are the same, and otherwise keeps their order. */
  private static List<BitArray> inOrderOf(
      BitLayout layout, List<String> names, List<BitArray> registers) {
    List<String> wanted = layout.registers().stream().map(Register::name).toList();
    return wanted.size() == names.size() && names.containsAll(wanted)
        ? wanted.stream().map(name -> registers.get(names.indexOf(name))).toList()
        : registers;
  }

  private static Counts join(List<BitArray> registers, int run, ResultPath path) {
    List<Integer> widths = registers.stream().map(BitArray::width).toList();
    List<Integer> wanted = path.layout().registers().stream().map(Register::size).toList();
    int width = widths.stream().mapToInt(Integer::intValue).sum();
    if (wanted.size() == 1 ? width != wanted.get(0) : !widths.equals(wanted)) {
      throw path.wrongWidth("the result has registers of " + widths + " bits");
    }
    Counts.Builder counts = Counts.builder(path.layout().registers());
    for (int shot = 0; shot < registers.get(0).shots(); shot++) {
      var bits = new BitSet(width);
      int next = 0;
      for (BitArray register : registers) {
        for (int bit = 0; bit < register.width(); bit++) {
          bits.set(next++, register.get(run, shot, bit));
        }
      }
      counts.add(bits, 1);
    }
    return counts.build();
  }
}
