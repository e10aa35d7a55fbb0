package dev.qfan.simulate.noise;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Reset;
import dev.qfan.device.Device;
import dev.qfan.device.ErrorBudget;
import dev.qfan.device.Schedule;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Estimates, without simulating, the phase faults that realistic detuning and ZZ cause while qubits
 * wait. The error budget leaves them out, and dynamical decoupling removes them.
 */
public final class UnechoedWaits {
  private final double[] squaredRates;

  /** When each qubit's last operation ended; NaN while it is in |0> or |1> and has no phase. */
  private final double[] freeSince;

  /** Each qubit's waits since it was last turned, counted backwards after an X. */
  private final double[] netWait;

  private double faults;

  private UnechoedWaits(Circuit circuit, Device device) {
    Noise noise = Noise.of(device).withRealism(true);
    int[] active = NoisyCircuit.activeQubits(circuit.ops());
    squaredRates = new double[device.size()];
    for (int q : active) {
      double squaredKhz = Math.pow(noise.driftKhz(q), 2) + Math.pow(noise.detuningKhz(q), 2);
      for (int other : device.neighbours(q)) {
        // A neighbour in use is in |1> about half of the time.
        squaredKhz +=
            Arrays.binarySearch(active, other) < 0 ? 0 : Math.pow(noise.zzKhz(q, other), 2) / 2;
      }
      squaredRates[q] = squaredKhz * Math.pow(Precession.RADIANS_PER_NS_PER_KHZ, 2);
    }
    freeSince = new double[device.size()];
    netWait = new double[device.size()];
    Arrays.fill(freeSince, Double.NaN);
  }

  /** Returns the expected faults per shot of a native circuit. */
  public static double faults(Circuit circuit, Device device) {
    var waits = new UnechoedWaits(circuit, device);
    Schedule schedule = Schedule.of(circuit, device);
    BitSet matters = ErrorBudget.lightCone(schedule.ops(), circuit.userBits());
    for (int i = 0; i < schedule.ops().size(); i++) {
      Operation op = schedule.ops().get(i);
      if (matters.get(i) || op instanceof Reset) {
        for (int k = 0; k < op.arity(); k++) {
          waits.add(op, k, schedule.start(i), schedule.end(i));
        }
      }
    }
    // A circuit that ends without measuring hands its phases on.
    for (int q = 0; q < device.size(); q++) {
      waits.settle(q);
    }
    return waits.faults;
  }

  private void add(Operation op, int position, double start, double end) {
    int q = op.qubit(position);
    if (op instanceof Barrier || op instanceof Delay) {
      return;
    }
    if (op instanceof Measure || op instanceof Reset) {
      netWait[q] = 0;
      freeSince[q] = Double.NaN;
      return;
    }
    boolean flips = op instanceof GateOp gate && gate.is(Gate.X, 0);
    boolean diagonal = op instanceof GateOp gate && gate.axis(position) == Pauli.Z;
    if (!Double.isNaN(freeSince[q])) {
      netWait[q] += (op instanceof Conditional ? end : start) - freeSince[q];
    } else if (flips || diagonal) {
      return;
    }
    freeSince[q] = end;
    if (flips) {
      netWait[q] = -netWait[q];
    } else if (!diagonal) {
      settle(q);
    }
  }

  private void settle(int q) {
    faults -= Math.log1p(Math.expm1(-squaredRates[q] * netWait[q] * netWait[q] / 2) / 2);
    netWait[q] = 0;
  }
}
