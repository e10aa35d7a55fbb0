package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a routed circuit's qubits start. It takes the routed circuit without its SWAPs, gives
 * its wires to the other circuit's qubits one by one, and goes back when gates fail to cancel. Each
 * next wire is one that the wires so far are waiting for, so a wrong choice shows soon.
 */
final class LayoutSearch {
  private static final int MOST_WIRES = 1000;

  /** The gates and choices that may be tried beyond one pass, for each first choice, and in all. */
  private static final int MOST_WORK = 4000;

  private static final int MOST_WORK_IN_ALL = 150_000;

  private static final int MOST_CANDIDATES = 8;

  /** How many gates may fail to cancel, in each round. Some only cancel later. */
  private static final int[] STRAYS = {0, 2, 8};

  /** The sine of half the angle by which a wire's last rotation may be off. */
  private static final double NEAR = 0.01;

  private final RoutedPair.Side first;
  private final Miter routed;
  private final Miter undone;
  private final WireSignatures routedSignatures;
  private final WireSignatures firstSignatures;
  private final Layout routedEnd;

  /** The routed circuit's wires that do anything, and for each the bits that it is read into. */
  private final int[] wires;

  private final Map<Integer, Set<Integer>> bitsOfPlace;
  private final Map<Integer, Set<Integer>> bitsOfQubit;
  private final BitSet needed;
  private final Function<Layout, RoutedPair.@Nullable Match> proof;
  private int strays;
  private long work;
  private int candidates = MOST_CANDIDATES;

  private LayoutSearch(
      RoutedPair.Side first,
      RoutedPair.Side second,
      Miter routed,
      Miter undone,
      Function<Layout, RoutedPair.@Nullable Match> proof) {
    this.first = first;
    this.routed = routed;
    this.proof = proof;
    this.undone = undone;
    routedSignatures = new WireSignatures(second);
    firstSignatures = new WireSignatures(first);
    routedEnd = routed.permutation();
    bitsOfPlace = byQubit(second.readout());
    bitsOfQubit = byQubit(first.readout());
    needed = Operations.activeQubits(first.gates());
    bitsOfQubit.keySet().forEach(needed::set);
    wires =
        IntStream.range(0, routed.places())
            .filter(
                wire ->
                    !routed.gatesOn(wire).isEmpty()
                        || bitsOfPlace.containsKey(routedEnd.place(wire))
                        || routed.lastRotation(routedEnd.place(wire)).offAxis(Pauli.I) > 1e-12)
            .toArray();
  }

  /** Returns the first match that a proof gives for a start that looks right, or null. */
  static RoutedPair.@Nullable Match find(
      RoutedPair.Side first,
      RoutedPair.Side second,
      Function<Layout, RoutedPair.@Nullable Match> proof) {
    var undone = new Miter(first.width());
    if (!undone.undo(first.gates())) {
      return null;
    }
    // Merging across commuting gates undoes a compiler's cancellations, but may garble its SWAPs.
    for (boolean reorders : new boolean[] {true, false}) {
      var routed = new Miter(second.width(), reorders);
      RoutedPair.Match match =
          routed.run(second.gates())
              ? new LayoutSearch(first, second, routed, undone, proof).run()
              : null;
      if (match != null) {
        return match;
      }
    }
    return null;
  }

  /** A wrong first choice can stay plausible for long, so each gets only a share of the work. */
  private RoutedPair.@Nullable Match run() {
    if (wires.length == 0 || wires.length > MOST_WIRES) {
      return null;
    }
    var empty = new Partial(undone);
    int wire = empty.nextWire();
    long share = MOST_WORK + 3L * routed.gates().size();
    long left = MOST_WORK_IN_ALL + 4 * share;
    for (int qubit : empty.freeQubits(wire)) {
      for (int i = 0; i < STRAYS.length && left > 0; i++) {
        strays = STRAYS[i];
        work = share;
        var next = new Partial(empty);
        RoutedPair.Match match = next.assign(wire, qubit) ? extend(next) : null;
        if (match != null) {
          return match;
        }
        left -= share - work;
      }
    }
    return null;
  }

  private RoutedPair.@Nullable Match extend(Partial partial) {
    int wire = partial.nextWire();
    if (wire < 0) {
      Layout start = partial.start();
      return start == null || candidates-- <= 0 ? null : proof.apply(start);
    }
    var later = new ArrayList<Partial>();
    for (int qubit : partial.freeQubits(wire)) {
      if (work-- <= 0 || candidates <= 0) {
        return null;
      }
      var next = new Partial(partial);
      if (!next.assign(wire, qubit)) {
        continue;
      }
      if (next.misses() > partial.misses()) {
        later.add(next);
        continue;
      }
      RoutedPair.Match match = extend(next);
      if (match != null) {
        return match;
      }
    }
    later.sort(Comparator.comparingInt(Partial::misses));
    return later.stream().map(this::extend).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static Map<Integer, Set<Integer>> byQubit(Map<Integer, Integer> readout) {
    var bits = new HashMap<Integer, Set<Integer>>();
    readout.forEach((bit, qubit) -> bits.computeIfAbsent(qubit, q -> new HashSet<>()).add(bit));
    return bits;
  }

  /** Some wires with their qubits, and the miter after all the gates that those allow. */
  private final class Partial {
    private final Miter miter;
    private final int[] qubitOf;

    /** For each wire, how many of its gates have run. */
    private final int[] done;

    private final BitSet taken;
    private int wrongEnds;

    /** The qubit that the last result of {@link #nextWire} probably is, or -1. */
    private int likely = -1;

    Partial(Miter undone) {
      miter = undone;
      qubitOf = new int[routed.places()];
      Arrays.fill(qubitOf, Layout.NOWHERE);
      done = new int[routed.places()];
      taken = new BitSet();
    }

    Partial(Partial other) {
      miter = new Miter(other.miter);
      qubitOf = other.qubitOf.clone();
      done = other.done.clone();
      taken = (BitSet) other.taken.clone();
      wrongEnds = other.wrongEnds;
    }

    int misses() {
      return miter.strays() + wrongEnds;
    }

    /** Returns the wire that the others have waited for longest, else the earliest, else -1. */
    int nextWire() {
      int best = -1;
      long earliest = Long.MAX_VALUE;
      for (int wire : wires) {
        MiterGate gate = next(wire);
        boolean free = qubitOf[wire] == Layout.NOWHERE;
        long rank = (gate == null ? Integer.MAX_VALUE : gate.serial) + (free ? 1L << 32 : 0);
        int candidate = free || gate == null ? wire : gate.other(wire);
        if (rank < earliest && qubitOf[candidate] == Layout.NOWHERE) {
          earliest = rank;
          best = candidate;
          likely = free ? -1 : partnerOf(qubitOf[wire]);
        }
      }
      return best;
    }

    /** Returns the qubits that a wire may be, the most likely first. */
    List<Integer> freeQubits(int wire) {
      return needed.stream()
          .filter(qubit -> !taken.get(qubit))
          .boxed()
          .sorted(
              Comparator.comparingInt(
                  qubit ->
                      -routedSignatures.shared(wire, firstSignatures, qubit)
                          - (qubit == likely ? 2 : 0)))
          .toList();
    }

    /** Runs every gate that can run once a wire has a qubit. Returns false if too many miss. */
    boolean assign(int wire, int qubit) {
      qubitOf[wire] = qubit;
      taken.set(qubit);
      var ready = new ArrayDeque<>(List.of(wire));
      checkEnd(wire);
      while (!ready.isEmpty() && misses() <= strays + 4) {
        int at = ready.pop();
        MiterGate gate = next(at);
        if (gate != null
            && qubitOf[gate.other(at)] != Layout.NOWHERE
            && next(gate.other(at)) == gate) {
          work--;
          miter.run(gate, qubitOf[gate.low], qubitOf[gate.high]);
          for (int each : gate.wires()) {
            done[each]++;
            checkEnd(each);
            ready.add(each);
          }
        }
      }
      return misses() <= strays;
    }

    /** Gives the qubits whose gates cancel by themselves the places that are left. */
    @Nullable Layout start() {
      int[] places = new int[first.width()];
      Arrays.fill(places, Layout.NOWHERE);
      var used = new BitSet();
      for (int wire : wires) {
        places[qubitOf[wire]] = wire;
        used.set(wire);
      }
      for (int qubit : needed.stream().filter(each -> !taken.get(each)).toArray()) {
        places[qubit] = used.nextClearBit(0);
        used.set(places[qubit]);
      }
      return used.length() <= routed.places() ? Layout.of(places) : null;
    }

    private @Nullable MiterGate next(int wire) {
      List<MiterGate> gates = routed.gatesOn(wire);
      return done[wire] < gates.size() ? gates.get(done[wire]) : null;
    }

    /** Returns the qubit with which a given one has its next gate in the first circuit, or -1. */
    private int partnerOf(int qubit) {
      List<MiterGate> gates = miter.gatesOn(miter.wireAt(qubit));
      return gates.isEmpty()
          ? -1
          : miter.permutation().place(gates.get(gates.size() - 1).other(miter.wireAt(qubit)));
    }

    /** A wire that has no gates left must be read into its qubit's bits, in the same basis. */
    private void checkEnd(int wire) {
      int original = miter.wireAt(qubitOf[wire]);
      if (next(wire) == null && miter.gatesOn(original).stream().allMatch(MiterGate::isWeak)) {
        int place = routedEnd.place(wire);
        Set<Integer> bits = bitsOfPlace.getOrDefault(place, Set.of());
        Rotation left = miter.lastRotation(qubitOf[wire]).then(routed.lastRotation(place));
        boolean agrees =
            bits.equals(bitsOfQubit.getOrDefault(original, Set.of()))
                && left.offAxis(bits.isEmpty() ? Pauli.I : Pauli.Z) < NEAR * NEAR;
        wrongEnds += agrees ? 0 : strays + 1;
      }
    }
  }
}
