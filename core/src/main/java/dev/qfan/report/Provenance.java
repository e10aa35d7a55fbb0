package dev.qfan.report;

import dev.qfan.circuit.Operations;
import dev.qfan.device.Device;
import java.util.List;

/** What a reader needs in order to cite or repeat a report. It stands under the page's title. */
public record Provenance(List<String> facts) {
  /** The release. A test holds it equal to that of the Maven and Python packages. */
  public static final String VERSION = "0.1.0";

  public static final Provenance QFAN = new Provenance(List.of("qfan " + VERSION));

  public Provenance seed(long seed) {
    return and("seed " + seed);
  }

  public Provenance device(Device device) {
    return device(device.name(), device.calibrationDate().orElse(""));
  }

  /** Names a device, and the date of its calibration unless that is empty. */
  public Provenance device(String name, String calibrated) {
    return and("device " + name)
        .and(calibrated.isEmpty() ? "calibration undated" : "calibrated " + calibrated);
  }

  public Provenance simulated() {
    return and("the counts are simulated");
  }

  public Provenance and(String fact) {
    return new Provenance(Operations.concat(facts, List.of(fact)));
  }

  @Override
  public String toString() {
    return String.join(" · ", facts);
  }
}
