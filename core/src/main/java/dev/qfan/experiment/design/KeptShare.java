package dev.qfan.experiment.design;

import dev.qfan.circuit.Circuit;
import dev.qfan.device.Device;
import dev.qfan.simulate.PostSelection;
import dev.qfan.simulate.Sampler;
import dev.qfan.simulate.noise.Noise;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;

/**
 * The share of shots that the flags of a whole circuit keep. A preparation's own forecast is too
 * high, since its flags also see the faults of whatever follows it.
 */
record KeptShare(double value) {
  private static final int SHOTS = 4 * ShotSource.BLOCK;

  /** Samples a native circuit under a device's noise. */
  static KeptShare of(Circuit circuit, Device device) {
    if (circuit.detectors().isEmpty()) {
      return new KeptShare(1);
    }
    String name = "the experiment";
    return new KeptShare(
        PostSelection.keptShare(
            Sampler.of(NoisyCircuit.of(circuit, Noise.of(device)), null, name)
                .counts(new ShotSource.Run(0, 0, SHOTS, 1, done -> {}), name),
            circuit.detectors()));
  }

  /** Returns the value less two standard errors, and never quite 0. */
  double atLeast() {
    return Math.max(1.0 / SHOTS, value - 2 * Math.sqrt(value * (1 - value) / SHOTS));
  }
}
