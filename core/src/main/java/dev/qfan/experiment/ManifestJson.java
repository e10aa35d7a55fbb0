package dev.qfan.experiment;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Register;
import dev.qfan.format.Fields;
import dev.qfan.format.Json;
import dev.qfan.format.counts.BitLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stored form of a manifest, which docs/experiments.md describes. */
public final class ManifestJson {
  public static final String FILE = "manifest.json";
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_BITS = 100_000;

  private ManifestJson() {}

  public static String write(Manifest manifest) {
    ObjectNode root =
        Json.object()
            .put("format_version", FORMAT_VERSION)
            .put("kind", manifest.kind().isGhz() ? "ghz" : manifest.kind().label());
    if (manifest.kind().isGhz()) {
      root.put("method", manifest.kind().label());
    }
    root.put("qubits", manifest.qubits()).put("device", manifest.device());
    if (!manifest.calibrationDate().isEmpty()) {
      root.put("calibrated", manifest.calibrationDate());
    }
    ArrayNode registers = root.putArray("registers");
    manifest
        .layout()
        .registers()
        .forEach(
            register ->
                registers.addObject().put("name", register.name()).put("size", register.size()));
    manifest.layout().qubits().forEach(root.putArray("measured_qubits")::add);
    if (!manifest.readout().isEmpty()) {
      manifest.readout().stream()
          .map(Manifest.Confusion::oneGivenZero)
          .forEach(root.putArray("read_1_given_0")::add);
      manifest.readout().stream()
          .map(Manifest.Confusion::zeroGivenOne)
          .forEach(root.putArray("read_0_given_1")::add);
    }
    if (!manifest.target().isEmpty()) {
      manifest.target().forEach(root.putArray("target")::add);
    }
    ArrayNode circuits = root.putArray("circuits");
    for (Setting setting : manifest.settings()) {
      ObjectNode circuit =
          circuits
              .addObject()
              .put("name", setting.name())
              .put("role", setting.role().name().toLowerCase(Locale.ROOT));
      if (setting.role() == Setting.Role.PHASE) {
        circuit.put("phase", setting.phase());
      }
      if (!setting.prepare().isEmpty()) {
        circuit.put("prepare", setting.prepare());
      }
      if (!setting.bases().isEmpty()) {
        circuit.put("bases", setting.bases());
      }
    }
    return Json.write(root);
  }

  public static Manifest parse(String text, String source) {
    Fields root =
        new Fields(Json.parse(text, source), source)
            .upToVersion(FORMAT_VERSION)
            .only(
                "format_version",
                "kind",
                "method",
                "qubits",
                "device",
                "calibrated",
                "registers",
                "measured_qubits",
                "read_1_given_0",
                "read_0_given_1",
                "target",
                "circuits");
    Manifest.Kind kind =
        root.choice(
            root.text("kind").equalsIgnoreCase("ghz") ? "method" : "kind", Manifest.Kind.values());
    int qubits = qubits(root, kind);
    var layout =
        new BitLayout(
            registers(root, qubits),
            root.has("measured_qubits")
                ? Arrays.stream(root.wholes("measured_qubits")).boxed().toList()
                : List.of());
    if (!layout.qubits().isEmpty()
        && (layout.qubits().size() != layout.width() || Collections.min(layout.qubits()) < 0)) {
      throw root.wrong(
          "measured_qubits", "a device qubit for each of the " + layout.width() + " bits");
    }
    List<Setting> settings =
        root.objects("circuits").stream().map(circuit -> setting(circuit, kind, qubits)).toList();
    if (settings.stream().map(setting -> setting.name().toLowerCase(Locale.ROOT)).distinct().count()
        < Math.max(1, settings.size())) {
      throw root.wrong("circuits", "some circuits, each with a name of its own");
    }
    return new Manifest(
        kind,
        qubits,
        root.text("device", ""),
        root.text("calibrated", ""),
        layout,
        readout(root, layout.width()),
        target(root, qubits),
        settings);
  }

  private static int qubits(Fields root, Manifest.Kind kind) {
    int least = kind.isGhz() || kind == Manifest.Kind.CNOT || kind == Manifest.Kind.BELL ? 2 : 1;
    int most =
        kind.isGhz()
            ? MOST_BITS
            : kind == Manifest.Kind.TOMOGRAPHY ? Manifest.MOST_FOR_TOMOGRAPHY : least;
    int qubits = least == most ? root.whole("qubits", least) : root.whole("qubits");
    if (qubits < least || qubits > most) {
      throw root.wrong("qubits", least == most ? String.valueOf(least) : least + " to " + most);
    }
    return qubits;
  }

  private static List<Register> registers(Fields root, int qubits) {
    if (!root.has("registers")) {
      return BitLayout.of(qubits).registers();
    }
    var registers = new ArrayList<Register>();
    int offset = 0;
    for (Fields register : root.objects("registers")) {
      int size = register.only("name", "size").whole("size");
      if (size < 1 || size > MOST_BITS - offset) {
        throw register.wrong("size", "1 or more, and at most " + MOST_BITS + " bits in all");
      }
      registers.add(new Register(register.text("name"), offset, size));
      offset += size;
    }
    if (offset < qubits
        || registers.stream()
            .anyMatch(register -> register.isFlag() && register.offset() < qubits)) {
      throw root.wrong("registers", "the " + qubits + " data bits first, and any flags after them");
    }
    return registers;
  }

  private static List<Manifest.Confusion> readout(Fields root, int width) {
    if (Stream.of("read_1_given_0", "read_0_given_1")
        .allMatch(key -> !root.has(key) || root.numbers(key).length == 0)) {
      return List.of();
    }
    double[] up = chances(root, "read_1_given_0", width);
    double[] down = chances(root, "read_0_given_1", width);
    return IntStream.range(0, width)
        .mapToObj(bit -> new Manifest.Confusion(up[bit], down[bit]))
        .toList();
  }

  private static double[] chances(Fields root, String key, int width) {
    double[] chances = root.numbers(key);
    if (chances.length != width || Arrays.stream(chances).anyMatch(p -> p < 0 || p > 1)) {
      throw root.wrong(key, "a chance from 0 to 1 for each of the " + width + " bits");
    }
    return chances;
  }

  private static List<Double> target(Fields root, int qubits) {
    if (!root.has("target")) {
      return List.of();
    }
    double[] parts = root.numbers("target");
    if (parts.length != Math.scalb(2.0, qubits)
        || Math.abs(Arrays.stream(parts).map(part -> part * part).sum() - 1) > 1e-3) {
      throw root.wrong(
          "target", "the real and the imaginary part of each amplitude of a normalised state");
    }
    return Arrays.stream(parts).boxed().toList();
  }

  private static Setting setting(Fields circuit, Manifest.Kind kind, int qubits) {
    Setting.Role role =
        circuit
            .only("name", "role", "phase", "prepare", "bases")
            .choice("role", Setting.Role.values());
    String name = circuit.text("name");
    if (role != Setting.Role.PAULI) {
      return new Setting(
          name, role, "", "", role == Setting.Role.PHASE ? circuit.number("phase") : 0);
    }
    String bases = circuit.text("bases").toUpperCase(Locale.ROOT);
    if (bases.length() != qubits
        || !bases.matches(kind.isGhz() ? "[XY]*+" : "[XYZ]*+")
        || (kind.isGhz() && bases.replace("X", "").length() % 2 != 0)) {
      throw circuit.wrong(
          "bases",
          kind.isGhz()
              ? qubits + " letters X or Y, an even number of them Y"
              : "X, Y or Z for each of " + qubits + " qubits");
    }
    String prepare =
        kind == Manifest.Kind.CNOT ? circuit.text("prepare").toUpperCase(Locale.ROOT) : "";
    if (kind == Manifest.Kind.CNOT && !prepare.matches("([+-][XYZ]){2}")) {
      throw circuit.wrong("prepare", "the control's and the target's eigenstate, as in +X-Z");
    }
    return Setting.pauli(name, prepare, bases);
  }
}
