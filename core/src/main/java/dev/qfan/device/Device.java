package dev.qfan.device;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A calibrated processor, reduced to what works. Immutable; times are in nanoseconds. */
public final class Device {
  private final String name;
  private final List<Qubit> qubits;
  private final List<Coupler> couplers;
  private final Capabilities capabilities;
  private final boolean ionTrap;
  private final int[][] neighbours;

  /** For each qubit, the coupler towards each neighbour, or null if it runs only the other way. */
  private final @Nullable Coupler[][] outgoing;

  /**
   * What the control system can do.
   *
   * @param dt the clock tick
   * @param alignment the number of ticks of which every pulse start and wait is a multiple
   */
  public record Capabilities(
      FeedForward feedForward,
      boolean reset,
      double dt,
      int alignment,
      @Nullable GlobalGate globalGate) {}

  /** Creates a device. Couplers that touch a dead qubit are dropped. */
  public Device(
      String name, List<Qubit> qubits, List<Coupler> couplers, Capabilities capabilities) {
    this.name = name;
    this.qubits = List.copyOf(qubits);
    this.capabilities = capabilities;
    var working = new ArrayList<Coupler>();
    var near = new ArrayList<TreeSet<Integer>>();
    for (int q = 0; q < qubits.size(); q++) {
      near.add(new TreeSet<>());
    }
    for (Coupler coupler : couplers) {
      if (qubits.get(coupler.from()).working() && qubits.get(coupler.to()).working()) {
        working.add(coupler);
        near.get(coupler.from()).add(coupler.to());
        near.get(coupler.to()).add(coupler.from());
      }
    }
    this.couplers = List.copyOf(working);
    ionTrap = !working.isEmpty() && working.stream().allMatch(c -> c.kind() == Coupler.Kind.ZZ);
    neighbours = new int[qubits.size()][];
    outgoing = new Coupler[qubits.size()][];
    for (int q = 0; q < neighbours.length; q++) {
      neighbours[q] = new int[near.get(q).size()];
      outgoing[q] = new Coupler[neighbours[q].length];
      int next = 0;
      for (int other : near.get(q)) {
        neighbours[q][next++] = other;
      }
    }
    for (Coupler c : working) {
      outgoing[c.from()][Arrays.binarySearch(neighbours[c.from()], c.to())] = c;
    }
  }

  public String name() {
    return name;
  }

  public int size() {
    return qubits.size();
  }

  public Qubit qubit(int index) {
    return qubits.get(index);
  }

  public List<Qubit> qubits() {
    return qubits;
  }

  public List<Coupler> couplers() {
    return couplers;
  }

  public int workingQubits() {
    return (int) qubits.stream().filter(Qubit::working).count();
  }

  /** Returns the most qubits that working couplers join. */
  public int largestPart() {
    var seen = new BitSet();
    int largest = 0;
    for (int start = 0; start < size(); start = seen.nextClearBit(start)) {
      var part = new ArrayList<>(List.of(start));
      seen.set(start);
      for (int i = 0; i < part.size(); i++) {
        Arrays.stream(neighbours[part.get(i)])
            .filter(next -> !seen.get(next))
            .forEach(
                next -> {
                  seen.set(next);
                  part.add(next);
                });
      }
      largest = Math.max(largest, qubit(start).working() ? part.size() : 0);
    }
    return largest;
  }

  /** Returns whether the two-qubit gate is the ions' {@code rzz}, of any angle. */
  public boolean isIonTrap() {
    return ionTrap;
  }

  public Capabilities capabilities() {
    return capabilities;
  }

  /** Returns the longest wait on the timing grid that fits in a time, in ticks. */
  public double ticksIn(double nanoseconds) {
    return capabilities.alignment()
        * Math.floor(nanoseconds / capabilities.dt() / capabilities.alignment() + 1e-9);
  }

  /** Returns this device with some more qubits out of use. */
  public Device without(BitSet unusable) {
    return new Device(
        name,
        IntStream.range(0, size())
            .mapToObj(q -> unusable.get(q) ? qubit(q).dead() : qubit(q))
            .toList(),
        couplers,
        capabilities);
  }

  public FeedForward feedForward() {
    return capabilities.feedForward();
  }

  /** Returns a fresh, ascending array of the qubits coupled to this one in either direction. */
  public int[] neighbours(int qubit) {
    return neighbours[qubit].clone();
  }

  public boolean areCoupled(int a, int b) {
    return Arrays.binarySearch(neighbours[a], b) >= 0;
  }

  /** Returns the native gate in this direction, if there is one. */
  public @Nullable Coupler coupler(int from, int to) {
    int index = Arrays.binarySearch(neighbours[from], to);
    return index < 0 ? null : outgoing[from][index];
  }

  /** Returns the better direction, by error and then by duration, between two coupled qubits. */
  public Coupler bestCoupler(int a, int b) {
    Coupler forward = coupler(a, b);
    Coupler backward = coupler(b, a);
    if (forward == null || backward == null) {
      Coupler only = forward == null ? backward : forward;
      if (only == null) {
        throw new IllegalArgumentException(name + " has no coupler between " + a + " and " + b);
      }
      return only;
    }
    Calibration one = forward.calibration();
    Calibration other = backward.calibration();
    boolean backwardWins =
        other.error() < one.error()
            || (other.error() == one.error() && other.durationNs() < one.durationNs());
    return backwardWins ? backward : forward;
  }

  /** Returns the calibration of a gate, measurement or reset, or null if it is not native here. */
  public @Nullable Calibration calibration(Operation op) {
    if (op instanceof Pulse pulse) {
      return capabilities.globalGate() == null
          ? null
          : capabilities.globalGate().calibration(pulse);
    }
    if (op.arity() == 2 && op instanceof GateOp gate) {
      Coupler coupler = coupler(gate.qubit(0), gate.qubit(1));
      return coupler != null && isKind(gate, coupler.kind()) ? coupler.calibration() : null;
    }
    if (op.arity() != 1 || !qubit(op.qubit(0)).working()) {
      return null;
    }
    Qubit qubit = qubit(op.qubit(0));
    if (op instanceof GateOp gate) {
      return switch (gate.gate()) {
        case RZ -> Calibration.FREE;
        case SX -> qubit.sx();
        case X -> qubit.x();
        default -> null;
      };
    }
    if (op instanceof Reset && capabilities.reset()) {
      return new Calibration(qubit.readout().error(), qubit.resetNs());
    }
    return op instanceof Measure ? qubit.readout() : null;
  }

  /** Returns whether every operation of a circuit is native here. */
  public boolean runs(Circuit circuit) {
    return circuit.qubitCount() <= size()
        && !Operations.anyLeaf(
            circuit.ops(),
            op -> !(op instanceof Barrier || op instanceof Delay) && calibration(op) == null);
  }

  /** As {@link #calibration}, for an operation that must be native. */
  public Calibration nativeCalibration(Operation op) {
    Calibration calibration = calibration(op);
    if (calibration == null) {
      throw new IllegalArgumentException(name + " has no working " + op);
    }
    return calibration;
  }

  private static boolean isKind(GateOp gate, Coupler.Kind kind) {
    return switch (kind) {
      case CZ -> gate.is(Gate.Z, 1);
      case ECR -> gate.is(Gate.ECR, 0);
      case CX -> gate.is(Gate.X, 1);
      case ZZ -> gate.is(Gate.RZZ, 0);
    };
  }
}
