package dev.qfan.compile.lift;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.compile.Commutation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the {@link PhaseStars} of a circuit, by letting one qubit after another be the hub. */
final class PhaseStarFinder {
  private static final int FEWEST_QUBITS = 4;

  /**
   * The share of the waiting qubits that the hubs must meet, for a parity chain to stand a chance
   * against swaps. A QFT without its smallest angles is dense in this sense, at any width.
   */
  private static final double LEAST_DENSITY = 0.4;

  private final Commutation commutation;
  private final BitSet claimed;
  private final BitSet sources = new BitSet();

  /** The qubits that have yet to walk, each with the group in which the others meet it. */
  private final Map<Integer, Integer> waiting = new LinkedHashMap<>();

  private final List<Walk> walks = new ArrayList<>();
  private final BitSet walked = new BitSet();
  private int pairs;
  private long chances;

  /** A qubit's one-qubit gates before it sets out, and the gates by which it meets the others. */
  record Walk(int qubit, List<Integer> turn, List<Integer> meetings) {}

  private PhaseStarFinder(Commutation commutation, BitSet claimed) {
    this.commutation = commutation;
    this.claimed = claimed;
  }

  static List<PhaseStars> find(Commutation commutation) {
    var found = new ArrayList<PhaseStars>();
    var claimed = new BitSet();
    var tried = new BitSet();
    for (int group = 0; group < commutation.groupCount(); group++) {
      int[] members = commutation.members(group);
      if (members.length >= FEWEST_QUBITS - 1 && commutation.axisOf(group) == Pauli.Z) {
        var finder = new PhaseStarFinder(commutation, claimed);
        if (!finder.isAmong(members, tried) && finder.growFrom(group)) {
          claimed.or(finder.sources);
          found.add(new PhaseStars(commutation.ops(), finder.walks));
        } else if (finder.walks.size() > 4 * FEWEST_QUBITS) {
          // A long and thin sequence, such as a chain, would fail again from each of its qubits.
          tried.or(finder.sources);
        }
      }
    }
    return found;
  }

  private boolean isAmong(int[] ops, BitSet set) {
    for (int op : ops) {
      if (isOpenPhase(op) && !set.get(op)) {
        return false;
      }
    }
    return true;
  }

  private boolean growFrom(int group) {
    walk(commutation.wireOf(group), List.of(), group);
    while (pairs >= LEAST_DENSITY * chances && (turnAndWalk() || walkWithoutTurning())) {
      // Each round lets one more qubit walk.
    }
    long unmet = (long) waiting.size() * (waiting.size() - 1) / 2;
    waiting.keySet().forEach(qubit -> walks.add(new Walk(qubit, List.of(), List.of())));
    return walks.size() >= FEWEST_QUBITS
        && pairs >= LEAST_DENSITY * (chances + unmet)
        && pairs >= 2 * walks.size() - FEWEST_QUBITS;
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
    chances += waiting.size();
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
}
