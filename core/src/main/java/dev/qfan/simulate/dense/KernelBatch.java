package dev.qfan.simulate.dense;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Kernels that run one after another on each cache-sized block, so that the state crosses the
 * memory bus once for all of them.
 *
 * @param span the qubits that vary within a block
 */
record KernelBatch(int span, List<Kernel> kernels) {
  static final int BLOCK_QUBITS = 16;

  /** Every block spans these low qubits, so that it is read in long runs. */
  static final int RUN = (1 << PhaseFan.ROW_QUBITS) - 1;

  /** How many kernels ahead a pass may draw from. */
  private static final int WINDOW = 128;

  static List<KernelBatch> plan(List<Kernel> kernels, int width) {
    if (width <= BLOCK_QUBITS) {
      return List.of(new KernelBatch((1 << width) - 1, kernels));
    }
    var passes = new ArrayList<KernelBatch>();
    var rest = new ArrayDeque<>(kernels);
    while (!rest.isEmpty()) {
      var window = new ArrayList<Kernel>();
      while (window.size() < WINDOW && !rest.isEmpty()) {
        window.add(rest.removeFirst());
      }
      var search = new Search(window, width);
      int span = search.bestSpan();
      var taken = new BitSet();
      search.count(span, taken);
      passes.add(new KernelBatch(span, taken.stream().mapToObj(window::get).toList()));
      for (int i = window.size() - 1; i >= 0; i--) {
        if (!taken.get(i)) {
          rest.addFirst(window.get(i));
        }
      }
    }
    return passes;
  }

  /** Looks for the span that lets most kernels of a window run. */
  private static final class Search {
    private final int[] mixed;
    private final int[] qubits;
    private final int all;
    private final BitSet scratch = new BitSet();

    Search(List<Kernel> window, int width) {
      mixed = window.stream().mapToInt(Kernel::mixed).toArray();
      qubits = window.stream().mapToInt(Kernel::qubits).toArray();
      all = (1 << width) - 1;
    }

    /** Adds the qubits of one kernel at a time, by the most kernels gained per qubit. */
    int bestSpan() {
      int span = RUN | mixed[0];
      while (Integer.bitCount(span) < BLOCK_QUBITS) {
        int now = count(span, scratch);
        int best = span | Integer.lowestOneBit(all & ~span);
        double bestGain = 0;
        for (int more : mixed) {
          int added = Integer.bitCount(more & ~span);
          if (added > 0 && Integer.bitCount(span) + added <= BLOCK_QUBITS) {
            double gain = (count(span | more, scratch) - now) / (double) added;
            if (gain > bestGain) {
              bestGain = gain;
              best = span | more;
            }
          }
        }
        span = best;
      }
      return span;
    }

    /** Marks and counts the kernels within a span that commute with all those they overtake. */
    int count(int span, BitSet taken) {
      int skippedMixed = 0;
      int skipped = 0;
      int count = 0;
      for (int i = 0; i < mixed.length && skippedMixed != all; i++) {
        if ((mixed[i] & (~span | skipped)) == 0 && (qubits[i] & skippedMixed) == 0) {
          taken.set(i);
          count++;
        } else {
          skippedMixed |= mixed[i];
          skipped |= qubits[i];
        }
      }
      return count;
    }
  }
}
