package dev.qfan.protocol;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * One run of a protocol on device qubits. It takes its ancillas in |0>, and leaves each either
 * <i>cleared</i>, back in |0> and fit to be read as a flag, or <i>spent</i>, in the state that it
 * was measured in. Its bits are its own, numbered from 0. Immutable.
 */
public final class Gadget {
  private final List<Operation> ops;
  private final int bits;
  private final BitSet cleared;
  private final Map<Integer, Integer> bitOfSpent;

  private Gadget(List<Operation> ops, int bits, BitSet cleared, Map<Integer, Integer> bitOfSpent) {
    this.ops = List.copyOf(ops);
    this.bits = bits;
    this.cleared = cleared;
    this.bitOfSpent = bitOfSpent;
  }

  /** Returns a gadget that needs no ancilla. */
  public static Gadget of(List<GateOp> gates) {
    return new Builder().addAll(gates).build();
  }

  public List<Operation> ops() {
    return ops;
  }

  /** Returns the number of measurements, each of which writes a bit of its own. */
  public int measurements() {
    return bits;
  }

  public BitSet cleared() {
    return (BitSet) cleared.clone();
  }

  public BitSet spent() {
    var spent = new BitSet();
    bitOfSpent.keySet().forEach(spent::set);
    return spent;
  }

  /** Returns this gadget between a change of basis and its inverse. */
  public Gadget inBasis(List<GateOp> change) {
    List<Operation> all = Operations.concat(change, ops);
    all.addAll(Operations.inverse(change));
    return new Gadget(all, bits, cleared, bitOfSpent);
  }

  /**
   * Clears the chosen spent ancillas, each by an X on its own outcome. That is quicker than a
   * reset, and an ancilla that was misread ends in |1>: read as a flag, it checks the readout.
   */
  public Gadget restoring(IntPredicate chosen) {
    var all = new ArrayList<>(ops);
    BitSet nowCleared = cleared();
    var stillSpent = new TreeMap<>(bitOfSpent);
    bitOfSpent.forEach(
        (qubit, bit) -> {
          if (chosen.test(qubit)) {
            all.add(Conditional.of(Condition.isSet(bit), Gate.X.on(qubit)));
            nowCleared.set(qubit);
            stillSpent.remove(qubit);
          }
        });
    return new Gadget(all, bits, nowCleared, stillSpent);
  }

  /**
   * Regroups each round of corrections into one conditional per bit, for formats without parities.
   * A fan-out then has a linear number of them, not a quadratic one.
   */
  public Gadget withoutParities() {
    var all = new ArrayList<Operation>();
    var round = new TreeMap<Integer, List<Operation>>();
    for (Operation op : ops) {
      if (op instanceof Conditional correction) {
        for (int bit : correction.condition().bits()) {
          round.computeIfAbsent(bit, b -> new ArrayList<>()).addAll(correction.then());
        }
      } else {
        flush(round, all);
        all.add(op);
      }
    }
    flush(round, all);
    return new Gadget(all, bits, cleared, bitOfSpent);
  }

  private static void flush(Map<Integer, List<Operation>> round, List<Operation> into) {
    round.forEach((bit, then) -> into.add(new Conditional(Condition.isSet(bit), then, List.of())));
    round.clear();
  }

  /** Writes the operations, on new feed-forward bits. */
  public void appendTo(Circuit.Builder circuit) {
    int[] places = new int[bits];
    for (int bit = 0; bit < bits; bit++) {
      places[bit] = circuit.newFeedForwardBit();
    }
    for (Operation op : ops) {
      circuit.add(op instanceof GateOp ? op : op.map(q -> q, bit -> places[bit]));
    }
  }

  @Override
  public String toString() {
    return ops.toString();
  }

  /** Collects a gadget, and keeps track of its ancillas. */
  static final class Builder {
    private final List<Operation> ops = new ArrayList<>();
    private final BitSet cleared = new BitSet();
    private final Map<Integer, Integer> bitOfSpent = new TreeMap<>();
    private final Map<Integer, BitSet> owedZ = new TreeMap<>();
    private int bits;

    void add(GateOp gate) {
      ops.add(gate);
    }

    Builder addAll(List<GateOp> gates) {
      ops.addAll(gates);
      return this;
    }

    void h(int qubit) {
      add(Gate.H.on(qubit));
    }

    /** Adds a CNOT between two neighbouring nodes. */
    void cx(QubitTree tree, int control, int target) {
      addAll(Bridge.cx(tree.hop(control, target)));
    }

    void markCleared(int ancilla) {
      cleared.set(ancilla);
    }

    /** Notes that a measured ancilla is back in use. */
    void markLive(int ancilla) {
      bitOfSpent.remove(ancilla);
    }

    int measureZ(int ancilla) {
      ops.add(new Measure(ancilla, bits));
      bitOfSpent.put(ancilla, bits);
      return bits++;
    }

    int measureX(int ancilla) {
      h(ancilla);
      return measureZ(ancilla);
    }

    /** Applies a Pauli now, if an odd number of these bits are set. */
    void correct(Gate pauli, int qubit, BitSet parity) {
      if (!parity.isEmpty()) {
        var condition = Condition.oddParity(parity.stream().boxed().toList());
        ops.add(Conditional.of(condition, pauli.on(qubit)));
      }
    }

    /** Applies a Z at the end, if an odd number of these bits are set. */
    void oweZ(int qubit, BitSet parity) {
      owedZ.computeIfAbsent(qubit, q -> new BitSet()).xor(parity);
    }

    Gadget build() {
      owedZ.forEach((qubit, parity) -> correct(Gate.Z, qubit, parity));
      return new Gadget(ops, bits, cleared, bitOfSpent);
    }
  }
}
