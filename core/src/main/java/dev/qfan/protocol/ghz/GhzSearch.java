package dev.qfan.protocol.ghz;

import dev.qfan.parallel.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Searches root, tree, gate order and flags together, by annealing a population of preparations in
 * which the worst keep being replaced by the best. It is bounded by moves, never by the clock.
 */
public final class GhzSearch {
  private static final int POPULATION = 16;
  private static final int STAGES = 40;
  private static final int REPLACED = 2;

  /** The moves for each data qubit, by effort. */
  private static final int[] MOVES = {0, 8_000, 65_000, 600_000};

  /** Past this size the moves stop growing, so that the time does too. */
  private static final int LARGE = 120;

  /** The first and the last temperature, in a typical qubit's faults. */
  private static final double HOT = 0.4;

  private static final double COLD = 0.02;

  private GhzSearch() {}

  /** Returns the best preparation found, or nothing if none met the request. */
  public static Optional<GhzPlan> run(GhzRequest request, int effort, long seed, int threads) {
    List<Replica> population = startingTrees(request, new SplittableRandom(seed));
    if (population.isEmpty()) {
      return Optional.empty();
    }
    double scale = Math.max(population.get(0).faultsPerQubit(), 1e-9);
    int moves = MOVES[effort] / STAGES * Math.min(request.size(), LARGE) / POPULATION;
    for (int stage = 0; stage < STAGES; stage++) {
      double temperature = scale * HOT * StrictMath.pow(COLD / HOT, stage / (STAGES - 1.0));
      Parallel.run(
          population.size(),
          threads,
          () -> i -> population.get((int) i).run(moves, temperature, scale));
      population.sort(Comparator.comparingDouble(Replica::meanCost));
      for (int i = 0; i < Math.min(REPLACED, population.size() / 2); i++) {
        population.get(population.size() - 1 - i).follow(population.get(i));
      }
    }
    return Optional.ofNullable(
        Collections.min(population, Comparator.comparingDouble(Replica::bestCost)).bestPlan());
  }

  /** Returns plain trees, spread over the better half of the roots. */
  private static List<Replica> startingTrees(GhzRequest request, SplittableRandom random) {
    var rates = new FaultRates(request.device());
    var all = new ArrayList<Replica>();
    for (int root = 0; root < rates.qubits; root += 1 + rates.qubits / 200) {
      var replica = new Replica(request, rates, random.split());
      if (replica.plant(root)) {
        all.add(replica);
      }
    }
    all.sort(Comparator.comparingDouble(Replica::meanCost));
    double stride = Math.max(1, 0.5 * all.size() / POPULATION);
    return IntStream.range(0, Math.min(POPULATION, all.size()))
        .mapToObj(i -> all.get((int) (i * stride)))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
