package dev.qfan.compile.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SteinerTreesTest {
  @Test
  void aRingIsCrossedTheShortWayRound() {
    var ring = new SteinerTrees.Tabulated(new int[] {0b10010, 0b00101, 0b01010, 0b10100, 0b01001});
    long[] junctions = new long[5];
    int[] gates = new int[Long.SIZE];

    // The first string acts on nodes 0 and 3, and the second on 0, 1 and 2.
    ring.measure(new long[] {0b11, 0b10, 0b10, 0b01, 0}, junctions, gates, 0);

    assertThat(gates).startsWith(3, 2);
    assertThat(junctions).containsExactly(0, 0b10, 0, 0, 0b01);
  }

  @Test
  void theFormulaForTreesAgreesWithTheTable() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 50; trial++) {
      int size = random.nextInt(3, 11);
      int[] parents = new int[size];
      int[] neighbours = new int[size];
      for (int node = 1; node < size; node++) {
        parents[node] = random.nextInt(node);
        neighbours[node] |= 1 << parents[node];
        neighbours[parents[node]] |= 1 << node;
      }
      long[] acts = random.longs(size).toArray();
      acts[random.nextInt(size / 2)] = -1;
      acts[random.nextInt(size / 2, size)] = -1;
      long[][] junctions = new long[2][size];
      int[][] gates = new int[2][Long.SIZE];

      new SteinerTrees.Acyclic(parents).measure(acts, junctions[0], gates[0], 0);
      new SteinerTrees.Tabulated(neighbours).measure(acts, junctions[1], gates[1], 0);

      assertThat(gates[0]).isEqualTo(gates[1]);
      assertThat(junctions[0]).isEqualTo(junctions[1]);
    }
  }
}
