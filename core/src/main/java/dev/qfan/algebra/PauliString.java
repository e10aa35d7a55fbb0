package dev.qfan.algebra;

import java.util.Arrays;

/**
 * A product of one-qubit Paulis and a power of i, packed 64 qubits to a word. Mutable: methods that
 * change it return it.
 */
public final class PauliString {
  private static final Pauli[] BY_BITS = {Pauli.I, Pauli.X, Pauli.Z, Pauli.Y};
  private static final String[] SIGNS = {"+", "+i", "-", "-i"};

  private final int qubits;

  /** X and Z words in turn. The operator is {@code i^phase X^x Z^z}, so a Y adds 1 to the phase. */
  private final long[] words;

  private int phase;

  private PauliString(int qubits, long[] words, int phase) {
    this.qubits = qubits;
    this.words = words;
    this.phase = phase;
  }

  public static PauliString identity(int qubits) {
    return new PauliString(qubits, new long[2 * ((qubits + 63) >>> 6)], 0);
  }

  public static PauliString single(int qubits, int qubit, Pauli pauli) {
    return identity(qubits).set(qubit, pauli);
  }

  /** Reads text such as {@code -XIZ}, qubit 0 first. The sign may be left out. */
  public static PauliString parse(String text) {
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    PauliString parsed = identity(text.length() - start);
    for (int q = 0; q < parsed.qubits; q++) {
      parsed.set(q, Pauli.valueOf(text.substring(start + q, start + q + 1)));
    }
    return text.startsWith("-") ? parsed.negate() : parsed;
  }

  public PauliString copy() {
    return new PauliString(qubits, words.clone(), phase);
  }

  /** Returns a new string on so many qubits, with the factor of qubit q at {@code places[q]}. */
  public PauliString placed(int[] places, int size) {
    PauliString placed = identity(size).timesI(powerOfI());
    for (int q = nextQubit(0); q >= 0; q = nextQubit(q + 1)) {
      placed.set(places[q], get(q));
    }
    return placed;
  }

  public int qubits() {
    return qubits;
  }

  /** Returns whether the factor on a qubit is X or Y. */
  public boolean hasX(int qubit) {
    return (words[2 * (qubit >>> 6)] >>> qubit & 1) != 0;
  }

  /** Returns whether the factor on a qubit is Z or Y. */
  public boolean hasZ(int qubit) {
    return (words[2 * (qubit >>> 6) + 1] >>> qubit & 1) != 0;
  }

  public Pauli get(int qubit) {
    return BY_BITS[(hasX(qubit) ? 1 : 0) + (hasZ(qubit) ? 2 : 0)];
  }

  /** Replaces one factor and keeps the sign. */
  public PauliString set(int qubit, Pauli pauli) {
    timesI((pauli == Pauli.Y ? 1 : 0) - (get(qubit) == Pauli.Y ? 1 : 0));
    int at = 2 * (qubit >>> 6);
    long bit = 1L << qubit;
    words[at] = pauli == Pauli.X || pauli == Pauli.Y ? words[at] | bit : words[at] & ~bit;
    at++;
    words[at] = pauli == Pauli.Z || pauli == Pauli.Y ? words[at] | bit : words[at] & ~bit;
    return this;
  }

  /** Returns whether a Hermitian string is minus the product of its factors. */
  public boolean isNegative() {
    return powerOfI() == 2;
  }

  public PauliString negate() {
    return timesI(2);
  }

  /** Multiplies by a power of i. */
  public PauliString timesI(int power) {
    phase = (phase + power) & 3;
    return this;
  }

  /** Becomes the product {@code this * right}. */
  public PauliString multiplyBy(PauliString right) {
    long crossings = 0;
    for (int i = 0; i < words.length; i += 2) {
      crossings ^= words[i + 1] & right.words[i];
      words[i] ^= right.words[i];
      words[i + 1] ^= right.words[i + 1];
    }
    return timesI(right.phase + 2 * Long.bitCount(crossings));
  }

  /** Becomes {@code R† this R}, where R turns about a Hermitian axis by quarters of a circle. */
  public PauliString pullBackThrough(PauliString axis, int quarters) {
    if ((quarters & 3) == 0 || commutesWith(axis)) {
      return this;
    }
    return (quarters & 1) == 0 ? negate() : multiplyBy(axis).timesI(-quarters);
  }

  public boolean commutesWith(PauliString other) {
    long crossings = 0;
    for (int i = 0; i < words.length; i += 2) {
      crossings ^= (words[i] & other.words[i + 1]) ^ (words[i + 1] & other.words[i]);
    }
    return (Long.bitCount(crossings) & 1) == 0;
  }

  /** Returns whether every factor is I, whatever the sign. */
  public boolean isIdentity() {
    return nextQubit(0) < 0;
  }

  /** Returns the number of factors other than I. */
  public int weight() {
    int weight = 0;
    for (int i = 0; i < words.length; i += 2) {
      weight += Long.bitCount(words[i] | words[i + 1]);
    }
    return weight;
  }

  /** Returns the first qubit at or after {@code from} whose factor is not I, or -1. */
  public int nextQubit(int from) {
    long wanted = -1L << from;
    for (int i = 2 * (from >>> 6); i < words.length; i += 2, wanted = -1L) {
      long found = (words[i] | words[i + 1]) & wanted;
      if (found != 0) {
        return 32 * i + Long.numberOfTrailingZeros(found);
      }
    }
    return -1;
  }

  /** Returns the first qubit that has X or Y here and Z or Y in {@code mask}, or -1. */
  public int firstFlipOf(PauliString mask) {
    for (int i = 0; i < words.length; i += 2) {
      long found = words[i] & mask.words[i + 1];
      if (found != 0) {
        return 32 * i + Long.numberOfTrailingZeros(found);
      }
    }
    return -1;
  }

  /** Drops each factor Z on a qubit that has Z in {@code mask}, as acting on |0> there does. */
  public PauliString dropZ(PauliString mask) {
    for (int i = 0; i < words.length; i += 2) {
      words[i + 1] &= ~mask.words[i + 1] | words[i];
    }
    return this;
  }

  /** Returns whether the factors are the same, whatever the signs. */
  public boolean hasFactorsOf(PauliString other) {
    return Arrays.equals(words, other.words);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PauliString string && phase == string.phase && hasFactorsOf(string);
  }

  @Override
  public int hashCode() {
    long hash = phase;
    for (long word : words) {
      hash = (hash ^ word ^ (word >>> 29)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return (int) hash;
  }

  @Override
  public String toString() {
    var text = new StringBuilder(SIGNS[powerOfI()]);
    for (int q = 0; q < qubits; q++) {
      text.append(get(q));
    }
    return text.toString();
  }

  /** Returns k such that this is {@code i^k} times the product of its factors. */
  public int powerOfI() {
    int power = phase;
    for (int i = 0; i < words.length; i += 2) {
      power -= Long.bitCount(words[i] & words[i + 1]);
    }
    return power & 3;
  }
}
