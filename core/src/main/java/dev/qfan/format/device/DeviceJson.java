package dev.qfan.format.device;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.FeedForward;
import dev.qfan.device.GlobalGate;
import dev.qfan.device.Qubit;
import dev.qfan.format.Fields;
import dev.qfan.format.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** qfan's own device file, which {@code docs/devices.md} describes. */
public final class DeviceJson {
  private static final int FORMAT_VERSION = 1;
  private static final List<String> QUBIT_KEYS =
      Stream.concat(Stream.of("working"), Arrays.stream(Field.values()).map(field -> field.key))
          .toList();

  private DeviceJson() {}

  static Loaded read(JsonNode node, String source) {
    Fields root =
        new Fields(node, source)
            .upToVersion(FORMAT_VERSION)
            .only(
                "format_version",
                "name",
                "dt_ns",
                "alignment",
                "reset",
                "feed_forward",
                "global_gate",
                "qubit_defaults",
                "coupler_defaults",
                "qubits",
                "couplers");
    boolean counted = node.path("qubits").isNumber();
    List<Fields> listed = counted ? List.of() : root.objects("qubits");
    var draft = new DeviceDraft(source, counted ? root.whole("qubits") : listed.size());
    for (int q = 0; q < draft.size(); q++) {
      Fields defaults = root.object("qubit_defaults").only(QUBIT_KEYS);
      Fields own = counted ? defaults : listed.get(q).only(QUBIT_KEYS);
      for (Field field : Field.values()) {
        Fields giver = own.has(field.key) ? own : defaults;
        if (giver.has(field.key)) {
          draft.set(q, field, giver.number(field.key), giver.place());
        }
      }
      if (!own.flag("working", true)) {
        draft.kill(q);
      }
    }
    readCouplers(root, draft);
    return draft.build(root.text("name", source), capabilities(root));
  }

  private static void readCouplers(Fields root, DeviceDraft draft) {
    Fields defaults = root.object("coupler_defaults").only("gate", "error", "ns");
    if (root.node().path("couplers").asText().equals("all")) {
      for (int a = 0; a < draft.size(); a++) {
        for (int b = a + 1; b < draft.size(); b++) {
          couple(a, b, defaults, defaults, draft);
        }
      }
      return;
    }
    for (Fields coupler : root.objects("couplers")) {
      int[] ends = coupler.only("qubits", "gate", "error", "ns").wholes("qubits");
      if (ends.length != 2) {
        throw coupler.wrong("qubits", "two qubits");
      }
      couple(ends[0], ends[1], coupler, defaults, draft);
    }
  }

  private static void couple(int from, int to, Fields own, Fields defaults, DeviceDraft draft) {
    Coupler.Kind kind =
        switch (own.text("gate", defaults.text("gate", "cz"))) {
          case "cz" -> Coupler.Kind.CZ;
          case "ecr" -> Coupler.Kind.ECR;
          case "cx" -> Coupler.Kind.CX;
          case "zz" -> Coupler.Kind.ZZ;
          default -> throw (own.has("gate") ? own : defaults).wrong("gate", "cz, ecr, cx or zz");
        };
    double error = (own.has("error") || !defaults.has("error") ? own : defaults).number("error");
    draft.couple(
        from, to, kind, error, own.number("ns", defaults.number("ns", Double.NaN)), own.place());
  }

  private static Device.Capabilities capabilities(Fields root) {
    Fields timing = root.object("feed_forward").only("supported", "latency_ns", "per_bit_ns");
    var feedForward =
        new FeedForward(
            timing.flag("supported", true),
            atLeast(0, timing, "latency_ns", FeedForward.TYPICAL.latencyNs()),
            atLeast(0, timing, "per_bit_ns", FeedForward.TYPICAL.perBitNs()));
    return new Device.Capabilities(
        feedForward,
        root.flag("reset", true),
        atLeast(1e-3, root, "dt_ns", 4),
        (int) atLeast(1, root, "alignment", 1),
        root.has("global_gate") ? globalGate(root.object("global_gate")) : null);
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

  public static String write(Device device) {
    return Json.write(tree(device));
  }

  public static ObjectNode tree(Device device) {
    Device.Capabilities able = device.capabilities();
    ObjectNode root =
        Json.object().put("format_version", FORMAT_VERSION).put("name", device.name());
    root.put("dt_ns", able.dt()).put("alignment", able.alignment()).put("reset", able.reset());
    root.putObject("feed_forward")
        .put("supported", able.feedForward().supported())
        .put("latency_ns", able.feedForward().latencyNs())
        .put("per_bit_ns", able.feedForward().perBitNs());
    GlobalGate global = able.globalGate();
    if (global != null) {
      global
          .errors()
          .forEach(
              root.putObject("global_gate")
                      .put("programmable", global.programmable())
                      .put("ns", global.durationNs())
                      .putArray("errors")
                  ::add);
    }
    ArrayNode qubits = root.putArray("qubits");
    for (Qubit qubit : device.qubits()) {
      ObjectNode entry = qubits.addObject().put("working", qubit.working());
      for (Field field : Field.values()) {
        entry.put(field.key, figure(qubit, field));
      }
    }
    ArrayNode couplers = root.putArray("couplers");
    for (Coupler coupler : device.couplers()) {
      ObjectNode entry = couplers.addObject();
      entry.putArray("qubits").add(coupler.from()).add(coupler.to());
      entry
          .put("gate", coupler.kind().name().toLowerCase(Locale.ROOT))
          .put("error", coupler.calibration().error())
          .put("ns", coupler.calibration().durationNs());
    }
    return root;
  }

  private static double figure(Qubit qubit, Field field) {
    return switch (field) {
      case T1 -> qubit.t1() / 1000;
      case T2 -> qubit.t2() / 1000;
      case SX_ERROR -> qubit.sx().error();
      case SX_NS -> qubit.sx().durationNs();
      case X_ERROR -> qubit.x().error();
      case X_NS -> qubit.x().durationNs();
      case READOUT_ERROR -> qubit.readout().error();
      case READOUT_NS -> qubit.readout().durationNs();
      case ZERO_GIVEN_ONE -> qubit.readZeroGivenOne();
      case ONE_GIVEN_ZERO -> qubit.readOneGivenZero();
      case RESET_NS -> qubit.resetNs();
    };
  }
}
