package dev.qfan.format.device;

import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.FeedForward;
import dev.qfan.device.GlobalGate;
import dev.qfan.device.Qubit;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What {@code qfan device} shows. */
public final class DeviceFindings {
  private DeviceFindings() {}

  public static Findings of(Device device, List<String> assumptions) {
    List<Qubit> qubits = device.qubits().stream().filter(Qubit::working).toList();
    List<Coupler> pairs =
        device.couplers().stream()
            .filter(c -> c.from() < c.to() || device.coupler(c.to(), c.from()) == null)
            .toList();
    String gates =
        pairs.stream()
            .map(c -> c.kind().name().toLowerCase(Locale.ROOT))
            .distinct()
            .collect(Collectors.joining(", "));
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
    FeedForward feedForward = device.feedForward();
    Findings.Builder findings =
        Findings.builder(device.name() + (gates.isEmpty() ? "" : ", with " + gates))
            .add(spread)
            .figure("qubits", "Qubits", device.size(), "")
            .figure("working_qubits", "Working qubits", qubits.size(), "")
            .figure("working_couplers", "Working couplers", pairs.size(), "")
            .figure("largest_part", "Most qubits connected", device.largestPart(), "")
            .figure("dt", "Clock tick", device.capabilities().dt(), "ns")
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

  private static <T> void row(
      Table.Builder table, String label, List<T> items, ToDoubleFunction<T> figure) {
    double[] sorted = items.stream().mapToDouble(figure).sorted().toArray();
    if (sorted.length > 0) {
      table.row(label, sorted[0], sorted[sorted.length / 2], sorted[sorted.length - 1]);
    }
  }
}
