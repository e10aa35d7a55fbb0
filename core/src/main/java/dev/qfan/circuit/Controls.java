package dev.qfan.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts a list of gates under controls. Where the list has V, then W, then the inverse of V, only W
 * needs them, because V undoes itself when the controls are off.
 */
public final class Controls {
  /** How far back on a wire a gate looks for its inverse, which keeps the time linear. */
  private static final int REACH = 8;

  private Controls() {}

  public static List<GateOp> add(List<GateOp> gates, int... controls) {
    BitSet exempt = selfUndoing(gates);
    var controlled = new ArrayList<GateOp>(gates.size());
    for (int i = 0; i < gates.size(); i++) {
      GateOp gate = gates.get(i);
      int[] qubits = Arrays.copyOf(controls, controls.length + gate.arity());
      System.arraycopy(gate.qubits(), 0, qubits, controls.length, gate.arity());
      controlled.add(exempt.get(i) ? gate : gate.on(qubits));
    }
    return controlled;
  }

  /** Returns gates that cancel in nested pairs, like brackets, once the others are taken out. */
  public static BitSet selfUndoing(List<GateOp> gates) {
    BitSet onward = bracketed(gates, new BitSet());
    BitSet ends = mirroredEnds(gates);
    BitSet inward = ends.isEmpty() ? onward : bracketed(gates, ends);
    return inward.cardinality() > onward.cardinality() ? inward : onward;
  }

  /**
   * Pairs gates from both ends, since a gate that V repeats looks like a bracket from the front.
   */
  private static BitSet mirroredEnds(List<GateOp> gates) {
    int[] acting = IntStream.range(0, gates.size()).filter(i -> gates.get(i).arity() > 0).toArray();
    var paired = new BitSet();
    for (int i = 0, j = acting.length - 1;
        i < j && gates.get(acting[i]).inverse().equals(gates.get(acting[j]));
        i++, j--) {
      paired.set(acting[i]);
      paired.set(acting[j]);
    }
    return paired;
  }

  /** Adds to some paired gates the brackets among the others. */
  private static BitSet bracketed(List<GateOp> gates, BitSet paired) {
    var settled = new BitSet();
    var open = new HashMap<Integer, ArrayDeque<Integer>>();
    for (int i = paired.nextClearBit(0); i < gates.size(); i = paired.nextClearBit(i + 1)) {
      GateOp gate = gates.get(i);
      int opener =
          gate.arity() == 0
              ? -1
              : opener(
                  gates,
                  gate.inverse(),
                  open.getOrDefault(gate.qubit(0), new ArrayDeque<>()),
                  settled);
      for (int k = 0; k < gate.arity(); k++) {
        ArrayDeque<Integer> wire =
            open.computeIfAbsent(gate.qubit(k), unused -> new ArrayDeque<>());
        if (opener < 0) {
          wire.push(i);
        }
        while (opener >= 0 && !wire.isEmpty() && wire.getFirst() >= opener) {
          settled.set(wire.pop());
        }
      }
      if (opener >= 0) {
        paired.set(opener);
        paired.set(i);
      }
    }
    return paired;
  }

  private static int opener(
      List<GateOp> gates, GateOp wanted, ArrayDeque<Integer> wire, BitSet settled) {
    int looked = 0;
    for (int index : wire) {
      if (looked++ == REACH) {
        break;
      }
      if (!settled.get(index) && gates.get(index).equals(wanted)) {
        return index;
      }
    }
    return -1;
  }
}
