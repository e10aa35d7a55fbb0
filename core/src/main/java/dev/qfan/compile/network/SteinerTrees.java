package dev.qfan.compile.network;

import java.util.Arrays;

/**
 * Measures Pauli strings on a coupling graph by the smallest tree that joins their qubits. Folding
 * a string onto one qubit takes a gate for each edge of that tree, and one more for each hole: a
 * node of the tree on which the string does not act.
 *
 * <p>Strings are measured 64 at a time, with a word for each node and a bit for each string.
 */
sealed interface SteinerTrees {
  /** The most nodes for which every subset is tabulated. */
  int MOST_TABULATED = 20;

  /**
   * Finds for each node the strings that need it as a junction: their tree has the same size
   * whether or not they act on it.
   *
   * @param acts for each node, the strings that act on it
   * @param junctions receives the answer
   * @param gates receives the gates that each string takes, from {@code offset} on
   */
  void measure(long[] acts, long[] junctions, int[] gates, int offset);

  /** Adds an amount to the gates of some strings. */
  private static void add(long strings, int amount, int[] gates, int offset) {
    for (long left = strings; left != 0; left &= left - 1) {
      gates[offset + Long.numberOfTrailingZeros(left)] += amount;
    }
  }

  /** Every pair is coupled, so no string has a hole. */
  final class Complete implements SteinerTrees {
    @Override
    public void measure(long[] acts, long[] junctions, int[] gates, int offset) {
      Arrays.fill(junctions, 0);
      Arrays.fill(gates, offset, offset + Long.SIZE, -1);
      for (long strings : acts) {
        add(strings, 1, gates, offset);
      }
    }
  }

  /** The graph is itself a tree, in which each node but 0 has an earlier node as its parent. */
  final class Acyclic implements SteinerTrees {
    private final int[] parents;

    Acyclic(int[] parents) {
      this.parents = parents;
    }

    @Override
    public void measure(long[] acts, long[] junctions, int[] gates, int offset) {
      int size = parents.length;
      long[] below = new long[size];
      Arrays.fill(junctions, 0);
      for (int node = size - 1; node > 0; node--) {
        long branch = below[node] | acts[node];
        junctions[parents[node]] |= below[parents[node]] & branch;
        below[parents[node]] |= branch;
      }
      Arrays.fill(gates, offset, offset + Long.SIZE, -1);
      long[] above = new long[size];
      for (int node = 0; node < size; node++) {
        if (node > 0) {
          int parent = parents[node];
          long inSiblings = junctions[parent] | (below[parent] & ~(below[node] | acts[node]));
          above[node] = above[parent] | acts[parent] | inSiblings;
        }
        junctions[node] |= above[node] & below[node];
        add(acts[node], 1, gates, offset);
        add(junctions[node] & ~acts[node], 2, gates, offset);
      }
    }
  }

  /** Any small graph, with a table of the nodes in the tree of each subset. */
  final class Tabulated implements SteinerTrees {
    private final byte[] sizes;

    /** Takes each node's neighbours as a mask. */
    Tabulated(int[] neighbours) {
      sizes = new byte[1 << neighbours.length];
      Arrays.fill(sizes, Byte.MAX_VALUE);
      for (int node = 0; node < neighbours.length; node++) {
        sizes[1 << node] = 1;
      }
      for (int set = 1; set < sizes.length; set++) {
        if (sizes[set] != Byte.MAX_VALUE) {
          for (int node = 0; node < neighbours.length; node++) {
            if ((neighbours[node] & set) != 0 && (set >> node & 1) == 0) {
              sizes[set | 1 << node] = (byte) (sizes[set] + 1);
            }
          }
        }
      }
      // So far only connected sets have a size. Any other takes that of its smallest superset.
      for (int bit = 1; bit < sizes.length; bit <<= 1) {
        for (int set = bit; set < sizes.length; set = (set + 1) | bit) {
          sizes[set ^ bit] = (byte) Math.min(sizes[set ^ bit], sizes[set]);
        }
      }
    }

    @Override
    public void measure(long[] acts, long[] junctions, int[] gates, int offset) {
      Arrays.fill(junctions, 0);
      Arrays.fill(gates, offset, offset + Long.SIZE, 0);
      long strings = 0;
      for (int node = 0; node < acts.length; node++) {
        add(acts[node], 1 << node, gates, offset);
        strings |= acts[node];
      }
      for (; strings != 0; strings &= strings - 1) {
        int string = Long.numberOfTrailingZeros(strings);
        int set = gates[offset + string];
        int size = sizes[set];
        gates[offset + string] = 2 * size - Integer.bitCount(set) - 1;
        for (int node = 0; node < acts.length; node++) {
          junctions[node] |= (long) (((sizes[set ^ 1 << node] ^ size) - 1) >>> 31) << string;
        }
      }
    }
  }
}
