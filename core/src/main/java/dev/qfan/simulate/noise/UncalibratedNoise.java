package dev.qfan.simulate.noise;

import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;

/**
 * The noise that a calibration's error rates leave out: as the device file gives it, and else at a
 * size that is typical of the kind of machine. No default is fitted to a single qubit.
 */
final class UncalibratedNoise {
  /**
   * Amber Anson's Ramsey runs on ibm_marrakesh lie between the predictions for 10 and 20 kHz. The
   * reported T2 hides this, since it is measured with an echo.
   */
  private static final double TRANSMON_DRIFT_KHZ = 15;

  /** The median that IBM lists for the tunable couplers of ibm_boston. */
  private static final double TUNABLE_ZZ_KHZ = 4;

  /** The median that IBM lists for the fixed couplers of ibm_brisbane. */
  private static final double FIXED_ZZ_KHZ = 62;

  /**
   * A calibration cannot tell a wrong start from a wrong reading, so the smaller readout error only
   * bounds the preparation error. This is the middle of that range.
   */
  private static final double PREPARATION_SHARE = 0.5;

  private UncalibratedNoise() {}

  static double detuningKhz(Device device, int qubit) {
    return given(device.qubit(qubit).extraNoise().detuningKhz(), 0);
  }

  /** Ions' clock states hardly drift, and a detuning that is known leaves nothing to draw. */
  static double driftKhz(Device device, int qubit) {
    var file = device.qubit(qubit).extraNoise();
    boolean steady = device.isIonTrap() || !Double.isNaN(file.detuningKhz());
    return given(file.driftKhz(), steady ? 0 : TRANSMON_DRIFT_KHZ);
  }

  static double zzKhz(Device device, int a, int b) {
    Coupler.Kind gate = device.bestCoupler(a, b).kind();
    boolean fixed = gate == Coupler.Kind.ECR || gate == Coupler.Kind.CX;
    return given(
        device.zzKhz(a, b), device.isIonTrap() ? 0 : fixed ? FIXED_ZZ_KHZ : TUNABLE_ZZ_KHZ);
  }

  static double preparationError(Device device, int qubit) {
    Qubit own = device.qubit(qubit);
    double bound = Math.min(Math.min(own.readOneGivenZero(), own.readZeroGivenOne()), 0.5);
    return given(own.extraNoise().preparationError(), PREPARATION_SHARE * bound);
  }

  /**
   * Splits a calibrated reading into its causes. The calibrated errors already hold the wrong
   * starts and the relaxation that comes early enough to be read, so these are taken out of the
   * misreads: preparing a qubit and reading it once gives the calibration's figures again.
   */
  static NoisyStep.Read explain(
      NoisyStep.Read calibrated, Device device, int qubit, double durationNs) {
    Qubit own = device.qubit(qubit);
    double wrongStart = preparationError(device, qubit);
    double contrast = 1 - calibrated.oneGivenZero() - calibrated.zeroGivenOne();
    double fromStart = wrongStart < 0.5 ? wrongStart * contrast / (1 - 2 * wrongStart) : 0;
    double oneGivenZero = clamp(calibrated.oneGivenZero() - fromStart);
    double zeroGivenOne = clamp(calibrated.zeroGivenOne() - fromStart);

    double relaxation =
        given(own.extraNoise().readoutRelaxation(), -Math.expm1(-durationNs / own.t1()));
    double early = Math.min(relaxation / 2, zeroGivenOne);
    return new NoisyStep.Read(
        calibrated.qubit(),
        calibrated.bit(),
        oneGivenZero,
        clamp((zeroGivenOne - early * (1 - oneGivenZero)) / (1 - early)),
        early,
        (relaxation - early) / (1 - early));
  }

  private static double given(double inFile, double typical) {
    return Double.isNaN(inFile) ? typical : inFile;
  }

  private static double clamp(double chance) {
    return Math.max(0, Math.min(1, chance));
  }
}
