package dev.qfan.report;

import dev.qfan.circuit.Circuit;
import dev.qfan.device.Device;
import dev.qfan.simulate.noise.UnechoedWaits;
import java.util.Locale;

/** What to expect of real hardware, beside a prediction from its calibration. */
public final class HardwareCaveat {
  /** The range over the public runs that the manual's page on hardware lists. */
  public static final String RECORD = "real runs have had 1.1 to 1.7 times the predicted faults";

  /** Decoupling is worth a mention from this share of the budget on, and this many faults. */
  private static final double NOTABLE_SHARE = 0.1;

  private static final double NOTABLE_FAULTS = 0.01;

  private HardwareCaveat() {}

  /**
   * Returns one line on a native circuit, which recommends {@code --dd} where that would matter.
   */
  public static String of(Circuit circuit, Device device, double errorBudget, boolean decoupled) {
    double unechoed = decoupled ? 0 : UnechoedWaits.faults(circuit, device);
    return unechoed < Math.max(NOTABLE_FAULTS, NOTABLE_SHARE * errorBudget)
        ? RECORD
        : String.format(
            Locale.ROOT,
            "%s; waits without an echo may add %.2f here, so try --dd",
            RECORD,
            unechoed);
  }
}
