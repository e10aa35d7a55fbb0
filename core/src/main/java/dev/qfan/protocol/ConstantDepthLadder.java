package dev.qfan.protocol;

import dev.qfan.circuit.Gate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A ladder of CNOTs, each from one data qubit to the next, in constant depth (Bäumer and Woerner,
 * arXiv:2408.03064). Every rung is teleported at once, and the corrections run down the ladder
 * classically. A rung without ancillas is a plain CNOT, which makes a hybrid.
 */
public final class ConstantDepthLadder {
  private ConstantDepthLadder() {}

  /** Returns the ladder on paths that share no ancilla, each starting where the last one ends. */
  public static Gadget on(List<QubitTree> rungs) {
    var out = new Gadget.Builder();
    for (QubitTree rung : rungs) {
      entangle(rung, out);
    }
    var flips = new ArrayList<BitSet>();
    var flip = new BitSet();
    for (QubitTree rung : rungs) {
      List<Integer> at = rung.nodes();
      var phase = new BitSet();
      for (int i = 1; i < at.size() - 1; i++) {
        if (i % 2 == 1) {
          flip.set(out.measureZ(at.get(i)));
        } else {
          phase.set(out.measureX(at.get(i)));
        }
      }
      out.oweZ(rung.root(), phase);
      flips.add((BitSet) flip.clone());
    }
    for (int r = 0; r < rungs.size(); r++) {
      out.correct(Gate.X, CopyPlan.end(rungs.get(r)).nextSetBit(0), flips.get(r));
    }
    return out.build();
  }

  /** The odd positions are seeds and send first, so no rung waits for its control. */
  private static void entangle(QubitTree rung, Gadget.Builder out) {
    List<Integer> at = rung.nodes();
    for (int i = 1; i < at.size() - 1; i += 2) {
      out.h(at.get(i));
      out.cx(rung, at.get(i), at.get(i + 1));
    }
    for (int i = 0; i < at.size() - 1; i += 2) {
      out.cx(rung, at.get(i), at.get(i + 1));
    }
  }
}
