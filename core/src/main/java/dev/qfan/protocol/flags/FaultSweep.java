package dev.qfan.protocol.flags;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import dev.qfan.device.Calibration;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.device.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Walks a scheduled circuit backwards and tallies every Pauli fault by what it changes. */
final class FaultSweep {
  private final Device device;
  private final BitSet inputs;
  private final Schedule body;

  /** The body in running order, then the final measurements, for which nothing waits. */
  private final List<Operation> ops = new ArrayList<>();

  private final Sensitivities effects;
  private final FaultTally tally;

  FaultSweep(Circuit circuit, Device device, Terminals terminals) {
    this.device = device;
    this.inputs = terminals.waitingInputs();
    BitSet last = Operations.finalMeasurements(circuit.ops());
    var early = new ArrayList<Operation>(circuit.size());
    var late = new ArrayList<Operation>();
    for (int i = 0; i < circuit.size(); i++) {
      (last.get(i) ? late : early).add(circuit.ops().get(i));
    }
    body = Schedule.of(circuit.withOps(early), device);
    ops.addAll(body.ops());
    ops.addAll(late);

    tally = new FaultTally(circuit.detectors().size());
    addReadoutBiases(circuit);
    effects = terminals.watch(circuit, ops, device.size());
  }

  FaultTally run() {
    int[] firstPulse = firstPulses();
    double[] neededAt = new double[device.size()];
    for (int i = ops.size() - 1; i >= 0; i--) {
      Operation op = ops.get(i);
      if (isPassive(op)) {
        continue;
      }
      boolean scheduled = i < body.ops().size();
      for (int k = 0; scheduled && k < op.arity(); k++) {
        int q = op.qubit(k);
        if (inputs.get(q) || i >= firstPulse[q]) {
          addWait(q, neededAt[q] - body.end(i));
        }
        neededAt[q] = op instanceof Conditional ? body.end(i) : body.start(i);
      }
      addFaultsOf(op, 1);
      effects.stepBack(op);
    }
    inputs.stream().forEach(q -> addWait(q, neededAt[q] + body.duration()));
    return tally;
  }

  /** A flag is meant to read 0, and most qubits are misread less often there than in |1>. */
  private void addReadoutBiases(Circuit circuit) {
    List<List<Integer>> detectors = circuit.detectors();
    for (Operation op : ops) {
      if (op instanceof Measure measure && circuit.registerOf(measure.bit()).isFlag()) {
        Qubit qubit = device.qubit(measure.qubit());
        var onZero = new Calibration(qubit.readOneGivenZero(), 0);
        tally.addReadoutBias(
            detectors.indexOf(List.of(measure.bit())),
            onZero.flipFaults() - qubit.readout().flipFaults());
      }
    }
  }

  private int[] firstPulses() {
    int[] first = new int[device.size()];
    Arrays.fill(first, ops.size());
    for (int i = ops.size() - 1; i >= 0; i--) {
      Operation op = ops.get(i);
      boolean virtual = isPassive(op) || (op instanceof GateOp gate && gate.is(Gate.RZ, 0));
      for (int k = 0; !virtual && k < op.arity(); k++) {
        first[op.qubit(k)] = i;
      }
    }
    return first;
  }

  private void addWait(int q, double nanoseconds) {
    Qubit qubit = device.qubit(q);
    double flips = nanoseconds / (4 * qubit.t1());
    addOnOneQubit(q, flips, nanoseconds / (2 * qubit.t2()) - flips);
  }

  private void addFaultsOf(Operation op, double weight) {
    if (op instanceof Conditional conditional) {
      conditional.bothBranches().forEach(inner -> addFaultsOf(inner, weight / 2));
    } else if (op instanceof Measure measure) {
      add(effects.bit(measure.bit()), weight * device.nativeCalibration(op).flipFaults());
    } else if (op instanceof Reset reset) {
      add(effects.x(reset.qubit()), weight * device.nativeCalibration(op).flipFaults());
    } else if (isPassive(op)) {
      return;
    } else if (op instanceof Pulse pulse) {
      double each = weight * device.nativeCalibration(op).gateFaults(2) / pulse.gates().size() / 15;
      pulse.gates().forEach(gate -> addOnTwoQubits(gate.qubit(0), gate.qubit(1), each));
    } else if (op.arity() == 1) {
      double each = weight * device.nativeCalibration(op).gateFaults(1) / 3;
      addOnOneQubit(op.qubit(0), each, each);
    } else {
      double each = weight * device.nativeCalibration(op).gateFaults(2) / 15;
      addOnTwoQubits(op.qubit(0), op.qubit(1), each);
    }
  }

  private void addOnOneQubit(int q, double eachOfXAndY, double zRate) {
    if (eachOfXAndY + zRate > 0) {
      long[] row = effects.x(q).clone();
      add(row, eachOfXAndY);
      Sensitivities.xor(row, effects.z(q));
      add(row, eachOfXAndY);
      add(effects.z(q), zRate);
    }
  }

  private void addOnTwoQubits(int a, int b, double each) {
    long[][] generators = {effects.x(a), effects.z(a), effects.x(b), effects.z(b)};
    long[] row = new long[generators[0].length];
    for (int step = 1; step < 16; step++) { // a Gray code visits each Pauli once
      Sensitivities.xor(row, generators[Integer.numberOfTrailingZeros(step)]);
      add(row, each);
    }
  }

  private void add(long[] row, double rate) {
    tally.add(row, effects.unreliable(), rate);
  }

  private static boolean isPassive(Operation op) {
    return op instanceof Barrier || op instanceof Delay;
  }
}
