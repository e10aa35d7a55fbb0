package dev.qfan.circuit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How often each outcome of a circuit's bits was seen. Immutable; outcomes ascend. */
public final class Counts {
  private final List<Register> registers;
  private final int width;
  private final long[] words;
  private final long[] counts;

  private Counts(List<Register> registers, int width, long[] words, long[] counts) {
    this.registers = registers;
    this.width = width;
    this.words = words;
    this.counts = counts;
  }

  /** Starts a tally of the bits in these registers. */
  public static Builder builder(List<Register> registers) {
    return new Builder(registers);
  }

  /** Returns an outcome as Qiskit spells it: bit 0 rightmost, a space between registers. */
  public static String key(List<Register> registers, BitSet bits) {
    var text = new StringBuilder();
    for (int r = registers.size() - 1; r >= 0; r--) {
      Register register = registers.get(r);
      for (int i = register.size() - 1; i >= 0; i--) {
        text.append(bits.get(register.offset() + i) ? '1' : '0');
      }
      text.append(r > 0 ? " " : "");
    }
    return text.toString();
  }

  public List<Register> registers() {
    return registers;
  }

  /** Returns the number of distinct outcomes, which the other methods index from 0. */
  public int distinct() {
    return counts.length;
  }

  public long count(int outcome) {
    return counts[outcome];
  }

  public boolean bit(int outcome, int bit) {
    return (words[outcome * width + (bit >>> 6)] >>> bit & 1) != 0;
  }

  public BitSet bits(int outcome) {
    return BitSet.valueOf(Arrays.copyOfRange(words, outcome * width, (outcome + 1) * width));
  }

  public String key(int outcome) {
    return key(registers, bits(outcome));
  }

  public long shots() {
    long shots = 0;
    for (long count : counts) {
      shots += count;
    }
    return shots;
  }

  /** Returns the counts of all other registers. Their bits keep their numbers. */
  public Counts without(List<Register> dropped) {
    if (dropped.isEmpty() || dropped.containsAll(registers)) {
      return this;
    }
    Builder rest = builder(registers.stream().filter(each -> !dropped.contains(each)).toList());
    for (int i = 0; i < counts.length; i++) {
      BitSet bits = bits(i);
      dropped.forEach(each -> bits.clear(each.offset(), each.offset() + each.size()));
      rest.add(bits, counts[i]);
    }
    return rest.build();
  }

  /** Returns the counts by {@link #key}, ascending. */
  public Map<String, Long> toMap() {
    var map = new LinkedHashMap<String, Long>();
    for (int i = 0; i < counts.length; i++) {
      map.put(key(i), counts[i]);
    }
    return map;
  }

  /** Returns the JSON object that Qiskit's {@code get_counts} gives, an outcome to a line. */
  public String toJson() {
    var json = new StringBuilder("{");
    for (int i = 0; i < counts.length; i++) {
      json.append(i == 0 ? "\n  \"" : ",\n  \"").append(key(i)).append("\": ").append(counts[i]);
    }
    return json.append("\n}\n").toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Counts that
        && registers.equals(that.registers)
        && Arrays.equals(words, that.words)
        && Arrays.equals(counts, that.counts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(words) + Arrays.hashCode(counts);
  }

  @Override
  public String toString() {
    return toMap().toString();
  }

  /** A hash table of packed outcomes, whose memory follows the distinct ones alone. */
  public static final class Builder {
    private final List<Register> registers;
    private final int width;
    private long[] words;
    private long[] counts = new long[8];
    private int size;

    /** One more than the index of the outcome in each slot; at most half are taken. */
    private int[] slots = new int[16];

    private Builder(List<Register> registers) {
      this.registers = List.copyOf(registers);
      int bits = 0;
      for (Register register : registers) {
        bits = Math.max(bits, register.offset() + register.size());
      }
      width = Math.max(1, (bits + 63) / 64);
      words = new long[counts.length * width];
    }

    /** Returns the number of words in one packed outcome. */
    public int width() {
      return width;
    }

    public Builder add(BitSet outcome, long count) {
      return add(Arrays.copyOf(outcome.toLongArray(), width), 0, count);
    }

    /** Adds the outcome packed, lowest bit first, in the words from {@code offset} on. */
    public Builder add(long[] packed, int offset, long count) {
      if (count == 0) {
        return this;
      }
      if (size == counts.length) {
        grow();
      }
      int slot = find(packed, offset);
      if (slots[slot] == 0) {
        System.arraycopy(packed, offset, words, size * width, width);
        slots[slot] = ++size;
      }
      counts[slots[slot] - 1] += count;
      return this;
    }

    public Builder addAll(Builder other) {
      for (int i = 0; i < other.size; i++) {
        add(other.words, i * width, other.counts[i]);
      }
      return this;
    }

    public Counts build() {
      Integer[] order = new Integer[size];
      Arrays.setAll(order, i -> i);
      Arrays.sort(order, this::compare);
      long[] sortedWords = new long[size * width];
      long[] sortedCounts = new long[size];
      for (int i = 0; i < size; i++) {
        System.arraycopy(words, order[i] * width, sortedWords, i * width, width);
        sortedCounts[i] = counts[order[i]];
      }
      return new Counts(registers, width, sortedWords, sortedCounts);
    }

    private int compare(int a, int b) {
      int order = 0;
      for (int w = width - 1; w >= 0 && order == 0; w--) {
        order = Long.compareUnsigned(words[a * width + w], words[b * width + w]);
      }
      return order;
    }

    private int find(long[] packed, int offset) {
      long hash = 0;
      for (int w = 0; w < width; w++) {
        hash = (hash ^ packed[offset + w]) * 0x9E3779B97F4A7C15L;
        hash ^= hash >>> 29;
      }
      int slot = (int) ((hash * 0xBF58476D1CE4E5B9L) >>> 32) & (slots.length - 1);
      while (slots[slot] != 0 && !holds(slots[slot] - 1, packed, offset)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      return slot;
    }

    private boolean holds(int index, long[] packed, int offset) {
      for (int w = 0; w < width; w++) {
        if (words[index * width + w] != packed[offset + w]) {
          return false;
        }
      }
      return true;
    }

    private void grow() {
      counts = Arrays.copyOf(counts, 2 * size);
      words = Arrays.copyOf(words, Math.multiplyExact(2 * size, width));
      slots = new int[4 * size];
      for (int i = 0; i < size; i++) {
        slots[find(words, i * width)] = i + 1;
      }
    }
  }
}
