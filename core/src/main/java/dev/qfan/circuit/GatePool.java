package dev.qfan.circuit;

import org.jspecify.annotations.Nullable;

/**
 * Lets equal gates of a long circuit be one object. A native circuit repeats a few gates on each
 * qubit endlessly, and they would otherwise fill most of the heap. It forgets at random, so its own
 * size is fixed.
 */
final class GatePool {
  /** A shorter circuit is not worth the table. */
  static final int LEAST_CIRCUIT = 1 << 14;

  private static final int BITS = 15;

  private final @Nullable GateOp[] gates = new GateOp[1 << BITS];

  /** More bits of each gate's hash, so that a miss need not fetch the gate from memory. */
  private final short[] tags = new short[1 << BITS];

  /** Returns an equal gate that was seen before, or else the gate itself. */
  GateOp shared(GateOp gate) {
    long hash = gate.gate().ordinal();
    for (int k = 0; k < gate.arity(); k++) {
      hash = mixed(hash, gate.qubit(k));
    }
    for (int k = 0; k < gate.gate().angles(); k++) {
      hash = mixed(hash, Double.hashCode(gate.angle(k).constant()));
    }
    int slot = (int) (hash >>> (Long.SIZE - BITS));
    short tag = (short) (hash >>> Integer.SIZE);
    GateOp known = gates[slot];
    if (tags[slot] == tag && known != null && known.equals(gate)) {
      return known;
    }
    gates[slot] = gate;
    tags[slot] = tag;
    return gate;
  }

  private static long mixed(long hash, int value) {
    return (31 * hash + value) * 0x9E3779B97F4A7C15L;
  }
}
