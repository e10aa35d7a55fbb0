package dev.qfan.reproduce;

import dev.qfan.Analyzer;
import dev.qfan.Backend;
import dev.qfan.Experiment;
import dev.qfan.Format;
import dev.qfan.Program;
import dev.qfan.Results;
import dev.qfan.Simulator;
import dev.qfan.compile.Options;
import dev.qfan.device.Device;
import dev.qfan.experiment.ManifestJson;
import dev.qfan.experiment.design.Design;
import dev.qfan.experiment.design.Designer;
import dev.qfan.format.CircuitJson;
import dev.qfan.format.device.Devices;

/** Runs qfan's experiments and the papers' own on one device, and analyses both alike. */
final class Simulations {
  final Backend backend;
  final Device device;

  Simulations(Backend backend) {
    this.backend = backend;
    device = Devices.parse(backend.toJson(), backend.name()).device();
  }

  Simulator simulator(long shots) {
    return Simulator.forBackend(backend).shots(shots);
  }

  /** Returns a designer for circuits that are given gate for gate. */
  Designer designer(boolean decouple) {
    return new Designer(
        device,
        Options.DEFAULT.with(
            next -> {
              next.decouple = decouple;
              next.tests = Options.Tests.PARITIES;
            }),
        false);
  }

  static Results run(Experiment experiment, Simulator simulator, boolean mitigate) {
    return Analyzer.of(experiment).mitigate(mitigate).analyze(simulator.run(experiment));
  }

  static Results run(Design design, Simulator simulator, boolean mitigate) {
    Experiment experiment =
        Experiment.of(
            ManifestJson.write(design.manifest()),
            name ->
                Program.fromJson(
                    CircuitJson.write(
                        design.circuits().get(design.manifest().names().indexOf(name))),
                    name),
            Format.QASM3_XOR);
    return run(experiment, simulator, mitigate);
  }
}
