package dev.qfan.simulate.frame;

import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Condition;
import dev.qfan.simulate.shot.ShotSource;
import dev.qfan.simulate.shot.SplitMix64;
import java.util.Arrays;

/**
 * For a batch of shots, the Pauli by which each differs from the reference run, and its bits. A row
 * holds one bit of each shot.
 */
final class Frames {
  final int words;
  final int shots;
  final long[][] x;
  final long[][] z;
  final long[][] bits;

  /** The shots that the current branch applies to. */
  long[] active;

  SplitMix64 random = new SplitMix64(0, 0);

  Frames(int qubits, int bitCount, int words) {
    this.words = words;
    shots = Long.SIZE * words;
    x = new long[qubits][words];
    z = new long[qubits][words];
    bits = new long[bitCount][words];
    active = new long[words];
  }

  /** A random Z changes nothing on |0>, and is what makes random outcomes differ between shots. */
  void start(SplitMix64 fresh) {
    random = fresh;
    Arrays.fill(active, -1);
    for (int q = 0; q < x.length; q++) {
      clear(q);
    }
    for (long[] row : bits) {
      Arrays.fill(row, 0);
    }
  }

  void clear(int qubit) {
    Arrays.fill(x[qubit], 0);
    scramble(qubit);
  }

  void scramble(int qubit) {
    long[] row = z[qubit];
    for (int w = 0; w < row.length; w++) {
      row[w] = random.bits();
    }
  }

  void h(int qubit) {
    long[] old = x[qubit];
    x[qubit] = z[qubit];
    z[qubit] = old;
  }

  static void xor(long[] into, long[] row) {
    for (int w = 0; w < into.length; w++) {
      into[w] ^= row[w];
    }
  }

  static void invert(long[] row) {
    for (int w = 0; w < row.length; w++) {
      row[w] = ~row[w];
    }
  }

  /** Applies a Pauli to some shots. */
  void apply(PauliString pauli, long[] chosen) {
    for (int q = pauli.nextQubit(0); q >= 0; q = pauli.nextQubit(q + 1)) {
      if (pauli.hasX(q)) {
        xor(x[q], chosen);
      }
      if (pauli.hasZ(q)) {
        xor(z[q], chosen);
      }
    }
  }

  /** Returns the shots whose frame anticommutes with a Pauli. */
  long[] opposing(PauliString pauli) {
    long[] row = new long[words];
    for (int q = pauli.nextQubit(0); q >= 0; q = pauli.nextQubit(q + 1)) {
      if (pauli.hasX(q)) {
        xor(row, z[q]);
      }
      if (pauli.hasZ(q)) {
        xor(row, x[q]);
      }
    }
    return row;
  }

  /** Returns the active shots in which a condition has a value. */
  long[] where(Condition condition, boolean holds) {
    long[] row = new long[words];
    for (int w = 0; w < words; w++) {
      int word = w;
      long met = condition.holdsInLanes(bit -> bits[bit][word]);
      row[w] = active[w] & (holds ? met : ~met);
    }
    return row;
  }

  /** Writes the bits shot by shot. */
  void pack(long[] outcomes) {
    int width = ShotSource.words(bits.length);
    long[] square = new long[Long.SIZE];
    for (int part = 0; part < width; part++) {
      int rows = Math.min(Long.SIZE, bits.length - Long.SIZE * part);
      for (int w = 0; w < words; w++) {
        for (int i = 0; i < Long.SIZE; i++) {
          square[i] = i < rows ? bits[Long.SIZE * part + i][w] : 0;
        }
        transpose(square);
        for (int i = 0; i < Long.SIZE; i++) {
          outcomes[(Long.SIZE * w + i) * width + part] = square[i];
        }
      }
    }
  }

  private static void transpose(long[] square) {
    exchange(square, 32, 0x00000000FFFFFFFFL);
    exchange(square, 16, 0x0000FFFF0000FFFFL);
    exchange(square, 8, 0x00FF00FF00FF00FFL);
    exchange(square, 4, 0x0F0F0F0F0F0F0F0FL);
    exchange(square, 2, 0x3333333333333333L);
    exchange(square, 1, 0x5555555555555555L);
  }

  private static void exchange(long[] square, int size, long mask) {
    for (int k = 0; k < Long.SIZE / 2; k++) {
      int i = k + (k & -size);
      long moved = (square[i] >>> size ^ square[i + size]) & mask;
      square[i] ^= moved << size;
      square[i + size] ^= moved;
    }
  }
}
