package dev.qfan.protocol.ghz;

import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import java.util.SplittableRandom;

/** A device's calibration as flat tables of twirled fault rates. Times are in nanoseconds. */
final class FaultRates {
  /** Keeps sums of costs in range on a qubit that is as good as dead. */
  private static final double FASTEST_DECAY = 1e-3;

  final int qubits;
  final int[][] neighbours;

  /** Whether a CNOT's target is turned by a one-qubit pulse before and after the native gate. */
  final boolean turnsTargets;

  final double[] turnFaults;
  final long[] turnNs;

  /** The rate of X faults while waiting, which is also that of Y faults. */
  final double[] relaxing;

  /** The rate of Z faults while waiting. */
  final double[] dephasing;

  final double[] readoutFaults;

  /** A random word per qubit. The flags that a fault raises are kept as the sum of their words. */
  final long[] signature;

  private final double[][] gateFaults;
  private final long[][] gateNs;

  FaultRates(Device device) {
    qubits = device.size();
    neighbours = new int[qubits][];
    turnsTargets = device.couplers().stream().anyMatch(c -> c.kind() != Coupler.Kind.CX);
    turnFaults = new double[qubits];
    turnNs = new long[qubits];
    relaxing = new double[qubits];
    dephasing = new double[qubits];
    readoutFaults = new double[qubits];
    signature = new SplittableRandom(0).longs(qubits).toArray();
    gateFaults = new double[qubits][];
    gateNs = new long[qubits][];
    for (int q = 0; q < qubits; q++) {
      Qubit qubit = device.qubit(q);
      turnFaults[q] = qubit.sx().gateFaults(1);
      turnNs[q] = Math.round(qubit.sx().durationNs());
      relaxing[q] = Math.min(0.25 / qubit.t1(), FASTEST_DECAY);
      dephasing[q] = Math.max(0, Math.min(0.5 / qubit.t2(), FASTEST_DECAY) - relaxing[q]);
      readoutFaults[q] = qubit.readout().flipFaults();
      readCouplers(device, q);
    }
  }

  double gateFaults(int a, int b) {
    return gateFaults[a][indexOf(a, b)];
  }

  long gateNs(int a, int b) {
    return gateNs[a][indexOf(a, b)];
  }

  private int indexOf(int a, int b) {
    int[] near = neighbours[a];
    if (near.length == qubits - 1) {
      return b < a ? b : b - 1;
    }
    int index = 0;
    while (near[index] != b) {
      index++;
    }
    return index;
  }

  private void readCouplers(Device device, int q) {
    neighbours[q] = device.neighbours(q);
    gateFaults[q] = new double[neighbours[q].length];
    gateNs[q] = new long[neighbours[q].length];
    for (int i = 0; i < neighbours[q].length; i++) {
      Calibration gate = device.bestCoupler(q, neighbours[q][i]).calibration();
      gateFaults[q][i] = gate.gateFaults(2);
      gateNs[q][i] = Math.max(1, Math.round(gate.durationNs()));
    }
  }
}
