package dev.qfan.compile.lift;

import static dev.qfan.circuit.GateOp.cx;
import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Respells a sequence of phase stars, such as a QFT or a dense layer of ZZ rotations, for a line:
 * n^2 - 1 CNOTs on n qubits, which end reversed (Klaver et al., arXiv:2408.10907).
 *
 * <p>Two CNOTs turn wires (a, b) into (a+b, a). Walking the first wire down the line so leaves its
 * parity with every other qubit on a wire, where each phase is one rotation. The next qubit is then
 * on the first wire alone, so it can take its Hadamard before its own walk.
 */
public final class ParityChains {
  private static final int FEWEST_QUBITS = 4;

  /** The share of all pairs that must interact for a chain to stand a chance against swaps. */
  private static final double LEAST_DENSITY = 0.4;

  private final Commutation commutation;
  private final BitSet claimed;
  private final BitSet sources = new BitSet();

  /** The qubits that have yet to walk, each with the group in which the others meet it. */
  private final Map<Integer, Integer> waiting = new LinkedHashMap<>();

  private final List<Walk> walks = new ArrayList<>();
  private final BitSet walked = new BitSet();
  private int pairs;

  /** A qubit's one-qubit gates before it sets out, and the gates by which it meets the others. */
  private record Walk(int qubit, List<Integer> turn, List<Integer> meetings) {}

  private ParityChains(Commutation commutation, BitSet claimed) {
    this.commutation = commutation;
    this.claimed = claimed;
  }

  /** Returns the regions that chains can replace. Each moves all its qubits. */
  static List<Region> find(Commutation commutation) {
    var regions = new ArrayList<Region>();
    var claimed = new BitSet();
    for (int group = 0; group < commutation.groupCount(); group++) {
      if (commutation.members(group).length >= FEWEST_QUBITS - 1) {
        var chain = new ParityChains(commutation, claimed);
        if (chain.growFrom(group)) {
          claimed.or(chain.sources);
          regions.add(chain.region());
        }
      }
    }
    return regions;
  }

  /** Returns the circuit with its chains respelt, if it has any. */
  public static Optional<Rewrite> respell(Circuit circuit, Commutation commutation) {
    List<Region> regions = find(commutation);
    return regions.isEmpty()
        ? Optional.empty()
        : Region.replaceAll(
            Rewrite.inPlace("parity chains", circuit), circuit, commutation, regions);
  }

  private boolean growFrom(int group) {
    walk(commutation.wireOf(group), List.of(), group);
    while (isDense(walks.size()) && (turnAndWalk() || walkWithoutTurning())) {
      // Each round lets one more qubit walk.
    }
    waiting.keySet().forEach(qubit -> walks.add(new Walk(qubit, List.of(), List.of())));
    waiting.clear();
    return walks.size() >= FEWEST_QUBITS && isDense(walks.size()) && pairs >= walks.size();
  }

  private boolean isDense(int walkers) {
    int qubits = walks.size() + waiting.size();
    return pairs >= LEAST_DENSITY * walkers * (qubits - (walkers + 1) / 2.0);
  }

  /** Lets a qubit walk that has met everyone before its turn, and meets more of them after it. */
  private boolean turnAndWalk() {
    for (var entry : waiting.entrySet()) {
      int turn = commutation.groupAfter(entry.getValue());
      int after = turn < 0 ? -1 : commutation.groupAfter(turn);
      if (after >= 0
          && isTurn(turn)
          && !meetsWaiting(entry.getValue(), false)
          && meetsWaiting(after, true)) {
        var gates = new ArrayList<Integer>();
        for (int op : commutation.members(turn)) {
          gates.add(op);
        }
        walk(entry.getKey(), gates, after);
        return true;
      }
    }
    return false;
  }

  private boolean walkWithoutTurning() {
    for (var entry : waiting.entrySet()) {
      if (meetsWaiting(entry.getValue(), true)) {
        walk(entry.getKey(), List.of(), entry.getValue());
        return true;
      }
    }
    return false;
  }

  private void walk(int qubit, List<Integer> turn, int group) {
    waiting.remove(qubit);
    walked.set(qubit);
    var meetings = new ArrayList<Integer>();
    for (int op : commutation.members(group)) {
      if (isOpenPhase(op)) {
        int other = otherGroup(op, group);
        int partner = commutation.wireOf(other);
        if (!walked.get(partner) && waiting.computeIfAbsent(partner, unused -> other) == other) {
          meetings.add(op);
        }
      }
    }
    turn.forEach(sources::set);
    meetings.forEach(sources::set);
    pairs += meetings.size();
    walks.add(new Walk(qubit, turn, meetings));
  }

  /** Returns whether a group has an open phase with a waiting qubit; strictly, in its own group. */
  private boolean meetsWaiting(int group, boolean strictly) {
    for (int op : commutation.members(group)) {
      if (isOpenPhase(op)) {
        int other = otherGroup(op, group);
        Integer expected = waiting.get(commutation.wireOf(other));
        if (expected != null && (!strictly || expected == other)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isOpenPhase(int op) {
    return !claimed.get(op) && !sources.get(op) && PairPhases.of(commutation.ops().get(op)) != null;
  }

  private int otherGroup(int op, int group) {
    return commutation.group(op, commutation.group(op, 0) == group ? 1 : 0);
  }

  private boolean isTurn(int group) {
    for (int op : commutation.members(group)) {
      if (!(commutation.ops().get(op) instanceof GateOp gate && gate.arity() == 1)
          || claimed.get(op)
          || !(gate.gate() == Gate.H || gate.axis(0) == Pauli.X)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Z rotations of single qubits commute out to the ends, where each qubit has a wire to itself.
   */
  private Region region() {
    int size = walks.size();
    var opening = new ArrayList<GateOp>();
    var middle = new ArrayList<GateOp>();
    var closing = new ArrayList<GateOp>();
    var moves = new ArrayList<Rewrite.Move>();
    for (int k = 0; k < size; k++) {
      Walk walk = walks.get(k);
      int end = wire(size - 1 - k);
      moves.add(new Rewrite.Move(walk.qubit, end));
      for (int index : walk.turn) {
        GateOp gate = (GateOp) commutation.ops().get(index);
        if (gate.gate() == Gate.H) {
          opening.add(Gate.S.on(walk.qubit));
          closing.add(Gate.S.on(end));
        }
        middle.add(gate.gate() == Gate.H ? Gate.RX.by(PI / 2, wire(0)) : gate.on(wire(0)));
      }
      var parities = new HashMap<Integer, Angle>();
      for (int index : walk.meetings) {
        Operation op = commutation.ops().get(index);
        PairPhases phases = Objects.requireNonNull(PairPhases.of(op));
        int own = op.qubit(0) == walk.qubit ? 0 : 1;
        rotate(closing, phases.at(own), end);
        rotate(opening, phases.at(1 - own), op.qubit(1 - own));
        parities.merge(op.qubit(1 - own), phases.parity(), Angle::plus);
      }
      for (int w = 0; w < size - 1 - k; w++) {
        middle.add(cx(wire(w + 1), wire(w)));
        rotate(middle, parities.getOrDefault(wire(k + 1 + w), Angle.ZERO), wire(w));
        middle.add(cx(wire(w), wire(w + 1)));
      }
    }
    for (int w = size - 1; w > 0; w--) {
      middle.add(cx(wire(w), wire(w - 1)));
    }
    opening.addAll(middle);
    opening.addAll(closing);
    return new Region(sources.stream().boxed().toList(), opening, moves);
  }

  private int wire(int position) {
    return walks.get(position).qubit;
  }

  private static void rotate(List<GateOp> gates, Angle angle, int qubit) {
    if (!angle.isConstant() || angle.value() != 0) {
      gates.add(Gate.RZ.by(angle, qubit));
    }
  }
}
