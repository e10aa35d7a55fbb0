package dev.qfan.compile.lift;

import dev.qfan.algebra.CliffordSink;
import java.util.SplittableRandom;

/**
 * A fingerprint of a growing Clifford circuit that ignores one-qubit gates. If it has the same
 * value at two times, the gates between them almost surely entangle nothing.
 *
 * <p>Each qubit's X and Z carry a random word, and a product of Paulis carries the exclusive or of
 * its factors' words. A one-qubit gate only permutes its qubit's three words.
 */
final class FrameHash implements CliffordSink {
  private final long[] xs;
  private final long[] zs;
  private long value;

  FrameHash(int qubits) {
    var random = new SplittableRandom(0);
    xs = random.longs(qubits).toArray();
    zs = random.longs(qubits).toArray();
  }

  long value() {
    return value;
  }

  @Override
  public void h(int qubit) {
    long x = xs[qubit];
    xs[qubit] = zs[qubit];
    zs[qubit] = x;
  }

  @Override
  public void s(int qubit) {
    xs[qubit] ^= zs[qubit];
  }

  @Override
  public void cx(int control, int target) {
    value -= share(control) + share(target);
    xs[control] ^= xs[target];
    zs[target] ^= zs[control];
    value += share(control) + share(target);
  }

  private long share(int qubit) {
    return (2L * qubit + 1) * (mix(xs[qubit]) + mix(zs[qubit]) + mix(xs[qubit] ^ zs[qubit]));
  }

  private static long mix(long word) {
    long spread = (word ^ (word >>> 31)) * 0x9E3779B97F4A7C15L;
    return spread ^ (spread >>> 29);
  }
}
