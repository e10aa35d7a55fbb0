package dev.qfan.simulate.noise;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.device.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a {@link NoisyCircuit} from scheduled and from perfect operations. */
public final class Timeline {
  /** Shorter waits, in nanoseconds, are rounding error of the schedule. */
  static final double INSTANT = 1e-6;

  private final int[] places;
  private final Noise noise;
  private final List<NoisyStep> steps = new ArrayList<>();
  private final List<NoisyStep.Read> readout = new ArrayList<>();
  private final Precession precession;

  /** When each qubit's last operation ended; NaN before its first pulse, when waiting is free. */
  private final double[] freeSince;

  /** Starts on these qubits, ascending. The other methods take their original numbers. */
  public Timeline(int[] places, Noise noise) {
    this.places = places.clone();
    this.noise = noise;
    precession = new Precession(places, noise, steps);
    freeSince = new double[places.length];
    Arrays.fill(freeSince, Double.NaN);
  }

  public void addPerfectly(Operation op) {
    translate(op, null, steps);
  }

  public void readPerfectly(Measure measure) {
    readout.add(read(measure, null));
  }

  /** Adds native operations with their faults and the waits between them. */
  public void add(Schedule schedule) {
    List<Operation> ops = schedule.ops();
    BitSet last = Operations.finalMeasurements(ops);
    for (int q = 0; q < places.length; q++) {
      if (noise.preparationError(places[q]) > 0) {
        steps.add(new NoisyStep.Flip(q, noise.preparationError(places[q]), 0, 0));
      }
    }
    Integer[] order = new Integer[ops.size()];
    Arrays.setAll(order, i -> i);
    if (noise.hasZz()) {
      // ZZ ties qubits that share no gate, so their pulses must come in order of time.
      sortByTime(order, schedule);
    }
    for (int i : order) {
      Operation op = ops.get(i);
      if (op instanceof Barrier || op instanceof Delay) {
        continue;
      }
      double half = (schedule.end(i) - schedule.start(i)) / 2;
      excuseZz(op, half);
      for (int k = 0; k < op.arity(); k++) {
        occupy(op, k, schedule.start(i), schedule.end(i), moment(schedule, i));
      }
      excuseZz(op, half);
      if (last.get(i)) {
        readout.add(read((Measure) op, noise.device()));
      } else {
        translate(op, noise.device(), steps);
      }
    }
  }

  public NoisyCircuit build(List<Register> registers) {
    return new NoisyCircuit(Arrays.stream(places).boxed().toList(), registers, steps, readout);
  }

  /** A gate's reported error already holds the ZZ of its own pair while it runs. */
  private void excuseZz(Operation op, double nanoseconds) {
    if (noise.hasZz() && op instanceof GateOp && op.arity() == 2 && !isCrossResonance(op)) {
      precession.excuse(index(op.qubit(0)), index(op.qubit(1)), nanoseconds);
    }
  }

  private void occupy(Operation op, int position, double start, double end, double moment) {
    int q = Arrays.binarySearch(places, op.qubit(position));
    if (q < 0) {
      return; // only a barrier or delay inside a conditional names it
    }
    if (Double.isNaN(freeSince[q])) {
      if (op instanceof GateOp gate && gate.is(Gate.RZ, 0)) {
        return;
      }
      freeSince[q] = start;
      precession.start(q, moment);
    }
    waitUntil(q, op instanceof Conditional ? end : start);
    freeSince[q] = end;
    if (isCrossResonance(op)) {
      precession.pause(q, start, end);
    } else if (!(op instanceof Measure
        || (op instanceof GateOp g && g.axis(position) == Pauli.Z))) {
      precession.catchUp(q, moment);
    }
  }

  private void waitUntil(int q, double time) {
    double wait = time - freeSince[q];
    if (!(wait > INSTANT)) {
      return;
    }
    freeSince[q] = time;
    Qubit qubit = Objects.requireNonNull(noise.device()).qubit(places[q]);
    double relaxed = -Math.expm1(-wait / qubit.t1());
    if (noise.damping()) {
      double dephased = -Math.expm1(wait / (2 * qubit.t1()) - wait / qubit.t2());
      steps.add(new NoisyStep.Decay(q, relaxed));
      steps.add(new NoisyStep.Flip(q, 0, 0, Math.max(0, dephased / 2)));
    } else {
      double phase = -Math.expm1(-wait / qubit.t2()) / 2 - relaxed / 4;
      steps.add(new NoisyStep.Flip(q, relaxed / 4, relaxed / 4, Math.max(0, phase)));
    }
  }

  private void translate(Operation op, @Nullable Device device, List<NoisyStep> into) {
    if (op instanceof GateOp gate) {
      into.add(new NoisyStep.Apply(gate.mapQubits(this::index)));
      if (device != null) {
        depolarize(gate, device.nativeCalibration(op).gateFaultChance(op.arity()), into);
      }
    } else if (op instanceof Pulse pulse) {
      pulse.gates().forEach(gate -> translate(gate, null, into));
      if (device != null) {
        // The pulse's fault is shared evenly among the pairs that it drives.
        double faults = device.nativeCalibration(pulse).gateFaults(2) / pulse.gates().size();
        pulse.gates().forEach(gate -> depolarize(gate, -Math.expm1(-faults), into));
      }
    } else if (op instanceof Measure measure) {
      into.add(read(measure, device));
    } else if (op instanceof Reset reset) {
      into.add(new NoisyStep.Clear(index(reset.qubit())));
      if (device != null) {
        double chance = device.nativeCalibration(op).flipChance();
        into.add(new NoisyStep.Flip(index(reset.qubit()), chance, 0, 0));
      }
    } else if (op instanceof Conditional conditional) {
      var then = new ArrayList<NoisyStep>();
      var otherwise = new ArrayList<NoisyStep>();
      conditional.then().forEach(inner -> translate(inner, device, then));
      conditional.otherwise().forEach(inner -> translate(inner, device, otherwise));
      into.add(new NoisyStep.Branch(conditional.condition(), then, otherwise));
    }
  }

  private void depolarize(GateOp gate, double chance, List<NoisyStep> into) {
    if (chance > 0) {
      int first = index(gate.qubit(0));
      into.add(
          new NoisyStep.Depolarize(
              gate.arity() == 1 ? List.of(first) : List.of(first, index(gate.qubit(1))), chance));
    }
  }

  private NoisyStep.Read read(Measure measure, @Nullable Device device) {
    int q = index(measure.qubit());
    if (device == null) {
      return new NoisyStep.Read(q, measure.bit(), 0, 0);
    }
    Qubit qubit = device.qubit(measure.qubit()).readBy(measure.name());
    var read =
        new NoisyStep.Read(q, measure.bit(), qubit.readOneGivenZero(), qubit.readZeroGivenOne());
    return noise.realistic()
        ? UncalibratedNoise.explain(
            read, device, measure.qubit(), device.nativeCalibration(measure).durationNs())
        : read;
  }

  private int index(int place) {
    return Arrays.binarySearch(places, place);
  }

  /** Such a gate echoes its control and drives its target, which decouples both while it runs. */
  private static boolean isCrossResonance(Operation op) {
    return op instanceof GateOp gate && (gate.is(Gate.ECR, 0) || gate.is(Gate.X, 1));
  }

  /** Returns when an operation acts, for coherent noise: most pulses at their middle. */
  private static double moment(Schedule schedule, int i) {
    Operation op = schedule.ops().get(i);
    if (isCrossResonance(op)) {
      return schedule.start(i);
    }
    boolean atEnd = op instanceof Conditional || op instanceof Reset;
    return atEnd ? schedule.end(i) : (schedule.start(i) + schedule.end(i)) / 2;
  }

  /**
   * Sorts operations by time. The schedule does not keep two uses of one bit in order, so none
   * passes an earlier one on its qubits or bits.
   */
  private static void sortByTime(Integer[] order, Schedule schedule) {
    double[] turns = new double[order.length];
    var latest = new HashMap<Integer, Double>();
    for (int i = 0; i < turns.length; i++) {
      Operation op = schedule.ops().get(i);
      var wires = new ArrayList<Integer>();
      var reads = new ArrayList<Integer>();
      for (int k = 0; k < op.arity(); k++) {
        wires.add(op.qubit(k));
      }
      // Reads of one bit may pass each other, so they mark a wire of their own.
      op.forEachBitRead(bit -> reads.add(~(2 * bit)));
      op.forEachBitWritten(bit -> wires.addAll(List.of(~(2 * bit), ~(2 * bit + 1))));
      turns[i] = moment(schedule, i);
      for (int wire : wires) {
        turns[i] = Math.max(turns[i], latest.getOrDefault(wire, turns[i]));
      }
      for (int read : reads) {
        turns[i] = Math.max(turns[i], latest.getOrDefault(read - 1, turns[i]));
      }
      wires.addAll(reads);
      for (int wire : wires) {
        latest.merge(wire, turns[i], Math::max);
      }
    }
    Arrays.sort(order, Comparator.comparingDouble(i -> turns[i]));
  }
}
