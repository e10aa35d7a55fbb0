package dev.qfan.device;

import dev.qfan.algebra.Weyl;

/**
 * The cheapest way to run a two-qubit block on a coupler. A fixed gate (CZ, ECR or CX) makes any
 * block in at most three uses, and a rotation makes one Weyl angle in each use. Where a coupler has
 * both, the right angles may go to one and the other angles to the other.
 *
 * @param faults the expected faults of the gates, each with a pulse on both qubits
 * @param ns their duration, with those pulses
 */
public record BlockCost(int fixedGates, int rotations, double faults, double ns) {
  private static final BlockCost NOTHING = new BlockCost(0, 0, 0, 0);

  /** About this many qubits wait longer when a gate on a pair takes longer. */
  private static final int WAITING_QUBITS = 4;

  /** Prices a block between two coupled qubits by its faults. */
  public static BlockCost of(Device device, int a, int b, Weyl block) {
    return of(device, a, b, block, 0);
  }

  /** As {@link #of}, where each gate also counts as so many faults in itself. */
  public static BlockCost of(Device device, int a, int b, Weyl block, double gateValue) {
    Coupler main = device.bestCoupler(a, b);
    Coupler rotation = device.rotation(a, b);
    if (main.kind().isRotation()) {
      return NOTHING.plus(block.rank(), main, device);
    }
    BlockCost best = NOTHING.plus(block.cnots(), main, device);
    if (rotation == null) {
      return best;
    }
    int right = isRight(block.xx()) + isRight(block.yy()) + isRight(block.zz());
    double timeValue =
        WAITING_QUBITS * (device.qubit(a).idleRate() + device.qubit(b).idleRate()) / 2;
    for (int fixed : new int[] {right, 0}) {
      BlockCost other =
          NOTHING.plus(fixed, main, device).plus(block.rank() - fixed, rotation, device);
      if (other.weight(timeValue, gateValue) < best.weight(timeValue, gateValue) - 1e-12) {
        best = other;
      }
    }
    return best;
  }

  /** Returns the fewest two-qubit gates in which a typical coupler of a device runs a block. */
  public static int gates(Device device, Weyl block) {
    return device.hasRotations() ? block.rank() : block.cnots();
  }

  public int gates() {
    return fixedGates + rotations;
  }

  private double weight(double timeValue, double gateValue) {
    return faults + timeValue * ns + gateValue * gates();
  }

  private BlockCost plus(int uses, Coupler coupler, Device device) {
    Calibration gate = coupler.calibration();
    Calibration first = device.qubit(coupler.from()).sx();
    Calibration second = device.qubit(coupler.to()).sx();
    boolean rotates = coupler.kind().isRotation();
    return new BlockCost(
        fixedGates + (rotates ? 0 : uses),
        rotations + (rotates ? uses : 0),
        faults + uses * (gate.gateFaults(2) + first.gateFaults(1) + second.gateFaults(1)),
        ns + uses * (gate.durationNs() + Math.max(first.durationNs(), second.durationNs())));
  }

  private static int isRight(double angle) {
    return angle == Math.PI / 2 ? 1 : 0;
  }
}
