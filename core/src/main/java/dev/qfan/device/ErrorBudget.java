package dev.qfan.device;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Reset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The expected number of faults in one shot, by source. {@code exp(-total())} estimates the chance
 * of a clean shot.
 *
 * @param readout measurements and resets
 * @param waiting relaxation and dephasing of the qubits on which a result still depends
 */
public record ErrorBudget(
    double oneQubitGates, double twoQubitGates, double readout, double waiting) {

  public double total() {
    return oneQubitGates + twoQubitGates + readout + waiting;
  }

  static ErrorBudget of(Circuit circuit, Schedule schedule, Device device) {
    var sums = new Sums();
    sums.add(circuit.ops(), device, 1);
    double waiting = 0;
    for (double faults : waitingByQubit(circuit, schedule, device)) {
      waiting += faults;
    }
    return new ErrorBudget(sums.oneQubit, sums.twoQubit, sums.readout, waiting);
  }

  /** Returns each qubit's faults from waiting, which is free before its first pulse. */
  public static double[] waitingByQubit(Circuit circuit, Schedule schedule, Device device) {
    List<Operation> ops = schedule.ops();
    BitSet matters = lightCone(ops, circuit.userBits());
    double[] faults = new double[device.size()];
    double[] freeSince = new double[device.size()];
    Arrays.fill(freeSince, Double.NaN);
    for (int i = 0; i < ops.size(); i++) {
      Operation op = ops.get(i);
      if (isPassive(op)) {
        continue;
      }
      boolean virtual = op instanceof GateOp gate && gate.is(Gate.RZ, 0);
      double busyFrom = op instanceof Conditional ? schedule.end(i) : schedule.start(i);
      for (int k = 0; k < op.arity(); k++) {
        int q = op.qubit(k);
        boolean untouched = Double.isNaN(freeSince[q]);
        if (untouched && virtual) {
          continue;
        }
        if (matters.get(i)) {
          double since = untouched ? schedule.start(i) : freeSince[q];
          faults[q] += (busyFrom - since) * device.qubit(q).idleRate();
        }
        freeSince[q] = schedule.end(i);
      }
    }
    return faults;
  }

  /**
   * Returns the operations whose incoming state a result depends on. In a circuit that measures
   * nothing for the user, every entangling gate and conditional counts as a result.
   */
  public static BitSet lightCone(List<Operation> ops, BitSet userBits) {
    var matters = new BitSet(ops.size());
    for (int i = 0; i < ops.size(); i++) {
      matters.set(i, writesAny(ops.get(i), userBits));
    }
    boolean measuresNothing = matters.isEmpty();
    var liveQubits = new BitSet();
    var liveBits = new BitSet();
    for (int i = ops.size() - 1; i >= 0; i--) {
      Operation op = ops.get(i);
      if (op instanceof Reset reset) {
        liveQubits.clear(reset.qubit());
      } else if (!isPassive(op)) {
        boolean live =
            matters.get(i)
                || (op instanceof Measure measure && liveBits.get(measure.bit()))
                || (measuresNothing && (op.arity() > 1 || op instanceof Conditional));
        for (int k = 0; k < op.arity(); k++) {
          live |= liveQubits.get(op.qubit(k));
        }
        if (live) {
          matters.set(i);
          for (int k = 0; k < op.arity(); k++) {
            liveQubits.set(op.qubit(k));
          }
          if (op instanceof Conditional conditional) {
            conditional.condition().bits().forEach(liveBits::set);
          }
        }
      }
    }
    return matters;
  }

  private static boolean writesAny(Operation op, BitSet bits) {
    if (op instanceof Conditional conditional) {
      return conditional.bothBranches().stream().anyMatch(inner -> writesAny(inner, bits));
    }
    return op instanceof Measure measure && bits.get(measure.bit());
  }

  private static boolean isPassive(Operation op) {
    return op instanceof Barrier || op instanceof Delay;
  }

  private static final class Sums {
    double oneQubit;
    double twoQubit;
    double readout;

    void add(List<Operation> ops, Device device, double weight) {
      for (Operation op : ops) {
        if (op instanceof Conditional conditional) {
          add(conditional.bothBranches(), device, weight / 2);
        } else if (op instanceof Measure || op instanceof Reset) {
          readout += weight * device.nativeCalibration(op).flipFaults();
        } else if (op instanceof GateOp && op.arity() == 1) {
          oneQubit += weight * device.nativeCalibration(op).gateFaults(1);
        } else if (!isPassive(op)) {
          twoQubit += weight * device.nativeCalibration(op).gateFaults(2);
        }
      }
    }
  }
}
