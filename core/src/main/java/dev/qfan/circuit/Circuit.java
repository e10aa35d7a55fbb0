package dev.qfan.circuit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A flat, immutable list of operations, with the registers and inputs that they use. */
public final class Circuit {
  private final int qubitCount;
  private final boolean physical;
  private final List<Register> qubitRegisters;
  private final List<Register> bitRegisters;
  private final List<String> inputs;
  private final List<Operation> ops;
  private final List<Store> stores;
  private final List<List<Integer>> parityChecks;

  private Circuit(
      Builder from, List<Register> bitRegisters, List<Operation> ops, IntUnaryOperator moved) {
    this.qubitCount = from.qubitCount;
    this.physical = from.physical;
    this.qubitRegisters = List.copyOf(from.qubitRegisters);
    this.bitRegisters = List.copyOf(bitRegisters);
    this.inputs = List.copyOf(from.inputs);
    this.ops = List.copyOf(ops);
    stores =
        from.stores.stream()
            .map(store -> new Store(moved.applyAsInt(store.bit()), store.value().map(moved)))
            .toList();
    parityChecks =
        from.parityChecks.stream()
            .map(check -> check.stream().map(moved::applyAsInt).toList())
            .toList();
  }

  /** Starts a circuit with no qubits. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts a circuit with one register {@code q}. */
  public static Builder builder(int qubits) {
    var builder = new Builder();
    builder.addQubits("q", qubits);
    return builder;
  }

  /** Starts an empty circuit with this one's qubits, bits, inputs, stores and checks. */
  public Builder emptyCopy() {
    var builder = new Builder();
    builder.qubitCount = qubitCount;
    builder.physical = physical;
    builder.qubitRegisters.addAll(qubitRegisters);
    bitRegisters.forEach(register -> builder.addBits(register.name(), register.size()));
    builder.inputs.addAll(inputs);
    builder.stores.addAll(stores);
    builder.parityChecks.addAll(parityChecks);
    return builder;
  }

  public Circuit withOps(List<? extends Operation> others) {
    return emptyCopy().addAll(others).build();
  }

  public Circuit withoutGlobalPhase() {
    return withOps(ops.stream().filter(op -> op.arity() > 0).toList());
  }

  public List<Operation> ops() {
    return ops;
  }

  /** Returns the classical assignments that follow the last operation. Passes need not look. */
  public List<Store> stores() {
    return stores;
  }

  public int size() {
    return ops.size();
  }

  public int qubitCount() {
    return qubitCount;
  }

  /** Returns whether the qubits are a device's ({@code $5}); there are then no qubit registers. */
  public boolean isPhysical() {
    return physical;
  }

  public List<Register> qubitRegisters() {
    return qubitRegisters;
  }

  public List<Register> bitRegisters() {
    return bitRegisters;
  }

  public int bitCount() {
    return end(bitRegisters);
  }

  public int flagCount() {
    return bitRegisters.stream().filter(Register::isFlag).mapToInt(Register::size).sum();
  }

  /** Returns lists of bits, each of which has even parity in a shot without faults. */
  public List<List<Integer>> parityChecks() {
    return parityChecks;
  }

  /** Returns each flag by itself, and then the parity checks. A shot is kept if all are even. */
  public List<List<Integer>> detectors() {
    Stream<List<Integer>> flags =
        bitRegisters.stream()
            .filter(Register::isFlag)
            .flatMap(register -> register.indices().stream())
            .map(List::of);
    return Stream.concat(flags, parityChecks.stream()).toList();
  }

  /** Returns the register that holds a bit. */
  public Register registerOf(int bit) {
    return bitRegisters.stream().filter(each -> each.contains(bit)).findFirst().orElseThrow();
  }

  /** Returns the bits of the registers that are the user's, and those that are stored into them. */
  public BitSet userBits() {
    var bits = new BitSet();
    for (Register register : bitRegisters) {
      bits.set(register.offset(), register.offset() + register.size(), !register.isOwn());
    }
    stores.forEach(store -> store.value().bits().forEach(bits::set));
    return bits;
  }

  /** Returns the names of the angles that are still to be given, in declaration order. */
  public List<String> inputs() {
    return inputs;
  }

  public Circuit bind(Map<String, Double> values) {
    Builder bound = emptyCopy();
    bound.inputs.removeAll(values.keySet());
    return bound.addAll(Operations.bind(ops, values)).build();
  }

  @Override
  public String toString() {
    return ops.toString();
  }

  private static int end(List<Register> registers) {
    if (registers.isEmpty()) {
      return 0;
    }
    Register last = registers.get(registers.size() - 1);
    return last.offset() + last.size();
  }

  /** Collects declarations and operations, and checks every index. */
  public static final class Builder {
    private int qubitCount;
    private boolean physical;
    private final List<Register> qubitRegisters = new ArrayList<>();
    private final List<Register> bitRegisters = new ArrayList<>();
    private final List<String> inputs = new ArrayList<>();
    private final List<Operation> ops = new ArrayList<>();
    private final List<Store> stores = new ArrayList<>();
    private final List<List<Integer>> parityChecks = new ArrayList<>();

    /** For each bit past the declared ones, the prefix of the register that it will go to. */
    private final List<String> ownBits = new ArrayList<>();

    private @Nullable GatePool pool;

    private Builder() {}

    public Register addQubits(String name, int size) {
      var register = new Register(name, qubitCount, size);
      qubitRegisters.add(register);
      qubitCount += size;
      return register;
    }

    /** Replaces the declared qubits by the device qubits 0 to {@code count - 1}. */
    public Builder physicalQubits(int count) {
      physical = true;
      qubitCount = count;
      qubitRegisters.clear();
      return this;
    }

    public Register addBits(String name, int size) {
      if (!ownBits.isEmpty()) {
        throw new IllegalStateException("registers come before feed-forward and flag bits");
      }
      var register = new Register(name, end(bitRegisters), size);
      bitRegisters.add(register);
      return register;
    }

    /** Returns the registers declared so far. */
    public List<Register> bitRegisters() {
      return Collections.unmodifiableList(bitRegisters);
    }

    /** Returns a new bit for feed-forward. {@link #build} moves it into a {@code qfan_m}. */
    public int newFeedForwardBit() {
      return newOwnBit(Register.FEED_FORWARD);
    }

    /** Returns a new bit for a flag. {@link #build} moves it into a {@code qfan_flag}. */
    public int newFlagBit() {
      return newOwnBit(Register.FLAG);
    }

    /** Returns a new bit for a parity check. {@link #build} moves it into a {@code qfan_check}. */
    public int newCheckBit() {
      return newOwnBit(Register.CHECK);
    }

    private int newOwnBit(String kind) {
      ownBits.add(kind);
      return end(bitRegisters) + ownBits.size() - 1;
    }

    /** Declares that some bits have even parity in a shot without faults. */
    public Builder addParityCheck(List<Integer> bits) {
      parityChecks.add(List.copyOf(bits));
      return this;
    }

    Builder clearStores() {
      stores.clear();
      return this;
    }

    public Builder addStore(Store store) {
      stores.add(store);
      return this;
    }

    public Builder addInput(String name) {
      inputs.add(name);
      return this;
    }

    public Builder add(Operation op) {
      for (int i = 0; i < op.arity(); i++) {
        checkIndex(op, op.qubit(i), qubitCount);
      }
      if (!(op instanceof GateOp)) {
        int bits = end(bitRegisters) + ownBits.size();
        op.forEachBitRead(bit -> checkIndex(op, bit, bits));
        op.forEachBitWritten(bit -> checkIndex(op, bit, bits));
      }
      if (ops.size() == GatePool.LEAST_CIRCUIT) {
        pool = new GatePool();
      }
      ops.add(pool != null && op instanceof GateOp gate ? pool.shared(gate) : op);
      return this;
    }

    public Builder addAll(Iterable<? extends Operation> more) {
      for (Operation op : more) {
        add(op);
      }
      return this;
    }

    /** Returns the number of operations so far. */
    public int size() {
      return ops.size();
    }

    public Circuit build() {
      if (ownBits.isEmpty()) {
        return new Circuit(this, bitRegisters, ops, bit -> bit);
      }
      int declared = end(bitRegisters);
      int[] place = new int[ownBits.size()];
      var registers = new ArrayList<>(bitRegisters);
      for (String kind : List.of(Register.FEED_FORWARD, Register.FLAG, Register.CHECK)) {
        int next = end(registers);
        for (int i = 0; i < place.length; i++) {
          if (ownBits.get(i).equals(kind)) {
            place[i] = next++;
          }
        }
        appendOwn(registers, kind, next - end(registers));
      }
      IntUnaryOperator moved = bit -> bit < declared ? bit : place[bit - declared];
      var renumbered = new ArrayList<Operation>(ops.size());
      for (Operation op : ops) {
        renumbered.add(op.map(q -> q, moved));
      }
      return new Circuit(this, registers, renumbered, moved);
    }

    private static void appendOwn(List<Register> registers, String prefix, int bits) {
      for (int number = 0, left = bits; left > 0; number++) {
        String name = prefix + number;
        if (registers.stream().noneMatch(register -> register.name().equals(name))) {
          int size = Math.min(left, Register.MAX_OWN_SIZE);
          registers.add(new Register(name, end(registers), size));
          left -= size;
        }
      }
    }

    private static void checkIndex(Operation op, int index, int count) {
      if (index < 0 || index >= count) {
        throw new IllegalArgumentException(op + " names " + index + ", outside 0.." + (count - 1));
      }
    }
  }
}
