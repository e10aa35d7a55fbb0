package dev.qfan.device;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A processor as an instruction set: what works on each qubit and pair, with its error and its
 * duration, and what the control system can do. Immutable; times are in nanoseconds.
 */
public final class Device {
  private final String name;
  private final List<Qubit> qubits;
  private final List<Coupler> listed;
  private final Capabilities capabilities;
  private final @Nullable String calibrationDate;
  private final CouplingMap map;
  private final List<Coupler> couplers;
  private final boolean ionTrap;
  private final boolean hasRotations;

  /**
   * What the control system can do.
   *
   * @param gates the one-qubit gates, of which {@code rz} is virtual
   * @param fractional whether an {@code rx} or an {@code rzz} that is calibrated beside the usual
   *     gates is in use
   */
  public record Capabilities(
      FeedForward feedForward,
      boolean reset,
      Clock clock,
      @Nullable GlobalGate globalGate,
      Set<Gate> gates,
      boolean fractional) {
    public static final Set<Gate> USUAL_GATES = Set.of(Gate.RZ, Gate.SX, Gate.X);

    public Capabilities {
      gates = Collections.unmodifiableSet(EnumSet.copyOf(gates));
    }

    /** Describes a control system with {@code rz}, {@code sx} and {@code x}. */
    public Capabilities(
        FeedForward feedForward,
        boolean reset,
        double dt,
        int alignment,
        @Nullable GlobalGate globalGate) {
      this(feedForward, reset, Clock.of(dt, alignment), globalGate, USUAL_GATES, false);
    }

    public double dt() {
      return clock.dt();
    }

    public int alignment() {
      return clock.alignment();
    }
  }

  /** Creates a device whose calibration has no date. */
  public Device(
      String name, List<Qubit> qubits, List<Coupler> couplers, Capabilities capabilities) {
    this(name, qubits, couplers, capabilities, null);
  }

  /** Creates a device. Couplers with an error of 1, or on a dead qubit, are not used. */
  public Device(
      String name,
      List<Qubit> qubits,
      List<Coupler> couplers,
      Capabilities capabilities,
      @Nullable String calibrationDate) {
    this.name = name;
    this.qubits = List.copyOf(qubits);
    this.capabilities = capabilities;
    this.calibrationDate = calibrationDate;
    listed = List.copyOf(couplers);
    List<Coupler> working =
        couplers.stream()
            .filter(c -> c.calibration().error() < 1)
            .filter(c -> qubits.get(c.from()).working() && qubits.get(c.to()).working())
            .toList();
    ionTrap = !working.isEmpty() && working.stream().allMatch(c -> c.kind().isRotation());
    List<Coupler> inUse =
        ionTrap || capabilities.fractional()
            ? working
            : working.stream().filter(c -> c.kind() != Coupler.Kind.RZZ).toList();
    var coupling = new CouplingMap(qubits.size(), inUse);
    map = coupling;
    this.couplers = inUse.stream().filter(c -> c.equals(coupling.main(c.from(), c.to()))).toList();
    hasRotations =
        2 * inUse.stream().filter(c -> c.kind().isRotation()).count() > this.couplers.size();
  }

  public String name() {
    return name;
  }

  /** Returns when the device was calibrated, as its file says it. */
  public Optional<String> calibrationDate() {
    return Optional.ofNullable(calibrationDate);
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

  /** Returns the {@link #coupler} of each pair and direction. */
  public List<Coupler> couplers() {
    return couplers;
  }

  /**
   * Returns the pairs, lower qubit first, that the calibration lists but on which no gate works.
   */
  public List<List<Integer>> deadCouplers() {
    return listed.stream()
        .filter(c -> !areCoupled(c.from(), c.to()))
        .map(c -> List.of(Math.min(c.from(), c.to()), Math.max(c.from(), c.to())))
        .distinct()
        .toList();
  }

  /** Returns every two-qubit gate that the calibration lists, whether it is in use or not. */
  public List<Coupler> twoQubitGates() {
    return listed;
  }

  public int workingQubits() {
    return (int) qubits.stream().filter(Qubit::working).count();
  }

  /** Returns the most qubits that working couplers join. */
  public int largestPart() {
    var seen = new BitSet();
    int largest = 0;
    for (int start = 0; start < size(); start = seen.nextClearBit(start)) {
      var one = new BitSet();
      one.set(start);
      List<Integer> part = outwardsFrom(one);
      part.forEach(seen::set);
      largest = Math.max(largest, qubit(start).working() ? part.size() : 0);
    }
    return largest;
  }

  /** Returns some qubits, and then all that couplers join to them, the nearest first. */
  public List<Integer> outwardsFrom(BitSet start) {
    return map.outwardsFrom(start);
  }

  /** Returns whether every two-qubit gate is a rotation, as between trapped ions. */
  public boolean isIonTrap() {
    return ionTrap;
  }

  /** Returns whether every two working qubits are coupled, and there are more than two. */
  public boolean isAllToAll() {
    int working = workingQubits();
    return working > 2
        && IntStream.range(0, size())
            .allMatch(q -> !qubit(q).working() || map.degree(q) == working - 1);
  }

  /** Returns whether some pair has a choice between a fixed gate and a rotation. */
  public boolean mixesGates() {
    return !ionTrap && couplers.stream().anyMatch(c -> rotation(c.from(), c.to()) != null);
  }

  /** Returns whether most couplers have a {@link #rotation}. */
  public boolean hasRotations() {
    return hasRotations;
  }

  public Capabilities capabilities() {
    return capabilities;
  }

  public FeedForward feedForward() {
    return capabilities.feedForward();
  }

  public Clock clock() {
    return capabilities.clock();
  }

  /** Returns the longest wait on the timing grid that fits in a time, in ticks. */
  public double ticksIn(double nanoseconds) {
    return clock().ticksIn(nanoseconds);
  }

  /** Returns this device with some more qubits out of use. */
  public Device without(BitSet unusable) {
    List<Qubit> left =
        IntStream.range(0, size())
            .mapToObj(q -> unusable.get(q) ? qubit(q).dead() : qubit(q))
            .toList();
    return new Device(name, left, listed, capabilities, calibrationDate);
  }

  /** Returns this device with the {@code rzz} and {@code rx} of its calibration in use. */
  public Device withFractionalGates() {
    return capabilities.fractional() ? this : with(feedForward(), true);
  }

  /** Returns this device without feed-forward, for an output that can hold no {@code if}. */
  public Device withoutFeedForward() {
    return feedForward().supported() ? with(FeedForward.NONE, capabilities.fractional()) : this;
  }

  private Device with(FeedForward feedForward, boolean fractional) {
    Capabilities old = capabilities;
    var changed =
        new Capabilities(
            feedForward, old.reset(), old.clock(), old.globalGate(), old.gates(), fractional);
    return new Device(name, qubits, listed, changed, calibrationDate);
  }

  /** Returns this device with the angles of its {@code rzz} kept in (0, pi/2]. */
  public Device withPositiveAngles() {
    List<Coupler> narrowed =
        listed.stream()
            .map(
                c ->
                    c.kind() == Coupler.Kind.ZZ
                        ? new Coupler(
                            c.from(), c.to(), Coupler.Kind.RZZ, c.calibration(), c.zzKhz())
                        : c)
            .toList();
    return ionTrap ? new Device(name, qubits, narrowed, capabilities, calibrationDate) : this;
  }

  /** Returns a fresh, ascending array of the qubits coupled to this one in either direction. */
  public int[] neighbours(int qubit) {
    return map.neighbours(qubit);
  }

  public boolean areCoupled(int a, int b) {
    return map.areCoupled(a, b);
  }

  /** Returns the fixed gate in this direction or, on a pair without one, the rotation. */
  public @Nullable Coupler coupler(int from, int to) {
    return map.main(from, to);
  }

  /** Returns the better direction, by error and then by duration, between two coupled qubits. */
  public Coupler bestCoupler(int a, int b) {
    Coupler best = CouplingMap.better(coupler(a, b), coupler(b, a));
    if (best == null) {
      throw new IllegalArgumentException(name + " has no coupler between " + a + " and " + b);
    }
    return best;
  }

  /** Returns a pair's gate that takes an angle, in its better direction, if it has one in use. */
  public @Nullable Coupler rotation(int a, int b) {
    return CouplingMap.better(map.rotation(a, b), map.rotation(b, a));
  }

  /** Returns the static ZZ between two qubits, or NaN if the calibration does not give it. */
  public double zzKhz(int a, int b) {
    return areCoupled(a, b) ? bestCoupler(a, b).zzKhz() : Double.NaN;
  }

  /** Returns the calibration of a one-qubit gate at any angle, or null if it is not native here. */
  public @Nullable Calibration calibration(Gate gate, int index) {
    Qubit qubit = qubit(index);
    boolean usual = capabilities.gates().contains(gate);
    Calibration figures =
        switch (gate) {
          case RZ -> usual ? Calibration.FREE : null;
          case SX -> usual ? qubit.sx() : null;
          case X -> usual ? qubit.x() : null;
          default ->
              usual
                  ? qubit.instructions().getOrDefault(gate.symbol(), qubit.sx())
                  : gate == Gate.RX && capabilities.fractional()
                      ? qubit.instructions().get("rx")
                      : null;
        };
    return qubit.working() && figures != null && figures.error() < 1 ? figures : null;
  }

  /** Returns the calibration of a gate, measurement or reset, or null if it is not native here. */
  public @Nullable Calibration calibration(Operation op) {
    if (op instanceof Pulse pulse) {
      GlobalGate global = capabilities.globalGate();
      return global == null ? null : global.calibration(pulse);
    }
    if (op instanceof Opaque) {
      return op.arity() != 2 || areCoupled(op.qubit(0), op.qubit(1)) ? Calibration.FREE : null;
    }
    if (op.arity() == 2 && op instanceof GateOp gate) {
      int from = gate.qubit(0);
      int to = gate.qubit(1);
      Coupler coupler = gate.gate().angles() > 0 ? map.rotation(from, to) : map.fixed(from, to);
      return coupler != null && coupler.kind().runs(gate) ? coupler.calibration() : null;
    }
    if (op.arity() != 1 || !qubit(op.qubit(0)).working()) {
      return null;
    }
    Qubit qubit = qubit(op.qubit(0));
    if (op instanceof GateOp gate) {
      return calibration(gate.gate(), op.qubit(0));
    }
    if (op instanceof Reset reset) {
      return reset.isVariant()
          ? variant(qubit, reset.name())
          : capabilities.reset() ? new Calibration(qubit.readout().error(), qubit.resetNs()) : null;
    }
    if (op instanceof Measure measure) {
      return measure.isVariant() ? variant(qubit, measure.name()) : qubit.readout();
    }
    return null;
  }

  private static @Nullable Calibration variant(Qubit qubit, String name) {
    return qubit.runs(name) ? qubit.instructions().get(name) : null;
  }

  /** As {@link #calibration}, for an operation that must be native. */
  public Calibration nativeCalibration(Operation op) {
    Calibration calibration = calibration(op);
    if (calibration == null) {
      throw new IllegalArgumentException(name + " has no working " + op);
    }
    return calibration;
  }

  /** Returns whether every operation of a circuit is native here. */
  public boolean runs(Circuit circuit) {
    return circuit.qubitCount() <= size() && firstForeign(circuit.ops()).isEmpty();
  }

  /**
   * Returns the first operation that is not an instruction of this device, on working qubits or a
   * working coupler in its direction, with an angle in its range.
   */
  public Optional<Operation> firstForeign(List<Operation> ops) {
    for (Operation op : ops) {
      Optional<Operation> foreign =
          op instanceof Conditional conditional
              ? firstForeign(conditional.bothBranches())
              : isNative(op) ? Optional.empty() : Optional.of(op);
      if (foreign.isPresent()) {
        return foreign;
      }
    }
    return Optional.empty();
  }

  private boolean isNative(Operation op) {
    return Arrays.stream(op.qubits()).allMatch(q -> q < size())
        && (op instanceof Barrier || op instanceof Delay || calibration(op) != null);
  }
}
