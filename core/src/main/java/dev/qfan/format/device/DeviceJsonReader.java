package dev.qfan.format.device;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Gate;
import dev.qfan.device.Clock;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.DynamicRules;
import dev.qfan.device.FeedForward;
import dev.qfan.device.GlobalGate;
import dev.qfan.device.OneQubitGates;
import dev.qfan.error.InputException;
import dev.qfan.format.Fields;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads {@link DeviceJson qfan's own device file}, of any version. */
final class DeviceJsonReader {
  private static final List<String> KEYS =
      List.of(
          ("format_version name calibrated one_qubit_gates fractional clock dt_ns alignment"
                  + " min_length reset feed_forward global_gate qubit_defaults coupler_defaults"
                  + " qubits couplers")
              .split(" ", -1));
  private static final List<String> QUBIT_KEYS =
      Stream.concat(
              Stream.of("working", "instructions"),
              Arrays.stream(QubitProperty.values()).map(f -> f.key))
          .toList();

  /** Work and memory grow with the square of this. */
  private static final int MOST_ALL_TO_ALL = 2000;

  /** What a pair takes from reading to the end of a compilation, with a margin. */
  private static final int BYTES_PER_PAIR = 1500;

  private final Fields root;
  private final DeviceDraft draft;

  private DeviceJsonReader(Fields root, int size) {
    this.root = root;
    draft = new DeviceDraft(root.place(), size);
  }

  static LoadedDevice read(JsonNode node, String source) {
    Fields root = new Fields(node, source).upToVersion(DeviceJson.FORMAT_VERSION).only(KEYS);
    boolean counted = node.path("qubits").isNumber();
    List<Fields> listed = counted ? List.of() : root.objects("qubits");
    var reader = new DeviceJsonReader(root, counted ? root.whole("qubits") : listed.size());
    Fields defaults = root.object("qubit_defaults").only(QUBIT_KEYS);
    for (int q = 0; q < reader.draft.size(); q++) {
      reader.readQubit(q, counted ? defaults : listed.get(q).only(QUBIT_KEYS), defaults);
    }
    reader.readCouplers();
    reader.draft.setDate(root.text("calibrated", ""));
    return reader.draft.build(root.text("name", source), reader.capabilities());
  }

  private void readQubit(int qubit, Fields own, Fields defaults) {
    for (QubitProperty field : QubitProperty.values()) {
      Fields giver = own.has(field.key) ? own : defaults;
      if (giver.has(field.key)) {
        draft.set(qubit, field, giver.number(field.key), giver.place());
      }
    }
    readInstructions(qubit, defaults.object("instructions"));
    readInstructions(qubit, own.object("instructions"));
    if (!own.flag("working", true)) {
      draft.kill(qubit);
    }
  }

  private void readInstructions(int qubit, Fields instructions) {
    for (var entry : instructions.node().properties()) {
      String name = entry.getKey();
      if (!name.matches("rx|ry|r|u|(measure|reset)_\\w+")) {
        throw new InputException(
            instructions.place(),
            "there is no instruction \"" + name + "\"",
            "use rx, ry, r, u, or a name such as measure_2 or reset_2");
      }
      Fields figures = instructions.object(name).only("error", "ns");
      draft.setInstruction(
          qubit,
          name,
          figures.number("error", Double.NaN),
          figures.number("ns", Double.NaN),
          figures.place());
    }
  }

  private void readCouplers() {
    Fields defaults = root.object("coupler_defaults").only("gate", "error", "ns", "zz_khz");
    if (root.node().path("couplers").asText().equals("all")) {
      coupleAll(defaults);
      return;
    }
    for (Fields coupler : root.objects("couplers")) {
      int[] ends = coupler.only("qubits", "gate", "error", "ns", "zz_khz").wholes("qubits");
      if (ends.length != 2) {
        throw coupler.wrong("qubits", "two qubits");
      }
      couple(ends[0], ends[1], kind(coupler.has("gate") ? coupler : defaults), coupler, defaults);
    }
  }

  private void coupleAll(Fields figures) {
    int fits = (int) Math.sqrt(2.0 * Runtime.getRuntime().maxMemory() / BYTES_PER_PAIR);
    int most = Math.min(fits, MOST_ALL_TO_ALL);
    if (draft.size() > most) {
      throw new InputException(
          root.place(),
          "\"couplers\": \"all\" on %s qubits is too many pairs; the limit is %s qubits%s"
              .formatted(draft.size(), most, most == fits ? " with this much memory" : ""),
          "give only as many qubits as the circuit needs, or list the couplers");
    }
    Coupler.Kind kind = kind(figures);
    for (int a = 0; a < draft.size(); a++) {
      for (int b = a + 1; b < draft.size(); b++) {
        couple(a, b, kind, figures, figures);
      }
    }
  }

  private static Coupler.Kind kind(Fields coupler) {
    return coupler.choice("gate", Coupler.Kind.values(), Coupler.Kind.CZ);
  }

  private void couple(int from, int to, Coupler.Kind kind, Fields own, Fields defaults) {
    double error = (own.has("error") || !defaults.has("error") ? own : defaults).number("error");
    draft.couple(
        from, to, kind, error, own.number("ns", defaults.number("ns", Double.NaN)), own.place());
    if (own.has("zz_khz") || defaults.has("zz_khz")) {
      draft.setZz(from, to, (own.has("zz_khz") ? own : defaults).number("zz_khz"), own.place());
    }
  }

  private Device.Capabilities capabilities() {
    var clock =
        new Clock(
            atLeast(1e-3, root, "dt_ns", 4),
            (int) atLeast(1, root, "alignment", 1),
            (int) atLeast(1, root, "min_length", Clock.USUAL_MIN_LENGTH),
            root.flag("clock", true));
    return new Device.Capabilities(
        feedForward(root.object("feed_forward")),
        root.flag("reset", true),
        clock,
        root.has("global_gate") ? globalGate(root.object("global_gate")) : null,
        root.has("one_qubit_gates") ? oneQubitGates() : Device.Capabilities.USUAL_GATES,
        root.flag("fractional", false));
  }

  private Set<Gate> oneQubitGates() {
    var gates = EnumSet.noneOf(Gate.class);
    JsonNode names = root.node().path("one_qubit_gates");
    for (JsonNode name : names) {
      gates.add(
          OneQubitGates.ALL.stream()
              .filter(gate -> gate.symbol().equals(name.asText()))
              .findAny()
              .orElseThrow(
                  () -> root.wrong("one_qubit_gates", "some of rz, sx, x, rx, ry, r and u")));
    }
    if (!OneQubitGates.areUniversal(gates)) {
      throw root.wrong("one_qubit_gates", "u, or r, or rz with sx, or two of rx, ry and rz");
    }
    return gates;
  }

  private static FeedForward feedForward(Fields fields) {
    fields.only(
        "supported",
        "latency_ns",
        "per_bit_ns",
        "nesting",
        "measures_in_branches",
        "operand_bits",
        "broadcast_budget",
        "stretches");
    FeedForward usual = FeedForward.TYPICAL;
    DynamicRules rules = usual.rules();
    return new FeedForward(
        fields.flag("supported", true),
        atLeast(0, fields, "latency_ns", usual.latencyNs()),
        atLeast(0, fields, "per_bit_ns", usual.perBitNs()),
        new DynamicRules(
            fields.flag("nesting", rules.nesting()),
            fields.flag("measures_in_branches", rules.measuresInBranches()),
            (int) atLeast(0, fields, "operand_bits", rules.operandBits()),
            (int) atLeast(0, fields, "broadcast_budget", rules.broadcastBudget()),
            fields.flag("stretches", rules.stretches())));
  }

  private static GlobalGate globalGate(Fields gate) {
    double[] errors = gate.only("programmable", "errors", "ns").numbers("errors");
    if (errors.length == 0 || Arrays.stream(errors).anyMatch(error -> error < 0 || error >= 1)) {
      throw gate.wrong("errors", "a probability below 1 for a pulse on 2, 3, ... ions");
    }
    return new GlobalGate(
        gate.flag("programmable", true),
        Arrays.stream(errors).boxed().toList(),
        atLeast(0, gate, "ns", gate.number("ns")));
  }

  private static double atLeast(double least, Fields fields, String key, double fallback) {
    double value = fields.number(key, fallback);
    if (value < least || Double.isInfinite(value)) {
      throw fields.wrong(key, least + " or more");
    }
    return value;
  }
}
