package dev.qfan.format.counts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Finds the results in a JSON tree, through vendors' wrappers and people's own. */
final class ResultFinder {
  /** Where an object has one of these, its other fields are derived or are not results. */
  private static final List<String> RESULT_FIELDS =
      List.of("raw_counts", "counts", "histogram", "memory", "pub_results", "results", "circuits");

  private static final Set<String> NOT_RESULTS =
      Set.of("metadata", "header", "layout", "order", "properties", "calibration", "options");

  private static final List<String> NAMES =
      List.of("/name", "/circuit", "/circuit_name", "/label", "/file", "/header/name");

  private ResultFinder() {}

  static List<CircuitResult> search(JsonNode node, ResultPath outer) {
    if (IonqResults.isOne(node)) {
      return List.of(IonqResults.read(node, noticing(node, outer)));
    }
    if (node.isArray()) {
      return node.path(0).isTextual() ? shotByShot(node, outer) : inArray(node, outer);
    }
    ResultPath path = noticing(node, outer);
    RawCounts tally = LooseJson.tally(node);
    if (tally != null) {
      return List.of(checked(tally, node, path));
    }
    if (SamplerResults.isOne(node)) {
      return SamplerResults.read(node, path);
    }
    if (node.has("measuredQubits")) {
      return List.of(path.found(() -> BraketResults.read(node, path)));
    }
    if (isMemoryByRegister(node, path.layout())) {
      return List.of(inUnknownOrder(joinedRegisters(node, path), path));
    }
    // Qiskit's hexadecimal keys carry no width, but the header beside them does.
    int width = node.at("/header/memory_slots").asInt(path.layout().width());
    if (width != path.layout().width()) {
      return List.of(path.refused(path.wrongWidth("the result has " + width + " bits")));
    }
    return inFields(node, path);
  }

  private static ResultPath noticing(JsonNode node, ResultPath outer) {
    ResultPath path = outer.withShots(node.path("shots").asLong());
    for (String pointer : NAMES) {
      path = node.at(pointer).isTextual() ? path.named(node.at(pointer).asText()) : path;
    }
    boolean decimal = node.has("histogram") && !node.get("histogram").has("registers");
    return decimal ? path.spelt(Keys.IONQ) : path;
  }

  /** A count under a key that is no outcome is a typing error, and must not be dropped. */
  private static CircuitResult checked(RawCounts tally, JsonNode node, ResultPath path) {
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (field.getValue().isNumber() && !field.getKey().equals("shots")) {
        return path.refused(
            path.error('"' + field.getKey() + "\" is not an outcome", "mend it or take it out"));
      }
    }
    boolean ionqRegister = path.names().contains("registers");
    return ionqRegister ? inUnknownOrder(tally, path) : tally.recording(path);
  }

  private static CircuitResult inUnknownOrder(RawCounts tally, ResultPath path) {
    return path.keys() != Keys.AUTO
        ? tally.recording(path)
        : path.refused(
            path.error(
                "the file does not show which end of an outcome is bit 0",
                "add --keys qiskit if it is the right end, or --keys reversed if it is the left"));
  }

  /**
   * An empty entry keeps its place, since the place of the next one may say whose counts it has.
   */
  private static List<CircuitResult> inArray(JsonNode array, ResultPath path) {
    var found = new ArrayList<CircuitResult>();
    int gaps = 0;
    for (int i = 0; i < array.size(); i++) {
      JsonNode entry = array.get(i);
      ResultPath inside = path.into(i);
      if (entry.isNull() || (entry.isContainerNode() && entry.isEmpty())) {
        found.add(inside.refused(inside.error("there are no shots", "run the circuit again")));
        gaps++;
      } else if (entry.isContainerNode()) {
        found.addAll(search(entry, inside));
      }
    }
    return gaps == found.size() ? List.of() : found;
  }

  /** A bare list is Qiskit's memory. One under a register's name may be anyone's. */
  private static List<CircuitResult> shotByShot(JsonNode shots, ResultPath path) {
    if (!RawCounts.isOutcome(shots.get(0).asText())) {
      return List.of();
    }
    var tally = new RawCounts();
    for (JsonNode shot : shots) {
      tally.add(outcome(shot.asText(), path), 1);
    }
    boolean qiskit = path.names().isEmpty() || path.names().contains("memory");
    return List.of(qiskit ? tally.recording(path) : inUnknownOrder(tally, path));
  }

  private static boolean isMemoryByRegister(JsonNode node, BitLayout layout) {
    return layout.registers().stream().allMatch(r -> node.path(r.name()).path(0).isTextual());
  }

  private static RawCounts joinedRegisters(JsonNode node, ResultPath path) {
    var lists = new ArrayList<JsonNode>();
    for (Register register : path.layout().registers()) {
      lists.add(path.keys() == Keys.REVERSED ? lists.size() : 0, node.get(register.name()));
    }
    if (lists.stream().anyMatch(list -> list.size() != lists.get(0).size())) {
      throw path.error("the registers differ in their number of shots", "export them again");
    }
    var tally = new RawCounts();
    for (int shot = 0; shot < lists.get(0).size(); shot++) {
      var key = new StringJoiner(" ");
      for (JsonNode list : lists) {
        key.add(outcome(list.get(shot).asText(), path));
      }
      tally.add(key.toString(), 1);
    }
    return tally;
  }

  private static String outcome(String shot, ResultPath path) {
    if (!RawCounts.isOutcome(shot)) {
      throw path.error("the shot \"" + shot + "\" is not an outcome", "mend it or take it out");
    }
    return shot;
  }

  private static List<CircuitResult> inFields(JsonNode node, ResultPath path) {
    for (String wanted : RESULT_FIELDS) {
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        if (field.getKey().equalsIgnoreCase(wanted)) {
          List<CircuitResult> found = search(field.getValue(), path.into(field.getKey()));
          if (!found.isEmpty()) {
            return found;
          }
        }
      }
    }
    var found = new ArrayList<CircuitResult>();
    int sources = 0;
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (field.getValue().isContainerNode()
          && !NOT_RESULTS.contains(field.getKey().toLowerCase(Locale.ROOT))) {
        sources += found.addAll(search(field.getValue(), path.into(field.getKey()))) ? 1 : 0;
      }
    }
    return sources > 1 ? found.stream().map(CircuitResult::unordered).toList() : found;
  }
}
