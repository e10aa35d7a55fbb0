package dev.qfan.format.device;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.device.Clock;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.DynamicRules;
import dev.qfan.device.FeedForward;
import dev.qfan.device.GlobalGate;
import dev.qfan.device.Qubit;
import dev.qfan.format.Json;

/** Writes qfan's own device file, which {@code docs/devices.md} describes. */
public final class DeviceJson {
  /** Version 2 only adds keys to version 1. */
  static final int FORMAT_VERSION = 2;

  private DeviceJson() {}

  public static String write(Device device) {
    return Json.write(tree(device));
  }

  public static ObjectNode tree(Device device) {
    ObjectNode root =
        Json.object().put("format_version", FORMAT_VERSION).put("name", device.name());
    device.calibrationDate().ifPresent(date -> root.put("calibrated", date));
    writeCapabilities(device.capabilities(), root);
    ArrayNode qubits = root.putArray("qubits");
    device.qubits().forEach(qubit -> writeQubit(qubit, qubits.addObject()));
    ArrayNode couplers = root.putArray("couplers");
    for (Coupler coupler : device.twoQubitGates()) {
      ObjectNode entry = couplers.addObject();
      entry.putArray("qubits").add(coupler.from()).add(coupler.to());
      entry
          .put("gate", coupler.kind().label())
          .put("error", coupler.calibration().error())
          .put("ns", coupler.calibration().durationNs());
      putIfKnown(entry, "zz_khz", coupler.zzKhz());
    }
    return root;
  }

  private static void writeCapabilities(Device.Capabilities able, ObjectNode root) {
    ArrayNode gates = root.putArray("one_qubit_gates");
    able.gates().forEach(gate -> gates.add(gate.symbol()));
    Clock clock = able.clock();
    root.put("fractional", able.fractional())
        .put("clock", clock.ticking())
        .put("dt_ns", clock.dt())
        .put("alignment", clock.alignment())
        .put("min_length", clock.minLength())
        .put("reset", able.reset());
    FeedForward feedForward = able.feedForward();
    DynamicRules rules = feedForward.rules();
    root.putObject("feed_forward")
        .put("supported", feedForward.supported())
        .put("latency_ns", feedForward.latencyNs())
        .put("per_bit_ns", feedForward.perBitNs())
        .put("nesting", rules.nesting())
        .put("measures_in_branches", rules.measuresInBranches())
        .put("operand_bits", rules.operandBits())
        .put("broadcast_budget", rules.broadcastBudget())
        .put("stretches", rules.stretches());
    GlobalGate global = able.globalGate();
    if (global != null) {
      ObjectNode pulse = root.putObject("global_gate");
      pulse.put("programmable", global.programmable()).put("ns", global.durationNs());
      global.errors().forEach(pulse.putArray("errors")::add);
    }
  }

  private static void writeQubit(Qubit qubit, ObjectNode entry) {
    entry.put("working", qubit.working());
    for (QubitProperty field : QubitProperty.values()) {
      putIfKnown(entry, field.key, field.of(qubit));
    }
    qubit
        .instructions()
        .forEach(
            (name, figures) ->
                entry
                    .withObjectProperty("instructions")
                    .putObject(name)
                    .put("error", figures.error())
                    .put("ns", figures.durationNs()));
  }

  private static void putIfKnown(ObjectNode entry, String key, double value) {
    if (!Double.isNaN(value)) {
      entry.put(key, value);
    }
  }
}
