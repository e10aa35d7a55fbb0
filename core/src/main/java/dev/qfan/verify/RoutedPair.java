package dev.qfan.verify;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.simulate.StateVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Two circuits of gates and final measurements, of which the second may be the first after routing
 * by any compiler. A {@link Miter} compares them, and shows where the qubits end.
 */
final class RoutedPair {
  /** The most qubits on which what is left of a miter is multiplied out. */
  private static final int MOST_LEFT = 8;

  /** That the circuits agree, to within a distance, if the qubits start and end there. */
  record Match(Layout start, Layout end, double distance) {}

  /** One circuit's gates, and the qubit that is then read into each bit. */
  record Side(List<Operation> gates, Map<Integer, Integer> readout, int width) {
    static @Nullable Side of(Circuit circuit) {
      var gates = new ArrayList<Operation>();
      Map<Integer, Integer> readout =
          Comparison.splitReadout(Claim.plain(circuit.ops()), circuit.bitCount(), gates);
      return gates.stream().allMatch(GateOp.class::isInstance)
          ? new Side(gates, readout, circuit.qubitCount())
          : null;
    }
  }

  private final Side first;
  private final Side second;

  private RoutedPair(Side first, Side second) {
    this.first = first;
    this.second = second;
  }

  /** Returns null if either circuit measures early, resets or branches, or they read other bits. */
  static @Nullable RoutedPair of(Circuit a, Circuit b) {
    Side first = Side.of(a);
    Side second = Side.of(b);
    return first == null
            || second == null
            || !first.readout.keySet().equals(second.readout.keySet())
        ? null
        : new RoutedPair(first, second);
  }

  /** Returns the closest match from a given start, or null if the gates do not cancel. */
  @Nullable Match match(Layout start) {
    Miter miter = miter(start);
    if (miter == null) {
      return null;
    }
    var measured = new BitSet();
    for (var read : first.readout.entrySet()) {
      int place = Objects.requireNonNull(second.readout.get(read.getKey()));
      if (miter.wireAt(place) != start.place(read.getValue())) {
        return null;
      }
      measured.set(place);
    }
    double distance = miter.remainder(measured);
    return distance < 0.1 ? new Match(start, start.then(miter.permutation()), distance) : null;
  }

  /** Returns a match from whatever start makes the gates cancel, or null if none is found. */
  @Nullable Match search() {
    return LayoutSearch.find(first, second, this::match);
  }

  /**
   * Returns where the qubits end, if the circuits differ only in their Clifford frames and by a
   * permutation. The result is a guess, which a proof must confirm.
   */
  @Nullable Layout endByTableau(Layout start) {
    var circuit = new Rotations(places(start), new BitSet(), Rotations.COARSE);
    for (int i = first.gates.size() - 1; i >= 0; i--) {
      circuit.apply(((GateOp) first.gates.get(i)).inverse().mapQubits(start::place));
    }
    second.gates.forEach(gate -> circuit.apply((GateOp) gate));
    int[] placeOf = new int[places(start)];
    for (int place = 0; place < placeOf.length; place++) {
      PauliString origin = circuit.observed(place, Pauli.Z);
      if (origin.weight() != 1) {
        return null;
      }
      placeOf[origin.nextQubit(0)] = place;
    }
    return Arrays.stream(placeOf).distinct().count() == placeOf.length
        ? start.then(Layout.of(placeOf))
        : null;
  }

  /**
   * Returns the process infidelity of two unitary circuits that differ in one spot, or 0 if it is
   * not found. Past that spot nothing cancels, so the miter's halves change places, which keeps its
   * trace, and cancel from the other end.
   */
  double infidelity(Layout start, Layout end) {
    Miter miter = first.readout.isEmpty() ? miter(start) : null;
    if (miter == null || places(end) > miter.places()) {
      return 0;
    }
    var data = new BitSet();
    Arrays.stream(start.places()).filter(place -> place >= 0).forEach(data::set);
    Layout reached = miter.permutation();
    var turned = new Miter(miter.places());
    List<MiterGate> gates = miter.gates();
    gates.stream().filter(miter::cameSecond).forEach(gate -> turned.run(gate, gate.low, gate.high));
    int[] wanted = Layout.identity(miter.places()).places();
    for (int q = 0; q < start.size(); q++) {
      if (start.place(q) != Layout.NOWHERE) {
        int wire = miter.wireAt(end.place(q));
        if (!data.get(wire)) {
          return 0;
        }
        turned.run(miter.lastRotation(reached.place(wire)), wire);
        wanted[wire] = start.place(q);
      }
    }
    turned.run(swaps(wanted));
    for (MiterGate gate : gates) {
      if (!data.get(gate.low) || !data.get(gate.high)) {
        return 0;
      } else if (!miter.cameSecond(gate)) {
        turned.run(gate, gate.low, gate.high);
      }
    }
    return Math.pow(Math.max(0, Math.sqrt(infidelity(turned)) - miter.spent() - turned.spent()), 2);
  }

  private static double infidelity(Miter miter) {
    var support = new TreeSet<Integer>();
    double weak = 0;
    var gates = new ArrayList<MiterGate>();
    for (MiterGate gate : miter.gates()) {
      if (gate.angle != null) {
        return 0;
      } else if (gate.isWeak()) {
        weak += gate.strength;
      } else {
        gates.add(gate);
        support.addAll(List.of(gate.low, gate.high));
      }
    }
    double fidelity = 1;
    for (int place = 0; place < miter.places(); place++) {
      if (miter.wireAt(place) != place) {
        support.add(place);
      } else if (!support.contains(place)) {
        fidelity *= 1 - miter.lastRotation(place).offAxis(Pauli.I);
      }
    }
    if (support.size() > MOST_LEFT) {
      return 0;
    }
    IntUnaryOperator bit = wire -> support.headSet(wire).size();
    StateVector identity = StateVector.of(Matrix.identity(1 << support.size()).parts());
    StateVector columns = identity.copy();
    gates.forEach(g -> columns.apply(g.matrix, bit.applyAsInt(g.low), bit.applyAsInt(g.high)));
    swaps(miter.permutation().places())
        .forEach(swap -> columns.apply((GateOp) swap.mapQubits(bit)));
    support.forEach(
        place -> columns.apply(miter.lastRotation(place).matrix(), bit.applyAsInt(place)));
    double[] trace = identity.overlap(columns);
    fidelity *= (trace[0] * trace[0] + trace[1] * trace[1]) / identity.size();
    return Math.pow(Math.max(0, Math.sqrt(Math.max(0, 1 - fidelity)) - weak), 2);
  }

  /** Returns SWAPs that take what is on each of the first wires to its given place. */
  static List<Operation> swaps(int[] places) {
    int width = Math.max(places.length, Arrays.stream(places).max().orElse(0) + 1);
    int[] held = Layout.identity(width).places();
    int[] placeOf = held.clone();
    var swaps = new ArrayList<Operation>();
    for (int wire = 0; wire < places.length; wire++) {
      int from = placeOf[wire];
      int to = places[wire];
      if (from != to) {
        swaps.add(Gate.SWAP.on(from, to));
        held[from] = held[to];
        placeOf[held[from]] = from;
        held[to] = wire;
        placeOf[wire] = to;
      }
    }
    return swaps;
  }

  private @Nullable Miter miter(Layout start) {
    var miter = new Miter(places(start));
    return miter.undo(first.gates.stream().map(gate -> gate.mapQubits(start::place)).toList())
            && miter.run(second.gates)
        ? miter
        : null;
  }

  private int places(Layout start) {
    return Math.max(second.width, Arrays.stream(start.places()).max().orElse(0) + 1);
  }
}
