package dev.qfan.verify;

import java.util.BitSet;

/**
 * That a {@link Claim} holds.
 *
 * @param distance a bound on how far apart the two sides can take a state
 * @param spent the ancillas that the output does not return to |0>
 */
record Proof(double distance, BitSet spent) {
  /** The distance that a method returns when it has no proof. */
  static final double NONE = Double.POSITIVE_INFINITY;

  /** A distance this small is rounding, and no other method need try to do better. */
  static final double EXACT = 1e-8;
}
