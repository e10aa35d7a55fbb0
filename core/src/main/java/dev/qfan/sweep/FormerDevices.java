package dev.qfan.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.format.Json;
import dev.qfan.format.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A stored task is named after its device as qfan writes that. Tasks that were stored while device
 * files had version 1 are found by writing the device in that way again.
 */
final class FormerDevices {
  private static final Pattern LATER_VERSION = Pattern.compile("\"format_version\"\\s*:\\s*[2-9]");

  private FormerDevices() {}

  /** Returns a sweep's files, with each device in version 1 unless its file needs a later one. */
  static Map<String, String> files(Map<String, String> files, List<ObjectNode> points, Path spec) {
    var former = new TreeMap<>(files);
    points.stream()
        .map(point -> point.path("device").asText())
        .distinct()
        .filter(files::containsKey)
        .filter(name -> !LATER_VERSION.matcher(TextFiles.read(spec.resolveSibling(name))).find())
        .forEach(name -> former.computeIfPresent(name, (same, json) -> inVersion1(json)));
    return former;
  }

  private static String inVersion1(String json) {
    ObjectNode device = ((ObjectNode) Json.parse(json, "device")).put("format_version", 1);
    device.retain(
        "format_version name dt_ns alignment reset feed_forward global_gate qubits couplers"
            .split(" ", -1));
    device.withObjectProperty("feed_forward").retain("supported", "latency_ns", "per_bit_ns");
    for (JsonNode qubit : device.path("qubits")) {
      ((ObjectNode) qubit).remove("instructions");
    }
    ArrayNode couplers = device.withArrayProperty("couplers");
    couplers.removeIf(
        c -> c.path("gate").asText().equals("rzz") || c.path("error").asDouble() >= 1);
    couplers.forEach(coupler -> ((ObjectNode) coupler).remove("zz_khz"));
    return Json.write(device);
  }
}
