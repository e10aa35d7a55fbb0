package dev.qfan.simulate.shot;

import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** An engine, ready for one circuit. What a shot gives depends on its block and the seed alone. */
public interface ShotSource {
  /** The shots in a block, the unit in which a run may be split. */
  int BLOCK = 4096;

  /** Takes outcomes, on one thread. */
  interface Sink {
    /**
     * Takes consecutive shots, each as {@link #words} words with bit 0 lowest. The array is reused.
     */
    void accept(long firstShot, int shots, long[] outcomes);
  }

  /**
   * The shots from {@code first}, which starts a block, up to {@code end}.
   *
   * @param progress takes each amount of work done, in shots, from any thread
   */
  record Run(long seed, long first, long end, int threads, DoubleConsumer progress) {
    /** Returns the number of batches of this size that cover the shots. */
    public long batches(int size) {
      return (end - first + size - 1) / size;
    }
  }

  /** Runs shots, and hands them in any order to one new sink per thread. */
  void run(Run run, Supplier<Sink> sinks);

  /** Returns the number of words that hold one outcome. */
  static int words(int bits) {
    return Math.max(1, (bits + 63) / 64);
  }
}
