package dev.qfan.circuit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Does a circuit's stores with a qubit, for formats and engines in which only that sets a bit. */
public final class Stores {
  private Stores() {}

  /**
   * Returns a circuit that does the same, and has no stores. A qubit that was just measured holds a
   * known bit, so it can be flipped to each stored value, measured, and flipped back. If there is
   * none, a qubit is added.
   */
  public static Circuit asMeasurements(Circuit circuit) {
    if (circuit.stores().isEmpty()) {
      return circuit;
    }
    Circuit.Builder result = circuit.emptyCopy().clearStores();
    List<Operation> ops = circuit.ops();
    int last = lastMeasurement(circuit);
    if (last >= 0) {
      var measure = (Measure) ops.get(last);
      return result
          .addAll(ops.subList(0, last + 1))
          .addAll(written(circuit.stores(), measure.qubit(), Condition.isSet(measure.bit())))
          .addAll(ops.subList(last + 1, ops.size()))
          .build();
    }
    int spare = circuit.qubitCount();
    if (circuit.isPhysical()) {
      spare = Operations.activeQubits(ops).nextClearBit(0);
      result.physicalQubits(Math.max(circuit.qubitCount(), spare + 1));
    } else {
      result.addQubits("qfan_store", 1);
    }
    return result.addAll(ops).addAll(written(circuit.stores(), spare, Condition.FALSE)).build();
  }

  /** Returns the last unconditional measurement, or -1 if a store needs a bit that comes later. */
  private static int lastMeasurement(Circuit circuit) {
    var needed = new BitSet();
    circuit.stores().forEach(store -> store.value().bits().forEach(needed::set));
    var later = new BitSet();
    int index = circuit.size() - 1;
    for (; index >= 0 && !(circuit.ops().get(index) instanceof Measure); index--) {
      circuit.ops().get(index).forEachBitWritten(later::set);
    }
    return later.intersects(needed) ? -1 : index;
  }

  private static List<Operation> written(List<Store> stores, int qubit, Condition start) {
    var ops = new ArrayList<Operation>();
    Condition held = start;
    for (Store store : stores) {
      flip(qubit, Conditions.xor(held, store.value()), ops);
      ops.add(new Measure(qubit, store.bit()));
      held = Condition.isSet(store.bit());
    }
    flip(qubit, Conditions.xor(held, start), ops);
    return ops;
  }

  private static void flip(int qubit, Condition when, List<Operation> ops) {
    if (when.kind() == Condition.Kind.XOR) {
      when.operands().forEach(part -> flip(qubit, part, ops));
    } else if (!when.isConstant()) {
      ops.add(Conditional.of(when, Gate.X.on(qubit)));
    } else if (when.holds(bit -> false)) {
      ops.add(Gate.X.on(qubit));
    }
  }
}
