package dev.qfan.protocol.ghz;

import dev.qfan.device.Device;
import java.util.Collections;
import java.util.List;

/**
 * The GHZ state to search for.
 *
 * @param size the number of data qubits, at least two
 * @param minKept the least share of shots in which no flag may rise
 * @param maxDepth the most layers of two-qubit gates
 * @param fastest whether the duration comes before the fidelity
 * @param measured whether the data will be read out, so that their readout errors count
 */
public record GhzRequest(
    Device device,
    int size,
    int maxFlags,
    double minKept,
    int maxDepth,
    boolean fastest,
    boolean measured,
    Waits waits) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /**
   * What becomes of the qubits that wait.
   *
   * @param mayRest whether one that has left the state may rest in |0>, which takes a delay
   * @param detuningsKhz each qubit's typical detuning, or 0 where an echo will undo it
   */
  public record Waits(boolean mayRest, List<Double> detuningsKhz) {}

  /** Asks for the best state under the calibrated noise alone. */
  public GhzRequest(
      Device device,
      int size,
      int maxFlags,
      double minKept,
      int maxDepth,
      boolean fastest,
      boolean measured) {
    this(
        device,
        size,
        maxFlags,
        minKept,
        maxDepth,
        fastest,
        measured,
        new Waits(true, Collections.nCopies(device.size(), 0.0)));
  }
}
