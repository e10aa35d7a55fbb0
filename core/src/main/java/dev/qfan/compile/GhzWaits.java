package dev.qfan.compile;

import dev.qfan.device.Device;
import dev.qfan.protocol.ghz.GhzRequest;
import dev.qfan.simulate.noise.Noise;
import java.util.stream.IntStream;

/** Tells the GHZ search what will become of its waits. */
public final class GhzWaits {
  private GhzWaits() {}

  public static GhzRequest.Waits of(Device device, Options options) {
    Noise noise = Noise.of(device).withRealism(!options.decouple());
    return new GhzRequest.Waits(
        options.delays(),
        IntStream.range(0, device.size())
            .mapToObj(q -> Math.hypot(noise.driftKhz(q), noise.detuningKhz(q)))
            .toList());
  }
}
