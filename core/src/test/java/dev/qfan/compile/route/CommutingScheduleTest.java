package dev.qfan.compile.route;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CommutingScheduleTest {
  @Test
  void aBipartiteGraphGetsAsManyColoursAsItsDegree() {
    for (int seed = 0; seed < 100; seed++) {
      var random = new Random(seed);
      int[][] edges = new int[40][];
      int[] degrees = new int[24];
      Arrays.setAll(edges, i -> new int[] {random.nextInt(12), 12 + random.nextInt(12)});
      Arrays.stream(edges).flatMapToInt(Arrays::stream).forEach(vertex -> degrees[vertex]++);

      int[] colours = EdgeColouring.of(edges);

      assertProper(edges, colours);
      assertThat(Arrays.stream(colours).max().orElseThrow() + 1)
          .isEqualTo(Arrays.stream(degrees).max().orElseThrow());
    }
  }

  @Test
  void anOddCycleTakesAThirdColour() {
    int[][] edges = {{0, 1}, {2, 3}, {1, 2}, {4, 0}, {3, 4}};

    int[] colours = EdgeColouring.of(edges);

    assertProper(edges, colours);
    assertThat(colours).containsOnly(0, 1, 2);
  }

  @Test
  void noOrderCrossesAGroupOrIsLongerThanTheGivenOne() {
    for (int seed = 0; seed < 200; seed++) {
      var random = new Random(seed);
      int[][] wires = new int[60][];
      int[][] groups = new int[60][];
      int[] current = new int[8];
      for (int job = 0; job < 60; job++) {
        wires[job] = random.ints(0, 8).distinct().limit(1 + random.nextInt(3)).toArray();
        groups[job] =
            Arrays.stream(wires[job]).map(w -> current[w] += random.nextInt(4) / 3).toArray();
      }
      var schedule = new CommutingSchedule(wires, groups, random.ints(60, 1, 9).toArray(), 8);

      for (int[] order : List.of(schedule.byColour(), schedule.shortest())) {
        assertThat(order).containsExactlyInAnyOrder(schedule.asGiven());
        int[] reached = new int[8];
        for (int job : order) {
          for (int k = 0; k < wires[job].length; k++) {
            assertThat(groups[job][k]).isGreaterThanOrEqualTo(reached[wires[job][k]]);
            reached[wires[job][k]] = groups[job][k];
          }
        }
        assertThat(schedule.length(schedule.compacted(order)))
            .isLessThanOrEqualTo(schedule.length(order));
      }
      assertThat(schedule.length(schedule.shortest()))
          .isLessThanOrEqualTo(schedule.length(schedule.asGiven()));
    }
  }

  private static void assertProper(int[][] edges, int[] colours) {
    var seen = new HashSet<List<Integer>>();
    for (int edge = 0; edge < edges.length; edge++) {
      for (int vertex : edges[edge]) {
        assertThat(seen.add(List.of(vertex, colours[edge]))).isTrue();
      }
    }
  }
}
