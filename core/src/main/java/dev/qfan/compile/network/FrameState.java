package dev.qfan.compile.network;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A partly written network: its steps, their cost, and the strings still to be dealt with as they
 * look after those steps. Signs are left to {@link NetworkWriter}.
 *
 * <p>Strings are stored by node, 64 to a word, so that a gate acts on all of them at once. The
 * first words hold the slots of the {@link RotationWindow}. The rest hold the frame: what must
 * become the X and the Z of each qubit by the end.
 */
final class FrameState {
  /** The Paulis by their code, in which X is bit 0 and Z is bit 1. */
  static final List<Pauli> AXES = List.of(Pauli.I, Pauli.X, Pauli.Z, Pauli.Y);

  private record History(NetworkStep last, @Nullable History before) {}

  final int nodes;
  final int words;

  /** Indexed by {@code word * nodes + node}. */
  final long[] xs;

  final long[] zs;

  /** The slots whose rotations have not run. */
  final long[] pending;

  /** The code of the axis that each node's last gate had. A change of axis takes a pulse. */
  final byte[] axes;

  /** Each node's share in a soft maximum of their clocks. The shares add up to 1. */
  final float[] lateness;

  double cost;
  int rotationsRun;
  private long rotationsHash;
  private @Nullable History history;

  /** Starts with no gate written, for a network that ends in the given Clifford gate. */
  FrameState(Tableau clifford, int windowWords) {
    nodes = clifford.qubits();
    words = windowWords + (2 * nodes + Long.SIZE - 1) / Long.SIZE;
    xs = new long[words * nodes];
    zs = new long[words * nodes];
    pending = new long[windowWords];
    axes = new byte[nodes];
    lateness = new float[nodes];
    Arrays.fill(lateness, 1f / nodes);
    for (int row = 0; row < 2 * nodes; row++) {
      PauliString string = clifford.pullBack(row / 2, row % 2 == 0 ? Pauli.X : Pauli.Z);
      int start = (windowWords + row / Long.SIZE) * nodes;
      for (int q = string.nextQubit(0); q >= 0; q = string.nextQubit(q + 1)) {
        xs[start + q] |= string.hasX(q) ? 1L << row : 0;
        zs[start + q] |= string.hasZ(q) ? 1L << row : 0;
      }
    }
  }

  FrameState(FrameState other) {
    nodes = other.nodes;
    words = other.words;
    xs = other.xs.clone();
    zs = other.zs.clone();
    pending = other.pending.clone();
    axes = other.axes.clone();
    lateness = other.lateness.clone();
    cost = other.cost;
    rotationsRun = other.rotationsRun;
    rotationsHash = other.rotationsHash;
    history = other.history;
  }

  /** Returns the rows of the frame whose product is a string on the network's outputs. */
  static long[] frameRows(PauliString string) {
    long[] rows = new long[(2 * string.qubits() + Long.SIZE - 1) / Long.SIZE];
    for (int q = string.nextQubit(0); q >= 0; q = string.nextQubit(q + 1)) {
      rows[2 * q / Long.SIZE] |= ((string.hasX(q) ? 1L : 0) + (string.hasZ(q) ? 2L : 0)) << (2 * q);
    }
    return rows;
  }

  /** Fills a slot with the product of some rows of the frame. */
  void load(int slot, long[] rows) {
    int start = slot / Long.SIZE * nodes;
    for (int node = 0; node < nodes; node++) {
      long x = 0;
      long z = 0;
      for (int k = 0; k < rows.length; k++) {
        x ^= xs[(pending.length + k) * nodes + node] & rows[k];
        z ^= zs[(pending.length + k) * nodes + node] & rows[k];
      }
      xs[start + node] = (xs[start + node] & ~(1L << slot)) | ((Long.bitCount(x) & 1L) << slot);
      zs[start + node] = (zs[start + node] & ~(1L << slot)) | ((Long.bitCount(z) & 1L) << slot);
    }
    pending[slot / Long.SIZE] |= 1L << slot;
  }

  /** Appends a gate, given by the codes of its axes. Each multiplies what the other flips. */
  void entangle(int a, int onA, int b, int onB) {
    for (int start = 0; start < xs.length; start += nodes) {
      long flippedAtA = anticommuting(start + a, onA);
      long flippedAtB = anticommuting(start + b, onB);
      multiply(start + a, onA, flippedAtB);
      multiply(start + b, onB, flippedAtA);
    }
    axes[a] = (byte) onA;
    axes[b] = (byte) onB;
    history = new History(new NetworkStep.Entangle(a, AXES.get(onA), b, AXES.get(onB)), history);
  }

  /** Returns the factor by which a gate would raise the sum behind {@link #lateness}. */
  double delay(int a, int b, double stretch) {
    return 1 + 2 * stretch * Math.max(lateness[a], lateness[b]) - lateness[a] - lateness[b];
  }

  /** Moves the clocks of two nodes past a gate that multiplies their shares by {@code stretch}. */
  void advanceClocks(int a, int b, double stretch) {
    float scale = (float) (1 / delay(a, b, stretch));
    lateness[a] = (float) (stretch * Math.max(lateness[a], lateness[b]));
    lateness[b] = lateness[a];
    for (int node = 0; node < nodes; node++) {
      lateness[node] = Math.max(lateness[node] * scale, 1e-20f);
    }
  }

  /** Runs every rotation that acts on one node and waits for no other. */
  void runRotations(RotationWindow window, double[] pulseCosts) {
    for (int word = 0; word < pending.length; word++) {
      for (long left = pending[word] & ~wide(word); left != 0; left &= left - 1) {
        int slot = Long.SIZE * word + Long.numberOfTrailingZeros(left);
        if (window.blockers(slot, pending) == 0) {
          run(slot, window.rotationAt(slot), pulseCosts);
          word = -1;
          break;
        }
      }
    }
  }

  /** Returns a fingerprint of what is left to do, which ignores one-qubit Clifford gates. */
  long fingerprint() {
    long hash = rotationsHash;
    for (int node = 0; node < nodes; node++) {
      long x = 0;
      long z = 0;
      for (int word = pending.length; word < words; word++) {
        x = Long.rotateLeft(x, 23) ^ x >>> 7 ^ xs[word * nodes + node];
        z = Long.rotateLeft(z, 23) ^ z >>> 7 ^ zs[word * nodes + node];
      }
      hash = mix(hash + mix(x) + mix(z) + mix(x ^ z));
    }
    return hash;
  }

  List<NetworkStep> steps() {
    var steps = new ArrayList<NetworkStep>();
    for (History at = history; at != null; at = at.before) {
      steps.add(at.last);
    }
    Collections.reverse(steps);
    return steps;
  }

  /** Returns the strings of a word that act on more than one node. */
  private long wide(int word) {
    long once = 0;
    long twice = 0;
    for (int at = word * nodes; at < (word + 1) * nodes; at++) {
      long acts = xs[at] | zs[at];
      twice |= once & acts;
      once |= acts;
    }
    return twice;
  }

  private void run(int slot, int rotation, double[] pulseCosts) {
    int start = slot / Long.SIZE * nodes;
    for (int node = 0; node < nodes; node++) {
      int axis = (int) ((xs[start + node] >>> slot & 1) + 2 * (zs[start + node] >>> slot & 1));
      if (axis != 0 && axis != axes[node]) {
        cost += pulseCosts[node];
        axes[node] = (byte) axis;
      }
    }
    pending[slot / Long.SIZE] &= ~(1L << slot);
    rotationsRun++;
    rotationsHash += mix(rotation + 1L);
    history = new History(new NetworkStep.Rotate(rotation), history);
  }

  private long anticommuting(int at, int axis) {
    return (zs[at] & -(axis & 1)) ^ (xs[at] & -(axis >> 1));
  }

  private void multiply(int at, int axis, long strings) {
    xs[at] ^= strings & -(axis & 1);
    zs[at] ^= strings & -(axis >> 1);
  }

  private static long mix(long word) {
    long spread = (word ^ (word >>> 31)) * 0x9E3779B97F4A7C15L;
    spread = (spread ^ (spread >>> 29)) * 0xBF58476D1CE4E5B9L;
    return spread ^ (spread >>> 32);
  }
}
