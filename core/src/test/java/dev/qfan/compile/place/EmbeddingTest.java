package dev.qfan.compile.place;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.compile.route.Chip;
import dev.qfan.device.Device;
import dev.qfan.testing.RandomDevices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
  @Test
  void everyPatchOfAChipIsFoundInIt() {
    for (int seed = 0; seed < 90; seed++) {
      var random = new Random(977L * seed);
      Device device =
          RandomPatches.damaged(List.of("heron", "eagle", "nighthawk").get(seed % 3), random);
      List<int[]> edges = RandomPatches.patch(device, 2 + random.nextInt(device.size()), random);
      InteractionGraph pattern = patternOf(edges);

      int[] places = embedding(pattern, chipOf(device)).exact();

      assertThat(places).as("seed %d", seed).isNotNull().doesNotHaveDuplicates();
      assertThat(edges).allMatch(edge -> device.areCoupled(places[edge[0]], places[edge[1]]));
    }
  }

  @Test
  void aShortPathGetsTheCheapestPlacesOfAll() {
    Chip chip =
        chipOf(RandomDevices.uneven(RandomDevices.named("grid:4x4"), new SplittableRandom(3)));
    InteractionGraph path =
        patternOf(IntStream.range(0, 4).mapToObj(q -> new int[] {q, q + 1}).toList());

    int[] places = embedding(path, chip).exact();

    double least =
        IntStream.range(0, 16)
            .mapToDouble(place -> cheapestFrom(chip, 5, place))
            .min()
            .orElseThrow();
    assertThat(cost(chip, places)).isEqualTo(least);
  }

  @Test
  void backjumpingShowsThatAnOddCycleDoesNotFitAGrid() {
    Chip chip = chipOf(RandomDevices.named("grid:5x5"));
    InteractionGraph ring =
        patternOf(IntStream.range(0, 7).mapToObj(q -> new int[] {q, (q + 1) % 7}).toList());

    var search = new Backjumping(ring, chip, Domains.of(ring, chip));

    assertThat(search.search(1_000_000)).isEqualTo(Backjumping.Outcome.IMPOSSIBLE);
  }

  private static double cheapestFrom(Chip chip, int length, int... path) {
    if (path.length == length) {
      return cost(chip, path);
    }
    return Arrays.stream(chip.neighbours(path[path.length - 1]))
        .filter(next -> Arrays.stream(path).noneMatch(place -> place == next))
        .mapToDouble(
            next ->
                cheapestFrom(
                    chip,
                    length,
                    IntStream.concat(Arrays.stream(path), IntStream.of(next)).toArray()))
        .min()
        .orElse(Double.MAX_VALUE);
  }

  private static double cost(Chip chip, int[] path) {
    return IntStream.range(1, path.length)
        .mapToDouble(i -> chip.gateCost(chip.edge(path[i - 1], path[i])))
        .sorted()
        .sum();
  }

  private static Embedding embedding(InteractionGraph pattern, Chip chip) {
    return new Embedding(
        pattern, Layout.identity(pattern.size()).places(), chip, (q, place) -> 0, 4);
  }

  private static InteractionGraph patternOf(List<int[]> edges) {
    var pattern =
        new InteractionGraph(edges.stream().flatMapToInt(Arrays::stream).max().orElse(0) + 1);
    edges.forEach(edge -> pattern.add(edge[0], edge[1], 1));
    return pattern;
  }

  private static Chip chipOf(Device device) {
    Options options = Options.DEFAULT.with(next -> next.goal = Options.Goal.GATES);
    return new Chip(
        new Task(Circuit.builder(1).build(), device, options, new BitSet(), new BitSet(), null));
  }
}
