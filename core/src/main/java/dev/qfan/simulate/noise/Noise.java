package dev.qfan.simulate.noise;

import dev.qfan.device.Device;
import org.jspecify.annotations.Nullable;

/**
 * The noise of a run: a device's calibration, and what a calibration does not say.
 *
 * @param device null for an ideal run
 * @param driftKhz the standard deviation of each qubit's detuning, drawn once a shot
 * @param zzKhz the shift of a qubit's frequency while a coupled qubit is in |1>
 * @param damping whether waiting relaxes towards |0>, instead of by its Pauli twirl
 */
public record Noise(@Nullable Device device, double driftKhz, double zzKhz, boolean damping) {
  public static final Noise NONE = new Noise(null, 0, 0, false);

  public static Noise of(Device device) {
    return new Noise(device, 0, 0, false);
  }

  public Noise withDrift(double kilohertz) {
    return new Noise(device, kilohertz, zzKhz, damping);
  }

  public Noise withZz(double kilohertz) {
    return new Noise(device, driftKhz, kilohertz, damping);
  }

  public Noise withDamping(boolean exact) {
    return new Noise(device, driftKhz, zzKhz, exact);
  }

  public boolean isCoherent() {
    return driftKhz != 0 || zzKhz != 0;
  }
}
