package dev.qfan.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Numbers for each qubit of a circuit that do not depend on how it is numbered or routed: the bits
 * that it is read into, when its gates come, and hashes of its neighbourhood as colour refinement
 * gives them. A cancellation, or a SWAP that merged into a gate, spoils some of them, so they only
 * guide a search.
 */
final class WireSignatures {
  private static final int RADIUS = 4;
  private static final int READOUT_WEIGHT = 4;

  /** For each kind of signature, that of each wire. */
  private final List<long[]> signatures = new ArrayList<>();

  WireSignatures(RoutedPair.Side circuit) {
    var reduced = new Miter(circuit.width(), /* reorders= */ false);
    reduced.run(circuit.gates());
    long[] bits = new long[circuit.width()];
    circuit.readout().forEach((bit, place) -> bits[reduced.wireAt(place)] += mixed(bit));
    signatures.addAll(Collections.nCopies(READOUT_WEIGHT, bits));
    addLayers(reduced);
    addNeighbourhoods(reduced);
  }

  /** Returns how many signatures a wire here shares with one of another circuit. */
  int shared(int wire, WireSignatures other, int otherWire) {
    int count = 0;
    for (int kind = 0; kind < signatures.size(); kind++) {
      count += signatures.get(kind)[wire] == other.signatures.get(kind)[otherWire] ? 1 : 0;
    }
    return count;
  }

  /** The layers of a wire's first gate, first two and first three tell regular graphs apart. */
  private void addLayers(Miter reduced) {
    long[][] hashes = new long[3][reduced.places()];
    int[] layers = new int[reduced.places()];
    int[] seen = new int[reduced.places()];
    for (MiterGate gate : reduced.gates()) {
      int layer = Math.max(layers[gate.low], layers[gate.high]) + 1;
      for (int wire : gate.wires()) {
        layers[wire] = layer;
        for (int k = seen[wire]++; k < hashes.length; k++) {
          hashes[k][wire] += mixed(layer);
        }
      }
    }
    signatures.addAll(List.of(hashes));
  }

  private void addNeighbourhoods(Miter reduced) {
    long[] hashes = new long[reduced.places()];
    for (int radius = 0; radius < RADIUS; radius++) {
      long[] inner = hashes;
      hashes = new long[inner.length];
      Arrays.setAll(
          hashes,
          wire ->
              reduced.gatesOn(wire).stream()
                  .mapToInt(gate -> gate.other(wire))
                  .distinct()
                  .mapToLong(other -> mixed(inner[other]))
                  .sum());
      signatures.add(hashes);
    }
  }

  private static long mixed(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
