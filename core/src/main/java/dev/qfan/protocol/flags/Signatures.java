package dev.qfan.protocol.flags;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Random signatures of the results that a fault can flip. A fault's signature is the exclusive or
 * of theirs, so one word tells whether it flips any of them, however many there are.
 *
 * <p>Some Paulis flip results and still change nothing: ZZ on a GHZ state is one. A first sweep
 * collects these with wide signatures. The second draws the same signatures again, reduced modulo
 * their span, and so sees every such fault as 0.
 */
final class Signatures implements Sensitivities.Listener {
  private static final long SEED = 0x5EED_F1A6L;

  /** Harmless Paulis beyond this many count as harmful, which keeps the elimination quick. */
  private static final int MOST_HARMLESS = 1024;

  private final int words;
  private final List<long[]> harmless = new ArrayList<>();
  private final List<Integer> pivots = new ArrayList<>();
  private SplittableRandom random = new SplittableRandom(SEED);

  /** The results, in the order drawn, that the first sweep found to matter. */
  private final BitSet wanted = new BitSet();

  private int drawn;

  Signatures(int harmlessPaulis) {
    words = Math.min(harmlessPaulis, MOST_HARMLESS) / Long.SIZE + 2;
  }

  int words() {
    return words;
  }

  @Override
  public long[] newResult(boolean matters) {
    wanted.set(drawn, matters);
    return nextWide();
  }

  private long[] nextWide() {
    long[] signature = new long[words];
    for (int w = 0; w < words && wanted.get(drawn); w++) {
      signature[w] = random.nextLong();
    }
    drawn++;
    return signature;
  }

  @Override
  public void harmless(long[] wide) {
    long[] rest = reduce(wide.clone());
    // The last word has no pivot, so it stays random.
    for (int w = 0; w < words - 1; w++) {
      if (rest[w] != 0) {
        harmless.add(rest);
        pivots.add(w * Long.SIZE + Long.numberOfTrailingZeros(rest[w]));
        return;
      }
    }
  }

  void rewind() {
    random = new SplittableRandom(SEED);
    drawn = 0;
  }

  long nextReduced() {
    return reduce(nextWide())[words - 1];
  }

  private long[] reduce(long[] signature) {
    for (int row = 0; row < harmless.size(); row++) {
      int pivot = pivots.get(row);
      if ((signature[pivot / Long.SIZE] >>> pivot & 1) != 0) {
        Sensitivities.xor(signature, harmless.get(row));
      }
    }
    return signature;
  }
}
