package dev.qfan.bench;

import dev.qfan.device.Metrics;
import dev.qfan.format.device.Devices;
import dev.qfan.format.qasm.QasmReader;
import dev.qfan.simulate.frame.FrameSampler;
import dev.qfan.simulate.noise.Noise;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What the scoreboard measures below the public API. It calls these in its own process, beside the
 * peers.
 */
public final class Probes {
  private Probes() {}

  /**
   * Returns the error budget and the duration of any native circuit, so that all compilers are
   * scored alike.
   */
  public static double[] score(String qasm, String deviceJson) {
    Metrics metrics =
        Metrics.of(
            QasmReader.parse(qasm, "output").circuit().withoutGlobalPhase(),
            Devices.parse(deviceJson, "device").device());
    return new double[] {metrics.errorBudget(), metrics.durationNs()};
  }

  /** Samples bit-packed shots of a native circuit under noise, and returns how many bits were 1. */
  public static long sample(String qasm, String deviceJson, long shots, int threads) {
    NoisyCircuit circuit =
        NoisyCircuit.of(
            QasmReader.parse(qasm, "circuit").circuit(),
            Noise.of(Devices.parse(deviceJson, "device").device()));
    int words = ShotSource.words(circuit.bits());
    var ones = new AtomicLong();
    new FrameSampler(circuit, 0)
        .run(
            new ShotSource.Run(0, 0, shots, threads, done -> {}),
            () ->
                (first, count, outcomes) -> {
                  long sum = 0;
                  for (int i = 0; i < count * words; i++) {
                    sum += Long.bitCount(outcomes[i]);
                  }
                  ones.addAndGet(sum);
                });
    return ones.get();
  }
}
