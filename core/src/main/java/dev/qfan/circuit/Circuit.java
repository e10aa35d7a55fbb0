package dev.qfan.circuit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** A flat, immutable list of operations, with the registers and inputs that they use. */
public final class Circuit {
  private final int qubitCount;
  private final boolean physical;
  private final List<Register> qubitRegisters;
  private final List<Register> bitRegisters;
  private final List<String> inputs;
  private final List<Operation> ops;

  private Circuit(Builder from, List<Register> bitRegisters, List<Operation> ops) {
    this.qubitCount = from.qubitCount;
    this.physical = from.physical;
    this.qubitRegisters = List.copyOf(from.qubitRegisters);
    this.bitRegisters = List.copyOf(bitRegisters);
    this.inputs = List.copyOf(from.inputs);
    this.ops = List.copyOf(ops);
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

  /** Starts an empty circuit with this one's qubits, bits and inputs. */
  public Builder emptyCopy() {
    var builder = new Builder();
    builder.qubitCount = qubitCount;
    builder.physical = physical;
    builder.qubitRegisters.addAll(qubitRegisters);
    bitRegisters.forEach(register -> builder.addBits(register.name(), register.size()));
    builder.inputs.addAll(inputs);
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

  /** Returns the bits of the registers that are the user's, not qfan's. */
  public BitSet userBits() {
    var bits = new BitSet();
    for (Register register : bitRegisters) {
      bits.set(register.offset(), register.offset() + register.size(), !register.isOwn());
    }
    return bits;
  }

  /** Returns the names of the angles that are still to be given, in declaration order. */
  public List<String> inputs() {
    return inputs;
  }

  public Circuit bind(Map<String, Double> values) {
    Builder bound = emptyCopy();
    bound.inputs.removeAll(values.keySet());
    return bound.addAll(Operations.mapGates(ops, gate -> gate.bind(values))).build();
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
    private int ownBits;
    private final BitSet ownBitIsFlag = new BitSet();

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
      if (ownBits > 0) {
        throw new IllegalStateException("registers come before feed-forward and flag bits");
      }
      var register = new Register(name, end(bitRegisters), size);
      bitRegisters.add(register);
      return register;
    }

    /** Returns a new bit for feed-forward. {@link #build} moves it into a {@code qfan_m}. */
    public int newFeedForwardBit() {
      return end(bitRegisters) + ownBits++;
    }

    /** Returns a new bit for a flag. {@link #build} moves it into a {@code qfan_flag}. */
    public int newFlagBit() {
      ownBitIsFlag.set(ownBits);
      return newFeedForwardBit();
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
        int bits = end(bitRegisters) + ownBits;
        op.forEachBitRead(bit -> checkIndex(op, bit, bits));
        op.forEachBitWritten(bit -> checkIndex(op, bit, bits));
      }
      ops.add(op);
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
      if (ownBits == 0) {
        return new Circuit(this, bitRegisters, ops);
      }
      int declared = end(bitRegisters);
      int flags = ownBitIsFlag.cardinality();
      int[] place = new int[ownBits];
      int nextFeedForward = declared;
      int nextFlag = declared + ownBits - flags;
      for (int i = 0; i < ownBits; i++) {
        place[i] = ownBitIsFlag.get(i) ? nextFlag++ : nextFeedForward++;
      }
      var registers = new ArrayList<>(bitRegisters);
      appendOwn(registers, Register.FEED_FORWARD, ownBits - flags);
      appendOwn(registers, Register.FLAG, flags);
      var renumbered = new ArrayList<Operation>(ops.size());
      for (Operation op : ops) {
        renumbered.add(op.map(q -> q, bit -> bit < declared ? bit : place[bit - declared]));
      }
      return new Circuit(this, registers, renumbered);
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
