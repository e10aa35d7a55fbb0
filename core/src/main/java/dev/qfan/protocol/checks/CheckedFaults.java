package dev.qfan.protocol.checks;

import static dev.qfan.protocol.checks.Wires.NONE;
import static dev.qfan.protocol.checks.Wires.X;
import static dev.qfan.protocol.checks.Wires.Z;

import dev.qfan.device.Calibration;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.protocol.flags.Sensitivities;
import dev.qfan.protocol.flags.Terminals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The expected faults of a circuit with some checks, as {@code FaultTally} would count them once
 * the checks were inserted and lowered, but in microseconds. It counts the checks' own gates,
 * pulses and readings, and schedules the circuit again for the waits that they cause.
 *
 * <p>A place is a wire, an ancilla, or the rest of a wire after a check's gate. The tables have an
 * entry for each of the four Paulis at each place.
 */
final class CheckedFaults {
  /** Each has a bit of the syndrome. The others hash the detectors that the circuit had already. */
  static final int MOST_ANCILLAS = 48;

  /** About how many qubits wait for one that is late. */
  private static final double DELAYED_QUBITS = 4;

  private final Wires wires;
  private final Device device;
  private final List<Integer> ancillas;
  private final BitSet inputs;

  /** The bits that are assigned anew at the end, and so cannot be compared with their qubits. */
  private final BitSet stored = new BitSet();

  private final FaultSums sums;
  private final SecondReadings secondReadings;
  private final int afterGate;
  private final int[] lastAxis;
  private final double[] pulseFaults;
  private final double[] misreads;

  /** The ancilla that has a gate on each wire, or {@code NONE}, and the gate's Pauli. */
  private final int[] guest;

  private final int[] guestPauli;

  /** Times are counted back from the end of the circuit. */
  private final double[] neededAt;

  private final double[] waits;

  /** The ancillas whose last gate the count has passed. */
  private final BitSet started = new BitSet();

  CheckedFaults(Wires wires, Terminals terminals, List<Integer> ancillas, boolean mayReadTwice) {
    this.wires = wires;
    this.device = wires.device;
    this.ancillas = ancillas;
    this.inputs = terminals.waitingInputs();
    secondReadings = new SecondReadings(mayReadTwice);
    wires.circuit.stores().forEach(store -> stored.set(store.bit()));
    afterGate = wires.size() + ancillas.size();
    sums = new FaultSums(afterGate + 1);
    guest = new int[wires.size()];
    Arrays.fill(guest, NONE);
    guestPauli = new int[wires.size()];
    lastAxis = new int[wires.size()];
    Arrays.setAll(lastAxis, wire -> wires.get(wire).lastAxis());
    pulseFaults = device.qubits().stream().mapToDouble(q -> q.sx().gateFaults(1)).toArray();
    misreads = device.qubits().stream().mapToDouble(q -> q.readout().flipFaults()).toArray();
    neededAt = new double[device.size()];
    waits = new double[wires.size()];
    Sensitivities effects = terminals.watch(wires.circuit, wires.circuit.ops(), device.size());
    wires.sweep(
        effects,
        (wire, x, z) -> {
          long[] unsure = effects.unreliable();
          sums.describe(wire, x[0], z[0], hash(x, unsure), hash(z, unsure));
        });
  }

  /** Returns the harmful faults in a shot that is kept, as of the last {@link #count}. */
  double unseen() {
    return sums.unseen();
  }

  /** Returns minus the logarithm of the share of shots kept, but for the second readings. */
  double discarded() {
    return sums.discarded();
  }

  /** Returns the second readings that the figures of the last {@link #count} assume. */
  SecondReadings secondReadings() {
    return secondReadings;
  }

  /**
   * Returns the harmful faults that a further check would catch, in the window last counted for.
   */
  double caughtBy(long check) {
    return sums.caughtBy(check);
  }

  int missedFaults() {
    return sums.missedFaults();
  }

  /** Returns about how many faults, seen or not, a further gate would bring. */
  double price(int ancilla, int wire, int pauli) {
    Wires.Wire on = wires.get(wire);
    Qubit qubit = device.qubit(on.qubit);
    Calibration gate = device.bestCoupler(ancilla, on.qubit).calibration();
    int pulses = (pauli == Z ? 0 : 1) + (pauli == lastAxis[wire] ? 0 : 1);
    double delay = gate.durationNs() + pulses * qubit.sx().durationNs() - on.pulseNs - waits[wire];
    return gate.gateFaults(2)
        + pulses * pulseFaults[on.qubit]
        - on.pulseFaults
        + DELAYED_QUBITS * Math.max(0, delay) * qubit.idleRate();
  }

  /** Returns a basis of the checks in a window that can join those that are there. */
  long[] compatible(Window window) {
    long taken = 0;
    for (int i = 0; i < window.wires().length; i++) {
      taken |= guest[window.wires()[i]] == NONE ? 0 : 3L << (2 * i);
    }
    long mask = taken;
    // If one check saw another's gates an odd number of times, their ancillas would end entangled.
    return Window.kernel(
        Window.kernel(window.basis(), check -> check & mask), check -> raisedBy(window, check));
  }

  /** Adds the check of an ancilla that has none, or takes it away again. */
  void toggle(int index, Window window, long check) {
    for (long rest = Window.gates(check); rest != 0; rest &= rest - 1) {
      int shift = Long.numberOfTrailingZeros(rest);
      int wire = window.wires()[shift / 2];
      guest[wire] = guest[wire] == NONE ? index : NONE;
      guestPauli[wire] = Window.pauli(check, shift);
    }
    if (check != 0) {
      sums.toggle(index, window.seen(), check);
    }
  }

  /** Counts the faults. Given a window, it also notes which unseen ones its checks would catch. */
  void count(@Nullable Window window) {
    sums.clear(window == null ? null : window.seen());
    Arrays.fill(neededAt, 0);
    started.clear();
    secondReadings.clear();
    double duration = 0;
    for (int v = wires.vertices.size() - 1; v >= 0; v--) {
      duration = Math.max(duration, countVertex(wires.vertices.get(v)));
    }
    for (Wires.Vertex vertex : wires.vertices) {
      if (vertex.kind() == Wires.Kind.START && inputs.get(wires.get(vertex.first()).qubit)) {
        int qubit = wires.get(vertex.first()).qubit;
        countWait(vertex.first(), qubit, Z, duration - neededAt[qubit], 0);
      }
    }
    sums.finish();
  }

  /** Counts an operation and the wires that leave it, and returns when it starts. */
  private double countVertex(Wires.Vertex vertex) {
    int first = vertex.first();
    int last = first + vertex.count() - 1;
    double end = vertex.leadNs();
    for (int wire = last; wire >= first; wire--) {
      Wires.Wire on = wires.get(wire);
      neededAt[on.qubit] = guest[wire] == NONE ? neededAt[on.qubit] + on.pulseNs : countGuest(wire);
      end = Math.max(end, neededAt[on.qubit]);
    }
    double start = end + vertex.durationNs();
    for (int wire = last; wire >= first; wire--) {
      Wires.Wire on = wires.get(wire);
      waits[wire] = (vertex.kind() == Wires.Kind.PAUSE ? start : end) - neededAt[on.qubit];
      double pulses =
          guest[wire] == NONE ? on.pulseFaults : guestPauli[wire] == Z ? 0 : pulseFaults[on.qubit];
      countWait(wire, on.qubit, Z, waits[wire], pulses);
      neededAt[on.qubit] = start;
    }
    switch (vertex.kind()) {
      case GATE -> {
        if (last == first) {
          countWait(first, wires.get(first).qubit, Z, 0, vertex.faults());
        }
        // The pairs of a global pulse are taken to be a chain.
        for (int wire = first; wire < last; wire++) {
          sums.addOnPair(wire, wire + 1, vertex.faults() / (last - first) / 15);
        }
      }
      case MEASUREMENT -> sums.add(last + 1, X, vertex.faults());
      case FINAL_MEASUREMENT -> countFinalReading(last + 1, vertex.faults());
      case RESET -> sums.add(first, X, vertex.faults());
      case START, PAUSE -> {}
    }
    return start;
  }

  /**
   * Counts a check's gate and the rest of its wire, and returns when the qubit is needed for it.
   */
  private double countGuest(int wire) {
    int index = guest[wire];
    int pauli = guestPauli[wire];
    int qubit = wires.get(wire).qubit;
    int ancilla = ancillas.get(index);
    int place = wires.size() + index;
    if (!started.get(index)) {
      started.set(index);
      sums.startAncilla(place, index);
      sums.add(place, Z, misreads[ancilla] + pulseFaults[ancilla] * 4 / 3);
      neededAt[ancilla] = device.qubit(ancilla).sx().durationNs();
    }
    double pulseNs = device.qubit(qubit).sx().durationNs();
    boolean turnsAfter = pauli != lastAxis[wire];
    double needed = neededAt[qubit] + (turnsAfter ? pulseNs : 0);
    double end = Math.max(needed, neededAt[ancilla]);
    Calibration gate = device.bestCoupler(ancilla, qubit).calibration();

    sums.copyAfterGate(wire, afterGate, index, pauli);
    countWait(afterGate, qubit, pauli, end - needed, turnsAfter ? pulseFaults[qubit] : 0);
    countWait(place, ancilla, Z, end - neededAt[ancilla], 0);
    sums.addOnPair(afterGate, place, gate.gateFaults(2) / 15);
    sums.spreadFlip(place, afterGate, pauli);
    neededAt[ancilla] = end + gate.durationNs();
    return neededAt[ancilla] + (pauli == Z ? 0 : pulseNs);
  }

  /** Counts pulses, and a wait in a frame in which {@code axis} is the physical Z. */
  private void countWait(int place, int qubit, int axis, double nanoseconds, double pulseFaults) {
    if (nanoseconds > 0 || pulseFaults > 0) {
      Qubit own = device.qubit(qubit);
      double flips = nanoseconds / (4 * own.t1());
      double phases = nanoseconds / (2 * own.t2()) - flips;
      for (int pauli = 1; pauli < 4; pauli++) {
        sums.add(place, pauli, pulseFaults / 3 + (pauli == axis ? phases : flips));
      }
    }
  }

  private void countFinalReading(int wire, double misread) {
    Wires.Wire reading = wires.get(wire);
    double caught =
        sums.isMissed(wire, X) && !stored.get(reading.bit)
            ? secondReadings.add(reading.bit, device.qubit(reading.qubit))
            : 0;
    sums.add(wire, X, misread - caught);
  }

  private long raisedBy(Window window, long check) {
    long raised = 0;
    for (long rest = Window.gates(check); rest != 0; rest &= rest - 1) {
      int shift = Long.numberOfTrailingZeros(rest);
      raised ^= sums.syndrome(window.wires()[shift / 2], Window.pauli(check, shift));
    }
    return raised & ((1L << MOST_ANCILLAS) - 1);
  }

  /** Folds the reliable detectors of a row, linearly, into the bits that no ancilla has. */
  private static long hash(long[] row, long[] unreliable) {
    long hash = 0;
    for (int w = 1; w < row.length; w++) {
      for (long rest = row[w] & ~unreliable[w]; rest != 0; rest &= rest - 1) {
        long detector = (long) w * Long.SIZE + Long.numberOfTrailingZeros(rest);
        hash ^= new SplittableRandom(detector).nextLong() << MOST_ANCILLAS;
      }
    }
    return hash;
  }
}
