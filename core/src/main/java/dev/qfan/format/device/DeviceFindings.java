package dev.qfan.format.device;

import dev.qfan.circuit.Gate;
import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.DynamicRules;
import dev.qfan.device.FeedForward;
import dev.qfan.device.GlobalGate;
import dev.qfan.device.Qubit;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What {@code qfan device} shows. */
public final class DeviceFindings {
  private DeviceFindings() {}

  public static Findings of(Device device, List<String> assumptions) {
    List<Qubit> qubits = device.qubits().stream().filter(Qubit::working).toList();
    List<Coupler> pairs = once(device.couplers(), device);
    String gates =
        pairs.stream().map(c -> c.kind().label()).distinct().collect(Collectors.joining(", "));
    Table.Builder spread =
        Table.builder("calibration", "Calibration")
            .column("figure", "Figure")
            .column("least", "Least")
            .column("median", "Median")
            .column("most", "Most");
    row(spread, "two-qubit error", pairs, c -> c.calibration().error());
    row(spread, "two-qubit time (ns)", pairs, c -> c.calibration().durationNs());
    row(spread, "sx error", qubits, q -> q.sx().error());
    row(spread, "sx time (ns)", qubits, q -> q.sx().durationNs());
    row(spread, "readout error", qubits, q -> q.readout().error());
    row(spread, "readout time (ns)", qubits, q -> q.readout().durationNs());
    row(spread, "T1 (us)", qubits, q -> q.t1() / 1000);
    row(spread, "T2 (us)", qubits, q -> q.t2() / 1000);
    Device fractional = device.withFractionalGates();
    List<Coupler> rotations =
        device.isIonTrap()
            ? List.of()
            : once(fractional.couplers(), fractional).stream()
                .map(c -> fractional.rotation(c.from(), c.to()))
                .filter(Objects::nonNull)
                .toList();
    row(spread, "rzz error", rotations, c -> c.calibration().error());
    row(spread, "rzz time (ns)", rotations, c -> c.calibration().durationNs());
    var further = new TreeSet<String>();
    qubits.forEach(q -> further.addAll(q.instructions().keySet()));
    for (String name : further) {
      List<Calibration> figures =
          qubits.stream().filter(q -> q.runs(name)).map(q -> q.instructions().get(name)).toList();
      row(spread, name + " error", figures, Calibration::error);
      row(spread, name + " time (ns)", figures, Calibration::durationNs);
    }
    row(
        spread,
        "static ZZ (kHz)",
        pairs.stream().filter(c -> !Double.isNaN(c.zzKhz())).toList(),
        c -> Math.abs(c.zzKhz()));
    FeedForward feedForward = device.feedForward();
    Findings.Builder findings =
        Findings.builder(device.name() + (gates.isEmpty() ? "" : ", with " + gates))
            .add(spread)
            .figure("qubits", "Qubits", device.size(), "")
            .figure("working_qubits", "Working qubits", qubits.size(), "")
            .figure("working_couplers", "Working couplers", pairs.size(), "")
            .figure("largest_part", "Most qubits connected", device.largestPart(), "")
            .figure("dt", "Clock tick", device.capabilities().dt(), "ns")
            .note(oneQubitGates(device, !rotations.isEmpty()))
            .note(
                "Reset: "
                    + (device.capabilities().reset() ? "yes" : "no")
                    + ". Feed-forward: "
                    + (feedForward.supported()
                        ? "yes, taken as "
                            + Math.round(feedForward.latencyNs())
                            + " ns, plus "
                            + Math.round(feedForward.perBitNs())
                            + " ns a bit."
                        : "no."));
    if (feedForward.supported()) {
      limits(feedForward.rules()).ifPresent(findings::note);
    }
    device.calibrationDate().ifPresent(date -> findings.note("Calibrated: " + date + "."));
    GlobalGate global = device.capabilities().globalGate();
    if (global != null) {
      findings.figure(
          "most_ions",
          (global.programmable() ? "Programmable" : "Uniform") + " pulse on up to",
          global.mostIons(),
          "ions");
    }
    assumptions.forEach(assumption -> findings.note("Note: " + assumption + "."));
    return findings.build();
  }

  /** Keeps one direction of each pair. */
  private static List<Coupler> once(List<Coupler> couplers, Device device) {
    return couplers.stream()
        .filter(c -> c.from() < c.to() || device.coupler(c.to(), c.from()) == null)
        .toList();
  }

  private static String oneQubitGates(Device device, boolean hasRotations) {
    Device.Capabilities able = device.capabilities();
    return able.gates().stream()
            .map(Gate::symbol)
            .collect(Collectors.joining(", ", "One-qubit gates: ", "."))
        + (hasRotations && !able.fractional()
            ? " With --fractional, rx and rzz are used too."
            : "");
  }

  private static Optional<String> limits(DynamicRules rules) {
    var limits = new ArrayList<String>();
    limits.addAll(rules.nesting() ? List.of() : List.of("holds no other if"));
    limits.addAll(
        rules.measuresInBranches() ? List.of() : List.of("holds no measurement or reset"));
    limits.addAll(
        rules.operandBits() == 0
            ? List.of()
            : List.of("tests registers of at most " + rules.operandBits() + " bits"));
    return limits.isEmpty()
        ? Optional.empty()
        : Optional.of("An if " + String.join("; it ", limits) + ".");
  }

  private static <T> void row(
      Table.Builder table, String label, List<T> items, ToDoubleFunction<T> figure) {
    double[] sorted = items.stream().mapToDouble(figure).sorted().toArray();
    if (sorted.length > 0) {
      table.row(label, sorted[0], sorted[sorted.length / 2], sorted[sorted.length - 1]);
    }
  }
}
