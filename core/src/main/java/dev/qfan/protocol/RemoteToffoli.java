package dev.qfan.protocol;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * A Toffoli or CCZ whose three qubits are far apart: two of them are copied to the third's side.
 */
public final class RemoteToffoli {
  private RemoteToffoli() {}

  /**
   * Returns the gate for two paths that share only their last qubit, which stays where it is.
   *
   * @param plan how to carry a value along a path
   */
  public static Gadget fromOppositeSides(
      GateOp gate, QubitTree first, QubitTree second, Function<QubitTree, CopyPlan> plan) {
    List<Integer> one = first.nodes();
    List<Integer> other = second.nodes();
    return meet(
        gate,
        List.of(
            plan.apply(first.along(one.subList(0, one.size() - 1))),
            plan.apply(second.along(other.subList(0, other.size() - 1)))),
        first.hop(one.get(one.size() - 2), one.get(one.size() - 1)),
        second.hop(other.get(other.size() - 2), other.get(other.size() - 1)));
  }

  /**
   * Returns the gate for one path that begins with two of its qubits and ends with the third. The
   * two values take alternate ancillas, and hop over each other.
   */
  public static Gadget fromOneSide(
      GateOp gate, List<Integer> path, Function<QubitTree, CopyPlan> plan) {
    var spreads = new ArrayList<CopyPlan>();
    var contacts = new ArrayList<List<Integer>>();
    for (int start = 0; start < 2; start++) {
      int last = path.size() - 2 - (path.size() - start) % 2;
      var others = new BitSet();
      for (int i = start + 1; i < last; i += 2) {
        others.set(path.get(i));
      }
      spreads.add(plan.apply(QubitTree.path(path.subList(start, last + 1)).skipping(others)));
      contacts.add(path.subList(last, path.size()));
    }
    return meet(gate, spreads, contacts.get(0), contacts.get(1));
  }

  private static Gadget meet(
      GateOp gate, List<CopyPlan> spreads, List<Integer> first, List<Integer> second) {
    return RemoteGates.gates(spreads, phases(first, second)).inBasis(BasisChange.toZ(gate));
  }

  /**
   * Returns a CCZ on the starts of two paths and their common end: a T or T† on each of its seven
   * parities.
   */
  static List<GateOp> phases(List<Integer> first, List<Integer> second) {
    int end = first.get(first.size() - 1);
    var gates = new ArrayList<>(List.of(Gate.T.on(first.get(0)), Gate.T.on(second.get(0))));
    for (int step = 0; step < 4; step++) {
      gates.add((step % 2 == 0 ? Gate.T : Gate.TDG).on(end));
      gates.addAll(Bridge.cx(step % 2 == 0 ? first : second));
    }
    gates.addAll(
        Operations.conjugated(
            Bridge.cx(between(first, second)), List.of(Gate.TDG.on(second.get(0)))));
    return gates;
  }

  /** Returns the way from the start of one path to the start of another, which joins it. */
  private static List<Integer> between(List<Integer> first, List<Integer> second) {
    int shared = 1;
    while (shared < Math.min(first.size(), second.size())
        && first.get(first.size() - 1 - shared).equals(second.get(second.size() - 1 - shared))) {
      shared++;
    }
    var back = new ArrayList<>(second.subList(0, second.size() - shared));
    Collections.reverse(back);
    return Operations.concat(first.subList(0, first.size() - shared + 1), back);
  }
}
