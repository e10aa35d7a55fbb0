package dev.qfan.physics.ion;

import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.GlobalGate;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.format.device.DeviceJson;
import dev.qfan.format.device.Devices;
import dev.qfan.physics.study.Study;
import java.util.ArrayList;

/** Writes a device whose gate errors are those of the simulated trap, in its first scenario. */
public final class DeviceStudy {
  /** A gate with the reported error r fails with chance 1.25 r. */
  private static final double FAULTS_PER_ERROR = 1.25;

  private DeviceStudy() {}

  public static Study.Result run(Study.Inputs inputs) {
    Trap trap = Trap.read(inputs.parameters());
    Trap.Scenario scenario = Trap.scenarios(inputs.parameters()).get(0);
    int[] sizes = inputs.parameters().sizes("ions", 2, trap.mostIons());
    int most = sizes[sizes.length - 1];
    Table.Builder table =
        Table.builder("pulses", "Pulses at " + scenario.label())
            .column("ions", "ions")
            .column("fidelity", "fan-out fidelity", "%")
            .column("error", "error of one pulse");
    var errors = new ArrayList<Double>();
    for (int ions = 2; ions <= most; ions++) {
      IonFanOut fanOut = trap.fanOut(ions);
      double fidelity = trap.fidelity(fanOut, 1, scenario);
      errors.add(Math.max(0, 1 - Math.pow(fidelity, 1.0 / fanOut.pulses())) / FAULTS_PER_ERROR);
      table.row(ions, 100 * fidelity, errors.get(ions - 2));
    }
    Device base =
        Devices.load("ion:" + Math.max(most, inputs.parameters().integer("device_ions", 2, 500)))
            .device();
    var pair = new Calibration(errors.get(0), 1000 * trap.gateTimeUs());
    Device.Capabilities old = base.capabilities();
    var global =
        new GlobalGate(trap.pulse() == IonFanOut.Pulse.PROGRAMMABLE, errors, pair.durationNs());
    var device =
        new Device(
            "simulated trap",
            base.qubits(),
            base.couplers().stream()
                .map(c -> new Coupler(c.from(), c.to(), c.kind(), pair))
                .toList(),
            new Device.Capabilities(
                old.feedForward(), old.reset(), old.dt(), old.alignment(), global));
    return new Study.Result(
        Findings.builder("A device from the ion model")
            .add(table)
            .figure("ions", "ions in the device", device.size(), "")
            .note(
                "Simulated. One-qubit gates, readout and coherence are those of the built-in ion device. No vendor offers the global pulse.")
            .build(),
        DeviceJson.write(device));
  }
}
