package dev.qfan.format.device;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.device.Clock;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.FeedForward;
import dev.qfan.error.InputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads IBM's backend properties, with the configuration if there is one. */
final class IbmSnapshot {
  private static final Map<String, QubitProperty> QUBIT_FIELDS =
      Map.of(
          "T1",
          QubitProperty.T1,
          "T2",
          QubitProperty.T2,
          "readout_error",
          QubitProperty.READOUT_ERROR,
          "readout_length",
          QubitProperty.READOUT_NS,
          "prob_meas0_prep1",
          QubitProperty.ZERO_GIVEN_ONE,
          "prob_meas1_prep0",
          QubitProperty.ONE_GIVEN_ZERO,
          "init_error",
          QubitProperty.PREPARATION_ERROR);
  private static final Map<String, Double> KILOHERTZ =
      Map.of("GHz", 1e6, "MHz", 1e3, "kHz", 1.0, "Hz", 1e-3);
  private static final Map<String, Double> NANOSECONDS =
      Map.of("", 1.0, "ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9);

  private final String source;
  private final DeviceDraft draft;
  private boolean hasReset;
  private Coupler.Kind kind = Coupler.Kind.CZ;

  private IbmSnapshot(String source, int size) {
    this.source = source;
    draft = new DeviceDraft(source, size);
  }

  static LoadedDevice read(JsonNode properties, @Nullable JsonNode configuration, String source) {
    var reader = new IbmSnapshot(source, properties.path("qubits").size());
    for (int q = 0; q < reader.draft.size(); q++) {
      reader.readQubit(q, properties.path("qubits").path(q));
    }
    properties.path("gates").forEach(reader::readGate);
    properties.path("general").forEach(reader::readZz);
    reader.draft.setDate(properties.path("last_update_date").asText(""));
    return reader.draft.build(
        properties.path("backend_name").asText(source), reader.capabilities(configuration));
  }

  /** Returns what a processor with this gate can usually do. */
  static Device.Capabilities usual(Coupler.Kind kind, boolean reset, DeviceDraft draft) {
    boolean dynamic = reset && kind != Coupler.Kind.CX;
    draft.assume(
        "there is no configuration file, so it is assumed to "
            + (dynamic ? "have" : "lack")
            + " feed-forward, with the usual clock");
    FeedForward feedForward = dynamic ? FeedForward.TYPICAL : FeedForward.NONE;
    return switch (kind) {
      case ECR -> capabilities(feedForward, reset, new Clock(0.5, 8, 16, true));
      case CX -> capabilities(feedForward, reset, new Clock(2.0 / 9, 16, 64, true));
      case CZ, ZZ, RZZ, XX -> capabilities(feedForward, reset, Clock.of(4, 1));
    };
  }

  private static Device.Capabilities capabilities(
      FeedForward feedForward, boolean reset, Clock clock) {
    return new Device.Capabilities(
        feedForward, reset, clock, null, Device.Capabilities.USUAL_GATES, false);
  }

  private Device.Capabilities capabilities(@Nullable JsonNode configuration) {
    if (configuration == null) {
      return usual(kind, hasReset, draft);
    }
    int size = configuration.path("n_qubits").asInt(draft.size());
    if (size != draft.size()) {
      // Qubits go by their position, so with one missing the later ones would all be wrong.
      throw new InputException(
          source,
          "it lists %s qubits, but the configuration beside it has %s"
              .formatted(draft.size(), size),
          "download both files of the device again");
    }
    boolean dynamic = false;
    for (JsonNode instruction : configuration.path("supported_instructions")) {
      dynamic |= instruction.asText().equals("if_else");
    }
    configuration
        .path("coupling_map")
        .forEach(pair -> draft.noteBroken(pair.path(0).asInt(), pair.path(1).asInt()));
    JsonNode timing = configuration.path("timing_constraints");
    BigInteger alignment = BigInteger.ONE;
    for (String key : List.of("granularity", "pulse_alignment", "acquire_alignment")) {
      var step = BigInteger.valueOf(Math.max(1, Math.min(timing.path(key).asInt(1), 1024)));
      alignment = alignment.multiply(step).divide(alignment.gcd(step));
    }
    // Qiskit's own objects hold dt in seconds, and people save those too.
    double dt = configuration.path("dt").asDouble(1);
    var clock =
        new Clock(
            dt <= 0 ? 1 : dt < 1e-6 ? dt * 1e9 : dt,
            alignment.intValue(),
            Math.max(1, timing.path("min_length").asInt(Clock.USUAL_MIN_LENGTH)),
            true);
    return capabilities(dynamic ? FeedForward.TYPICAL : FeedForward.NONE, hasReset, clock);
  }

  private void readQubit(int qubit, JsonNode entries) {
    String place = source + ": qubit " + qubit;
    if (!entries.isArray()) {
      throw new InputException(
          place, "it is not a list of figures", "write [] for a qubit that has none");
    }
    for (JsonNode entry : entries) {
      String name = entry.path("name").asText();
      QubitProperty field = QUBIT_FIELDS.get(name);
      if (field != null && !entry.path("value").isNull()) {
        draft.set(
            qubit,
            field,
            value(entry, place)
                / (field == QubitProperty.T1 || field == QubitProperty.T2 ? 1000 : 1),
            place);
      } else if (name.equals("operational") && !entry.path("value").asBoolean()) {
        draft.kill(qubit);
      }
    }
  }

  private void readGate(JsonNode gate) {
    String name = gate.path("gate").asText();
    int qubit = operand(gate, 0);
    String place = source + ": " + name + " on qubit " + qubit;
    double error = Double.NaN;
    double length = Double.NaN;
    for (JsonNode entry : gate.path("parameters")) {
      switch (entry.path("value").isNull() ? "" : entry.path("name").asText()) {
        case "gate_error" ->
            error =
                Math.max(
                    value(entry, place), Double.isNaN(error) ? Double.NEGATIVE_INFINITY : error);
        case "gate_length" -> length = value(entry, place);
        case "operational" -> error = entry.path("value").asBoolean() ? error : 1;
        default -> {}
      }
    }
    switch (name) {
      case "sx", "u2" ->
          setPulse(qubit, QubitProperty.SX_ERROR, QubitProperty.SX_NS, error, length, place);
      case "x" -> setPulse(qubit, QubitProperty.X_ERROR, QubitProperty.X_NS, error, length, place);
      case "reset" -> {
        hasReset = true;
        setPulse(qubit, QubitProperty.RESET_NS, QubitProperty.RESET_NS, Double.NaN, length, place);
      }
      case "cz", "ecr", "cx" -> {
        kind = Coupler.Kind.valueOf(name.toUpperCase(Locale.ROOT));
        draft.couple(qubit, operand(gate, 1), kind, Double.isNaN(error) ? 1 : error, length, place);
      }
      case "rzz" ->
          draft.couple(
              qubit,
              operand(gate, 1),
              Coupler.Kind.RZZ,
              Double.isNaN(error) ? 1 : error,
              length,
              place);
      default -> {
        if (name.matches("rx|(measure|reset)_\\w+")) {
          draft.setInstruction(qubit, name, error, length, place);
        }
      }
    }
  }

  /** Returns a gate's qubit, or -1, which no device has, for anything but a whole number. */
  private static int operand(JsonNode gate, int position) {
    JsonNode qubit = gate.path("qubits").path(position);
    return qubit.canConvertToExactIntegral() && qubit.canConvertToInt() ? qubit.asInt() : -1;
  }

  /**
   * The name runs the two qubits together, so {@code zz_717} is whichever of 7-17 and 71-7 is a
   * coupler. An exact zero means that it was not measured.
   */
  private void readZz(JsonNode entry) {
    String name = entry.path("name").asText();
    double kilohertz =
        entry.path("value").asDouble() * KILOHERTZ.getOrDefault(entry.path("unit").asText(), 0.0);
    if (!name.matches("zz_\\d{2,8}") || kilohertz == 0) {
      return;
    }
    var pairs = new ArrayList<int[]>();
    for (int cut = "zz_".length() + 1; cut < name.length(); cut++) {
      int a = Integer.parseInt(name.substring("zz_".length(), cut));
      int b = Integer.parseInt(name.substring(cut));
      if (name.equals("zz_" + a + b) && draft.hasFixedGate(a, b)) {
        pairs.add(new int[] {a, b});
      }
    }
    if (pairs.size() == 1) {
      draft.setZz(pairs.get(0)[0], pairs.get(0)[1], kilohertz, source + ": " + name);
    }
  }

  private void setPulse(
      int qubit,
      QubitProperty errorField,
      QubitProperty lengthField,
      double error,
      double length,
      String place) {
    if (!Double.isNaN(error)) {
      draft.set(qubit, errorField, error, place);
    }
    if (!Double.isNaN(length)) {
      draft.set(qubit, lengthField, length, place);
    }
  }

  private static double value(JsonNode entry, String place) {
    Double scale = NANOSECONDS.get(entry.path("unit").asText(""));
    if (scale == null || !entry.path("value").isNumber()) {
      throw new InputException(
          place,
          "%s is %s %s"
              .formatted(
                  entry.path("name").asText(), entry.path("value"), entry.path("unit").asText("")),
          "give a number, and for a time the unit ns, us, ms or s");
    }
    return entry.path("value").asDouble() * scale;
  }
}
