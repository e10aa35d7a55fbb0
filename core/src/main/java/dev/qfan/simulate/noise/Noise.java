package dev.qfan.simulate.noise;

import dev.qfan.device.Device;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The noise of a run: a device's calibration, and what a calibration does not say.
 *
 * @param device null for an ideal run
 * @param driftKhz if given, the standard deviation of every qubit's detuning, drawn once a shot
 * @param zzKhz if given, the shift of every qubit's frequency while a coupled qubit is in |1>
 * @param damping whether waiting relaxes towards |0>, instead of by its Pauli twirl
 * @param realistic whether to add the noise that {@link UncalibratedNoise} describes
 */
public record Noise(
    @Nullable Device device,
    OptionalDouble driftKhz,
    OptionalDouble zzKhz,
    boolean damping,
    boolean realistic) {
  public static final Noise NONE = calibrated(null);

  public static Noise of(Device device) {
    return calibrated(device);
  }

  public Noise withDrift(double kilohertz) {
    return new Noise(device, OptionalDouble.of(kilohertz), zzKhz, damping, realistic);
  }

  public Noise withZz(double kilohertz) {
    return new Noise(device, driftKhz, OptionalDouble.of(kilohertz), damping, realistic);
  }

  public Noise withDamping(boolean exact) {
    return new Noise(device, driftKhz, zzKhz, exact, realistic);
  }

  public Noise withRealism(boolean added) {
    return new Noise(device, driftKhz, zzKhz, damping, added);
  }

  boolean isCoherent() {
    return realistic || driftKhz.orElse(0) != 0 || hasZz();
  }

  boolean hasZz() {
    return zzKhz.isPresent() ? zzKhz.getAsDouble() != 0 : realistic;
  }

  /** Returns the root mean square of a qubit's unknown detuning. */
  public double driftKhz(int qubit) {
    return driftKhz.orElse(
        realistic && device != null ? UncalibratedNoise.driftKhz(device, qubit) : 0);
  }

  /** Returns a qubit's known detuning. */
  public double detuningKhz(int qubit) {
    return realistic && device != null ? UncalibratedNoise.detuningKhz(device, qubit) : 0;
  }

  double zzKhz(int a, int b) {
    return zzKhz.orElse(realistic && device != null ? UncalibratedNoise.zzKhz(device, a, b) : 0);
  }

  double preparationError(int qubit) {
    return realistic && device != null ? UncalibratedNoise.preparationError(device, qubit) : 0;
  }

  private static Noise calibrated(@Nullable Device device) {
    return new Noise(device, OptionalDouble.empty(), OptionalDouble.empty(), false, false);
  }
}
