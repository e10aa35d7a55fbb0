package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Box;
import dev.qfan.circuit.Boxes;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Conditions;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import dev.qfan.circuit.Store;
import dev.qfan.device.Device;
import dev.qfan.error.InputException;
import dev.qfan.format.qasm.QasmReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Reads the text that was written for a circuit, and checks that it says the same on the same
 * qubits. That carries a proof of the circuit, and of its layout, on to the bytes.
 */
public final class ReadBack {
  private static final String NAME = "the written text";
  private static final String METHOD = "the text was read back";

  /** Longer text is read in pieces of this many characters. */
  private static final int PIECE = 1 << 20;

  /** How many branches are tried for one, where their number cannot be told. */
  private static final int MOST_RESPELT = 100;

  private final Prover prover = new Prover();
  private final List<Operation> wanted;
  private final List<Operation> found;
  private int done;
  private int read;

  private ReadBack(List<Operation> wanted, List<Operation> found) {
    this.wanted = significant(wanted);
    this.found = significant(found);
  }

  /** Checks OpenQASM 2 or 3 that has the circuit's operations one by one. */
  public static Verdict ofQasm(Circuit circuit, String text, Device device) {
    return check(
        circuit,
        () ->
            text.length() > PIECE && PiecewiseReader.suits(circuit)
                ? PiecewiseReader.parse(text, NAME, PIECE)
                : QasmReader.parse(text, NAME).circuit(),
        device,
        ReadBack::inStep);
  }

  /** As {@link #ofQasm(Circuit, String, Device)}, for text that has been read. */
  public static Verdict ofQasm(Circuit circuit, Circuit back, Device device) {
    return check(circuit, () -> back, device, ReadBack::inStep);
  }

  /** Checks Braket's verbatim box, in which Z rotations are phases of the pulses. */
  public static Verdict ofBraket(Circuit circuit, String text, Device device) {
    return check(
        circuit,
        () -> QasmReader.parse(text, NAME).circuit(),
        device,
        (proved, back) ->
            readout(proved).equals(readout(back))
                ? asPulses(proved, back)
                : differs("measures other qubits"));
  }

  /** Checks an IonQ job, which has such pulses too, and no measurements. */
  public static Verdict ofIonq(Circuit circuit, String text, Device device) {
    return check(circuit, () -> IonqReader.parse(text), device, ReadBack::asPulses);
  }

  private static Verdict check(
      Circuit circuit,
      Supplier<Circuit> reader,
      Device device,
      BiFunction<Circuit, Circuit, Verdict> comparison) {
    Optional<Operation> foreign = device.firstForeign(circuit.ops());
    if (foreign.isPresent()) {
      return Verdict.different(foreign.get() + " is not an instruction of " + device.name());
    }
    Circuit back;
    try {
      back = reader.get();
    } catch (InputException e) {
      return Verdict.unknown("it could not be read back (" + e.getMessage() + ")");
    }
    if (back.qubitCount() > device.size()) {
      return differs("has more qubits than " + device.name());
    }
    if (Operations.anyLeaf(
        back.ops(),
        op ->
            op instanceof GateOp
                && op.arity() > 1
                && !device.areCoupled(op.qubit(0), op.qubit(1)))) {
      return differs("has a gate where " + device.name() + " has no coupler");
    }
    return comparison.apply(circuit, InputNames.renamed(back, InputNames.byOrder(circuit, back)));
  }

  private static Verdict inStep(Circuit circuit, Circuit back) {
    if (!roles(circuit).equals(roles(back))) {
      return differs("declares other bits");
    }
    if (!circuit.parityChecks().equals(back.parityChecks())) {
      return differs("lists other parity checks");
    }
    Map<Integer, Condition> stored = stored(circuit);
    Map<Integer, Condition> storedBack = stored(back);
    for (int bit :
        Operations.concat(List.copyOf(stored.keySet()), List.copyOf(storedBack.keySet()))) {
      if (!Conditions.areEquivalent(
          stored.getOrDefault(bit, Condition.isSet(bit)),
          storedBack.getOrDefault(bit, Condition.isSet(bit)))) {
        return differs("assigns another value to bit " + bit);
      }
    }
    return new ReadBack(circuit.ops(), back.ops())
        .run(Claim.onAnyState(List.of(), List.of(), width(circuit, back)));
  }

  private Verdict run(Claim anyState) {
    double distance = 0;
    while (done < wanted.size()) {
      Operation op = wanted.get(done);
      double step;
      if (read < found.size() && isCopy(op, found.get(read))) {
        step = 0;
        done++;
        read++;
      } else if (op instanceof GateOp) {
        step = match(anyState, 1, 1);
        step = step < Proof.NONE ? step : match(anyState, gates(wanted, done), gates(found, read));
      } else {
        step = op instanceof Conditional ? matchRespelt(anyState) : Proof.NONE;
      }
      if (step < Proof.NONE) {
        distance += step;
      } else if (read < found.size() && isPlainBarrier(found.get(read))) {
        // A barrier in a branch cannot be conditional in every language.
        read++;
      } else if (op instanceof Conditional && !prover.refutes(claim(anyState, 1, likelyCount()))) {
        return Verdict.unknown("a branch on " + op.arity() + " qubits is written in another way");
      } else {
        return differs(
            "has " + (read < found.size() ? found.get(read) : "nothing") + " in place of " + op);
      }
    }
    return found.stream().skip(read).allMatch(ReadBack::isPlainBarrier)
        ? Verdict.proved(METHOD, distance)
        : differs("goes on with " + found.get(read));
  }

  /**
   * A branch may be written as several, each with a simpler test. They most likely end where they
   * run as many operations, on average, as it does.
   */
  private double matchRespelt(Claim anyState) {
    double distance = match(anyState, 1, likelyCount());
    for (int count = 1; count <= MOST_RESPELT && distance == Proof.NONE; count++) {
      if (read + count > found.size() || found.get(read + count - 1) instanceof GateOp) {
        break;
      }
      distance = match(anyState, 1, count);
    }
    return distance < Proof.NONE ? distance : match(anyState, 1, 0);
  }

  private int likelyCount() {
    double left = meanOperations(wanted.subList(done, done + 1));
    int count = 0;
    for (; left > 1e-9 && read + count < found.size(); count++) {
      left -= meanOperations(found.subList(read + count, read + count + 1));
    }
    return count;
  }

  private static double meanOperations(List<Operation> ops) {
    double sum = 0;
    for (Operation op : ops) {
      if (op instanceof Conditional c) {
        double chance = chance(c.condition());
        sum += chance * meanOperations(c.then()) + (1 - chance) * meanOperations(c.otherwise());
      } else if (!(op instanceof Barrier)) {
        sum++;
      }
    }
    return sum;
  }

  /** Returns how often a condition holds for random bits; for a wide expression, a guess. */
  private static double chance(Condition condition) {
    List<Integer> bits = condition.bits();
    if (bits.size() > 10) {
      return condition.kind() == Condition.Kind.EQUALS ? Math.scalb(1.0, -bits.size()) : 0.5;
    }
    return IntStream.range(0, 1 << bits.size())
        .map(values -> condition.holds(bit -> (values >> bits.indexOf(bit) & 1) != 0) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  /** Moves past some operations on each side if they agree, and returns their distance. */
  private double match(Claim anyState, int ours, int theirs) {
    if (read + theirs > found.size()) {
      return Proof.NONE;
    }
    double distance = prover.distance(claim(anyState, ours, theirs));
    if (distance > Proof.EXACT) {
      return Proof.NONE;
    }
    done += ours;
    read += theirs;
    return distance;
  }

  private Claim claim(Claim anyState, int ours, int theirs) {
    return anyState.part(
        Claim.plain(wanted.subList(done, done + ours)),
        Claim.plain(found.subList(read, read + theirs)),
        anyState.states(),
        Map.of());
  }

  /** A language may lack the name of a measurement's variant, or rename a stretch. */
  private static boolean isCopy(Operation op, Operation other) {
    if (op instanceof Barrier a && other instanceof Barrier b) {
      Box.Edge edge = a.edge();
      Box.Edge otherEdge = b.edge();
      return (edge == null || otherEdge == null)
          ? edge == null
              && otherEdge == null
              && Set.copyOf(a.fenced()).equals(Set.copyOf(b.fenced()))
          : edge.opens() == otherEdge.opens()
              && edge.box().annotations().equals(otherEdge.box().annotations())
              && Set.copyOf(a.boxed()).equals(Set.copyOf(b.boxed()));
    }
    if (op instanceof Delay a && other instanceof Delay b) {
      return a.qubit() == b.qubit()
          && a.duration().terms().size() == b.duration().terms().size()
          && Math.abs(a.length() - b.length()) <= 1e-9 * a.length()
          && (a.inTicks() == b.inTicks() || a.length() == 0);
    }
    return op.equals(other)
        || ((op instanceof Measure || op instanceof Reset)
            && Claim.plain(List.of(op)).equals(List.of(other)));
  }

  /** The circuit undone, then the pulses, then the Z rotations that they leave out, must be Zs. */
  private static Verdict asPulses(Circuit circuit, Circuit back) {
    int width = width(circuit, back);
    List<GateOp> gates = onlyGates(circuit);
    var miter = new Rotations(width, new BitSet(), Rotations.FINE);
    Operations.inverse(gates).forEach(miter::apply);
    onlyGates(back).forEach(miter::apply);
    gates.stream().filter(gate -> gate.is(Gate.RZ, 0)).forEach(miter::apply);
    boolean same = miter.isClifford() && miter.distance() < Verdict.NEGLIGIBLE_DISTANCE / 10;
    for (int q = 0; same && q < width; q++) {
      same =
          miter.observed(q, Pauli.Z).equals(PauliString.single(width, q, Pauli.Z))
              && miter.observed(q, Pauli.X).hasFactorsOf(PauliString.single(width, q, Pauli.X));
    }
    return same
        ? Verdict.proved(METHOD + ", up to a last Z rotation of each qubit", miter.distance())
        : differs("has other pulses");
  }

  private static List<GateOp> onlyGates(Circuit circuit) {
    return circuit.ops().stream().filter(GateOp.class::isInstance).map(GateOp.class::cast).toList();
  }

  /** Returns the measured qubits, in the order of their bits. */
  private static List<Integer> readout(Circuit circuit) {
    var qubitOfBit = new TreeMap<Integer, Integer>();
    for (Operation op : circuit.ops()) {
      if (op instanceof Measure measure) {
        qubitOfBit.put(measure.bit(), measure.qubit());
      }
    }
    return List.copyOf(qubitOfBit.values());
  }

  /** Returns for each bit where a user's register starts, or what kind of qfan's own it is. */
  private static List<Object> roles(Circuit circuit) {
    var roles = new ArrayList<Object>();
    for (Register register : circuit.bitRegisters()) {
      roles.addAll(
          Collections.nCopies(
              register.size(),
              register.isOwn()
                  ? List.of(register.isFlag(), register.isCheck())
                  : register.offset()));
    }
    return roles;
  }

  /**
   * Returns the last value of each bit that is assigned or never set, in terms of the measured
   * ones.
   */
  private static Map<Integer, Condition> stored(Circuit circuit) {
    var values = new HashMap<Integer, Condition>();
    var written = new BitSet();
    circuit.ops().forEach(op -> op.forEachBitWritten(written::set));
    for (int bit = written.nextClearBit(0);
        bit < circuit.bitCount();
        bit = written.nextClearBit(bit + 1)) {
      values.put(bit, Condition.FALSE);
    }
    for (Store store : circuit.stores()) {
      values.put(
          store.bit(),
          Conditions.substitute(
              store.value(), bit -> values.getOrDefault(bit, Condition.isSet(bit))));
    }
    return values;
  }

  /** Spells pulses as their gates, and leaves out what takes no qubit or no time. */
  private static List<Operation> significant(List<Operation> ops) {
    var kept = new ArrayList<Operation>(ops.size());
    for (Operation op : Boxes.withAllMembers(ops)) {
      if (op instanceof Pulse pulse) {
        kept.addAll(pulse.gates());
      } else if (op.arity() > 0
          && !(op instanceof Delay delay && delay.duration().amount().equals(Angle.ZERO))) {
        kept.add(op);
      }
    }
    return kept;
  }

  private static int gates(List<Operation> ops, int from) {
    int end = from;
    while (end < ops.size() && ops.get(end) instanceof GateOp) {
      end++;
    }
    return end - from;
  }

  private static int width(Circuit circuit, Circuit back) {
    return Math.max(circuit.qubitCount(), back.qubitCount());
  }

  private static boolean isPlainBarrier(Operation op) {
    return op instanceof Barrier barrier && barrier.edge() == null;
  }

  private static Verdict differs(String how) {
    return Verdict.different(NAME + " " + how);
  }
}
