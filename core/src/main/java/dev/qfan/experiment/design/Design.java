package dev.qfan.experiment.design;

import dev.qfan.circuit.Circuit;
import dev.qfan.experiment.Manifest;
import java.util.List;

/**
 * An experiment that is ready to run.
 *
 * @param circuits one for each of the manifest's settings
 * @param description a few words on what it tests
 */
public record Design(Manifest manifest, List<Circuit> circuits, String description) {
  Design remarking(String remark) {
    return new Design(manifest, circuits, description + ", " + remark);
  }
}
