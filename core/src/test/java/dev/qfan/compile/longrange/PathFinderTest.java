package dev.qfan.compile.longrange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.testing.RandomDevices;
import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class PathFinderTest {
  /** Two rows, 0 to 3 above 4 to 7, with data on qubits 0, 1 and 3. */
  private static final PathFinder GRID =
      new PathFinder(RandomDevices.named("grid:2x4"), qubits(0, 1, 3));

  @Test
  void aPathAvoidsBarredQubits() {
    assertThat(GRID.path(0, 3, qubits(1, 2), 500, 0)).containsExactly(0, 4, 5, 6, 7, 3);
  }

  @Test
  void aCutLeavesNoPath() {
    assertThat(GRID.path(0, 3, qubits(2, 6), 500, 0)).isEmpty();
  }

  private static BitSet qubits(int... indices) {
    var set = new BitSet();
    Arrays.stream(indices).forEach(set::set);
    return set;
  }
}
