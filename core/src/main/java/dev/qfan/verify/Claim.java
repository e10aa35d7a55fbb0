package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * That two short lists of operations do the same, on wires numbered from 0. The source ends with
 * the SWAPs that stand for the block's moves.
 *
 * @param states for each wire, a rotation that makes its state from |0>, or null if it may be any
 * @param ancillas the wires that start in |0> and hold no qubit; the output may leave them spent
 * @param bits the bits of known value
 * @param firstOwnBit bits from this one on are not the source's
 * @param isFlag which of those must read 0
 */
record Claim(
    List<Operation> source,
    List<Operation> output,
    List<@Nullable Rotation> states,
    BitSet ancillas,
    Map<Integer, Boolean> bits,
    int firstOwnBit,
    IntPredicate isFlag) {
  /** Returns the claim that two lists do the same to any state of some wires. */
  static Claim onAnyState(List<Operation> source, List<Operation> output, int width) {
    return on(null, source, output, width);
  }

  /** Returns the claim that two lists make the same state from |0>. */
  static Claim fromZero(List<Operation> source, List<Operation> output, int width) {
    return on(Rotation.IDENTITY, source, output, width);
  }

  private static Claim on(
      @Nullable Rotation state, List<Operation> source, List<Operation> output, int width) {
    return new Claim(
        source,
        output,
        Collections.<@Nullable Rotation>nCopies(width, state),
        new BitSet(),
        Map.of(),
        Integer.MAX_VALUE,
        bit -> false);
  }

  int width() {
    return states.size();
  }

  boolean isZero(int wire) {
    Rotation state = states.get(wire);
    return state != null && state.isAbout(Pauli.Z);
  }

  Claim with(List<Operation> newSource, List<Operation> newOutput) {
    return new Claim(newSource, newOutput, states, ancillas, bits, firstOwnBit, isFlag);
  }

  List<Operation> both() {
    return Operations.concat(source, output);
  }

  /** Returns operations without those that do nothing, and with each pulse as its gates. */
  static List<Operation> plain(List<? extends Operation> ops) {
    var plain = new ArrayList<Operation>(ops.size());
    for (Operation op : ops) {
      if (op instanceof Pulse pulse && commute(pulse.gates())) {
        plain.addAll(pulse.gates());
      } else if (op instanceof Conditional c) {
        plain.add(new Conditional(c.condition(), plain(c.then()), plain(c.otherwise())));
      } else if (op.arity() > 0 && !(op instanceof Barrier || op instanceof Delay)) {
        plain.add(op);
      }
    }
    return plain;
  }

  /** Returns whether the gates agree, on each qubit, on a Pauli that commutes with them. */
  private static boolean commute(List<GateOp> gates) {
    var axes = new HashMap<Integer, Pauli>();
    for (GateOp gate : gates) {
      for (int k = 0; k < gate.arity(); k++) {
        Pauli earlier = axes.put(gate.qubit(k), gate.axis(k));
        if (earlier != null && (earlier != gate.axis(k) || earlier == Pauli.I)) {
          return false;
        }
      }
    }
    return true;
  }
}
