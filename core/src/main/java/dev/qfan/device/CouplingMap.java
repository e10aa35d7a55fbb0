package dev.qfan.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two-qubit gates of a device, by their qubits. A pair may have a fixed gate and a rotation.
 */
final class CouplingMap {
  private final int[][] neighbours;

  /** For each qubit, the gate towards each neighbour, or null if none runs in that direction. */
  private final @Nullable Coupler[][] fixed;

  private final @Nullable Coupler[][] rotations;

  CouplingMap(int size, List<Coupler> couplers) {
    var near = new BitSet[size];
    Arrays.setAll(near, q -> new BitSet());
    for (Coupler coupler : couplers) {
      near[coupler.from()].set(coupler.to());
      near[coupler.to()].set(coupler.from());
    }
    neighbours = new int[size][];
    fixed = new Coupler[size][];
    rotations = new Coupler[size][];
    for (int q = 0; q < size; q++) {
      neighbours[q] = near[q].stream().toArray();
      fixed[q] = new Coupler[neighbours[q].length];
      rotations[q] = new Coupler[neighbours[q].length];
    }
    for (Coupler c : couplers) {
      (c.kind().isRotation() ? rotations : fixed)[c.from()][index(c.from(), c.to())] = c;
    }
  }

  int[] neighbours(int qubit) {
    return neighbours[qubit].clone();
  }

  int degree(int qubit) {
    return neighbours[qubit].length;
  }

  boolean areCoupled(int a, int b) {
    return index(a, b) >= 0;
  }

  @Nullable Coupler fixed(int from, int to) {
    int index = index(from, to);
    return index < 0 ? null : fixed[from][index];
  }

  @Nullable Coupler rotation(int from, int to) {
    int index = index(from, to);
    return index < 0 ? null : rotations[from][index];
  }

  /** Returns the fixed gate in this direction or, if the pair has none, its rotation. */
  @Nullable Coupler main(int from, int to) {
    Coupler gate = fixed(from, to);
    return gate != null || fixed(to, from) != null ? gate : rotation(from, to);
  }

  /** Returns some qubits, and then all that couplers join to them, the nearest first. */
  List<Integer> outwardsFrom(BitSet start) {
    var reached = new ArrayList<>(start.stream().boxed().toList());
    var seen = (BitSet) start.clone();
    for (int i = 0; i < reached.size(); i++) {
      for (int next : neighbours[reached.get(i)]) {
        if (!seen.get(next)) {
          seen.set(next);
          reached.add(next);
        }
      }
    }
    return reached;
  }

  /** Returns the better of two directions, by error and then by duration. */
  static @Nullable Coupler better(@Nullable Coupler forward, @Nullable Coupler backward) {
    if (forward == null || backward == null) {
      return forward == null ? backward : forward;
    }
    Calibration one = forward.calibration();
    Calibration other = backward.calibration();
    boolean backwardWins =
        other.error() < one.error()
            || (other.error() == one.error() && other.durationNs() < one.durationNs());
    return backwardWins ? backward : forward;
  }

  private int index(int from, int to) {
    return Arrays.binarySearch(neighbours[from], to);
  }
}
