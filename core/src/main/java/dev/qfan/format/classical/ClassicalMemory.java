package dev.qfan.format.classical;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Conditions;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * Follows a program's bits and variables while it is read, so that the circuit needs no variables
 * and assigns nothing until its end.
 *
 * <p>Each <em>cell</em>, a bit of a register or of a variable, holds an expression in the outcomes
 * of measurements so far. A cell that was last set by a measurement holds just the bit with its own
 * number. If a measurement would overwrite an outcome that another cell still needs, it gets a
 * fresh bit instead, as in static single assignment. {@link #finish} gives the bits their places.
 */
public final class ClassicalMemory {
  private final Circuit.Builder circuit;

  /** The cells of the registers, in the circuit's order of bits. */
  private final List<Integer> declared = new ArrayList<>();

  /** The cells that hold something other than their own bit. */
  private final Map<Integer, Condition> values = new HashMap<>();

  /** For each bit, how many of those values need it. */
  private final Map<Integer, Integer> readers = new HashMap<>();

  private final BitSet measured = new BitSet();
  private int cellCount;
  private int branchDepth;

  /** Starts with no bits. Registers go to the builder at once, and the rest in {@link #finish}. */
  public ClassicalMemory(Circuit.Builder circuit) {
    this.circuit = circuit;
  }

  /** Returns the cells of a new register. */
  public List<Integer> addRegister(String name, int size) {
    circuit.addBits(name, size);
    List<Integer> cells = newCells(size);
    declared.addAll(cells);
    return cells;
  }

  /** Returns the cells of a new variable, which is 0. */
  public List<Integer> addVariable(int width) {
    List<Integer> cells = newCells(width);
    cells.forEach(cell -> values.put(cell, Condition.FALSE));
    return cells;
  }

  /** Forgets a variable that has gone out of scope. */
  public void release(List<Integer> cells) {
    cells.forEach(cell -> set(cell, Condition.isSet(cell)));
  }

  public BitVector read(List<Integer> cells) {
    return new BitVector(cells.stream().map(this::read).toList());
  }

  public Condition read(int cell) {
    return valueIn(values, cell);
  }

  /** Stores a value, cut or padded with zeros to fit. */
  public void write(List<Integer> cells, BitVector value) {
    for (int i = 0; i < cells.size(); i++) {
      Condition digit = value.digit(i);
      set(
          cells.get(i),
          digit.bits().stream().allMatch(measured::get)
              ? digit
              : Conditions.substitute(
                  digit, bit -> measured.get(bit) ? Condition.isSet(bit) : Condition.FALSE));
    }
  }

  /** Notes a measurement into a cell, and returns the bit that it must write. */
  public int measureInto(int cell) {
    set(cell, Condition.isSet(cell));
    int bit = readers.containsKey(cell) ? cellCount++ : cell;
    set(cell, Condition.isSet(bit));
    measured.set(bit);
    return bit;
  }

  /** Keeps the outcomes that a value needs from being overwritten, until {@link #letGo}. */
  public void keep(BitVector value) {
    value.digits().forEach(digit -> count(digit, 1));
  }

  public void letGo(BitVector value) {
    value.digits().forEach(digit -> count(digit, -1));
  }

  public int bitCount() {
    return declared.size();
  }

  /** Returns how many cells a branch has to follow. */
  public int variableBits() {
    return values.size();
  }

  /** Returns how many tests of measured bits enclose what is being read. */
  public int branchDepth() {
    return branchDepth;
  }

  /** Reads the branches of an {@code if}, perhaps twice, and returns what stands for it. */
  public List<Operation> branch(
      Condition test, Supplier<List<Operation>> then, Supplier<List<Operation>> otherwise) {
    if (test.isConstant()) {
      return (test.holds(bit -> false) ? then : otherwise).get();
    }
    if (test.kind() == Condition.Kind.NOT) {
      return branch(test.negated(), otherwise, then);
    }
    var before = new HashMap<>(values);
    branchDepth++;
    List<Operation> first = then.get();
    var afterFirst = new HashMap<>(values);
    restore(before);
    var conditional = new Conditional(test, first, otherwise.get());
    branchDepth--;
    if (!values.equals(afterFirst) && conditional.writesItsCondition()) {
      // What the cells hold now depends on the test, so its bits must outlast the branches.
      restore(before);
      keep(BitVector.of(test));
      List<Operation> again = branch(test, then, otherwise);
      letGo(BitVector.of(test));
      return again;
    }
    for (int cell : cellsOfEither(afterFirst)) {
      set(cell, BitVector.checked(Conditions.choose(test, valueIn(afterFirst, cell), read(cell))));
    }
    return conditional.arity() == 0 ? List.of() : List.of(conditional);
  }

  /** Returns the circuit, with some operations on this memory's bits and the stores it needs. */
  public Circuit finish(List<Operation> ops) {
    if (values.isEmpty() && cellCount == declared.size()) {
      return circuit.addAll(ops).build();
    }
    int[] placeOf = new int[cellCount];
    Arrays.fill(placeOf, -1);
    List<Store> stores = placeDeclared(placeOf);
    var used = new BitSet();
    for (Operation op : ops) {
      op.forEachBitRead(used::set);
      op.forEachBitWritten(used::set);
    }
    stores.forEach(store -> store.value().bits().forEach(used::set));
    used.stream()
        .filter(bit -> placeOf[bit] < 0)
        .forEach(bit -> placeOf[bit] = circuit.newFeedForwardBit());
    ops.forEach(op -> circuit.add(op.map(qubit -> qubit, bit -> placeOf[bit])));
    stores.forEach(
        store -> circuit.addStore(new Store(store.bit(), store.value().map(bit -> placeOf[bit]))));
    return circuit.build();
  }

  /** Puts each outcome that a register ends up holding there, and returns stores for the rest. */
  private List<Store> placeDeclared(int[] placeOf) {
    for (int place = 0; place < declared.size(); place++) {
      if (!values.containsKey(declared.get(place))) {
        placeOf[declared.get(place)] = place;
      }
    }
    var stores = new ArrayList<Store>();
    for (int place = 0; place < declared.size(); place++) {
      Condition value = values.getOrDefault(declared.get(place), Condition.FALSE);
      int bit = value.isConstant() ? -1 : value.bits().get(0);
      if (bit >= 0 && placeOf[bit] < 0 && value.equals(Condition.isSet(bit))) {
        placeOf[bit] = place;
      } else if (!value.equals(Condition.FALSE)) {
        stores.add(new Store(place, value));
      }
    }
    return stores;
  }

  private List<Integer> newCells(int count) {
    cellCount += count;
    return new Register("", cellCount - count, count).indices();
  }

  private static Condition valueIn(Map<Integer, Condition> state, int cell) {
    Condition value = state.get(cell);
    return value == null ? Condition.isSet(cell) : value;
  }

  private void restore(Map<Integer, Condition> state) {
    cellsOfEither(state).forEach(cell -> set(cell, valueIn(state, cell)));
  }

  private Set<Integer> cellsOfEither(Map<Integer, Condition> state) {
    var cells = new TreeSet<>(values.keySet());
    cells.addAll(state.keySet());
    return cells;
  }

  private void set(int cell, Condition value) {
    boolean own = value.equals(Condition.isSet(cell));
    Condition old = own ? values.remove(cell) : values.put(cell, value);
    if (old != null) {
      count(old, -1);
    }
    if (!own) {
      count(value, 1);
    }
  }

  private void count(Condition value, int change) {
    for (int bit : value.bits()) {
      readers.merge(bit, change, (a, b) -> a + b == 0 ? null : a + b);
    }
  }
}
