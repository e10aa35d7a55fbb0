package dev.qfan.experiment;

import dev.qfan.circuit.Register;
import dev.qfan.format.counts.BitLayout;
import java.util.List;
import java.util.Locale;

/**
 * What the analysis must know about an experiment. The first {@code qubits} bits are the data, and
 * the flags are the bits of the {@code qfan_flag} registers.
 *
 * @param calibrationDate that of the device, or empty
 * @param readout for each bit, its errors as calibrated; or empty
 * @param target for tomography, the ideal amplitudes, each as a real and an imaginary part; or
 *     empty
 */
public record Manifest(
    Kind kind,
    int qubits,
    String device,
    String calibrationDate,
    BitLayout layout,
    List<Confusion> readout,
    List<Double> target,
    List<Setting> settings) {
  /** The experiments. The first three are the methods for a GHZ state. */
  public enum Kind {
    MQC,
    PARITY,
    STABILIZER,
    CNOT,
    BELL,
    TOMOGRAPHY,
    SWAP_TEST,
    HADAMARD_TEST,
    INTERFERENCE;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isGhz() {
      return this == MQC || this == PARITY || this == STABILIZER;
    }
  }

  /** The chances that a bit is misread. */
  public record Confusion(double oneGivenZero, double zeroGivenOne) {
    public static final Confusion NONE = new Confusion(0, 0);

    public double determinant() {
      return 1 - oneGivenZero - zeroGivenOne;
    }

    /**
     * Returns an entry of the inverse matrix: what a reading adds to the estimated chance of a true
     * value.
     */
    public double credit(boolean read, boolean truth) {
      double otherMisread = truth ? oneGivenZero : zeroGivenOne;
      return (read == truth ? 1 - otherMisread : -otherMisread) / determinant();
    }
  }

  /** The widest state that tomography takes: 729 circuits. */
  public static final int MOST_FOR_TOMOGRAPHY = 6;

  public List<String> names() {
    return settings.stream().map(Setting::name).toList();
  }

  public List<Integer> flagBits() {
    return layout.registers().stream()
        .filter(Register::isFlag)
        .flatMap(register -> register.indices().stream())
        .toList();
  }
}
