package dev.qfan.protocol.ghz;

import dev.qfan.device.Device;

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
    boolean measured) {
  public static final int UNLIMITED = Integer.MAX_VALUE;
}
