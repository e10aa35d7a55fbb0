package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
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

  int unknownWires() {
    return Collections.frequency(states, null);
  }

  boolean isUnitary() {
    return onlyGates(source) && onlyGates(output);
  }

  /** Returns whether no angle depends on an input. */
  boolean isConstant() {
    return isConstant(source) && isConstant(output);
  }

  boolean usesOwnBits() {
    var bits = new BitSet();
    for (Operation op : output) {
      if (!(op instanceof GateOp)) {
        op.forEachBitRead(bits::set);
        op.forEachBitWritten(bits::set);
      }
    }
    return bits.length() > firstOwnBit;
  }

  /** Returns a claim about other operations on some of these wires, numbered anew. */
  Claim part(
      List<Operation> wanted,
      List<Operation> found,
      List<@Nullable Rotation> newStates,
      Map<Integer, Boolean> newBits) {
    int[] wires = Operations.qubits(Operations.concat(wanted, found));
    IntUnaryOperator renumber = wire -> Arrays.binarySearch(wires, wire);
    var kept = new ArrayList<@Nullable Rotation>(wires.length);
    for (int wire : wires) {
      kept.add(newStates.get(wire));
    }
    return new Claim(
        wanted.stream().map(op -> op.mapQubits(renumber)).toList(),
        found.stream().map(op -> op.mapQubits(renumber)).toList(),
        kept,
        new BitSet(),
        newBits,
        firstOwnBit,
        isFlag);
  }

  /** Returns this claim for one arbitrary value of each input. */
  Claim withInputsSet() {
    var random = new SplittableRandom(0);
    var values = new HashMap<String, Double>();
    UnaryOperator<GateOp> bind =
        gate -> {
          for (Angle angle : gate.angles()) {
            angle.terms().keySet().forEach(name -> values.putIfAbsent(name, random.nextDouble(6)));
          }
          return gate.bind(values);
        };
    return new Claim(
        Operations.mapGates(source, bind),
        Operations.mapGates(output, bind),
        states,
        ancillas,
        bits,
        firstOwnBit,
        isFlag);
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
      } else if (op instanceof Measure measure) {
        plain.add(measure.isVariant() ? measure.named(Measure.PLAIN) : op);
      } else if (op instanceof Reset reset) {
        plain.add(reset.isVariant() ? new Reset(reset.qubit()) : op);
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

  private static boolean onlyGates(List<Operation> ops) {
    for (Operation op : ops) {
      if (!(op instanceof GateOp)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isConstant(List<Operation> ops) {
    for (Operation op : ops) {
      if (op instanceof GateOp gate
          ? !gate.isConstant()
          : op instanceof Conditional c && !isConstant(c.bothBranches())) {
        return false;
      }
    }
    return true;
  }
}
