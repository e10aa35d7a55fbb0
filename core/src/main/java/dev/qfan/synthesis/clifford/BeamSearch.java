package dev.qfan.synthesis.clifford;

import static dev.qfan.synthesis.clifford.PackedPaulis.I;
import static dev.qfan.synthesis.clifford.PackedPaulis.factor;

import dev.qfan.synthesis.clifford.CouplingGraph.Tree;
import dev.qfan.synthesis.clifford.Remainder.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Decouples one qubit after another from a Clifford operator, keeping the cheapest few ways. */
final class BeamSearch {
  /** The strings of a remainder whose fan-ins are worked out, of all that were estimated. */
  private static final int TRIED = 8;

  private static final int MOST_ROOTS = 8;

  /**
   * A way to search.
   *
   * @param steiner whether a fan-in follows its string's own qubits, which saves gates, or always
   *     flows towards the root, which lets the next one start sooner
   * @param sparseness the gates that a unit of {@link Remainder#spread} is thought to cost
   */
  record Tactic(boolean cnotsOnly, boolean steiner, double sparseness) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Option(
      Tree tree, long[] first, long @Nullable [] second, @Nullable Input input, double estimate) {}

  private record Move(Remainder from, FanIn fanIn, @Nullable Input input) {}

  private record Ranked(Remainder remainder, double score) {}

  private final CliffordSynthesis.Problem problem;
  private final CouplingGraph graph;
  private final Tactic tactic;
  private final SplittableRandom random;
  private final Map<BitSet, Tree[]> trees = new HashMap<>();

  BeamSearch(CliffordSynthesis.Problem problem, Tactic tactic, SplittableRandom random) {
    this.problem = problem;
    this.tactic = tactic;
    this.random = random;
    graph = problem.graph();
  }

  /**
   * Returns the cheapest remainder with no qubit left, or nothing if all cost more than a bound.
   */
  Optional<Remainder> run(Remainder start, int width, double bound) {
    List<Remainder> beam = List.of(start);
    for (int step = 0; step < graph.size() && !beam.isEmpty(); step++) {
      trees.clear();
      var moves = new ArrayList<Move>();
      for (Remainder remainder : beam) {
        for (Option option : options(remainder)) {
          moves.add(new Move(remainder, fanIn(remainder, option), option.input));
        }
      }
      moves.sort(Comparator.comparingDouble(move -> move.fanIn.cost.total()));
      beam =
          moves.stream()
              .filter(move -> move.fanIn.cost.total() < bound)
              .limit(tactic.sparseness > 0 ? 4L * width : width)
              .map(move -> ranked(move.from.after(move.fanIn, move.input)))
              .sorted(Comparator.comparingDouble(Ranked::score))
              .limit(width)
              .map(Ranked::remainder)
              .toList();
    }
    return beam.stream().findFirst();
  }

  private Ranked ranked(Remainder remainder) {
    double toCome = tactic.sparseness > 0 ? tactic.sparseness * remainder.spread() : 0;
    return new Ranked(remainder, remainder.cost().total() + toCome * graph.typicalCost);
  }

  private List<Option> options(Remainder remainder) {
    var options = new ArrayList<Option>();
    boolean free = problem.freeInputs();
    for (int root : roots(remainder)) {
      Tree tree = tree(root, remainder.qubits());
      // Stabilisers go first where they may, since they take one fan-in and not two.
      if (free ? remainder.zerosLeft() > 0 : problem.zeros().get(root)) {
        addStabilisers(remainder, tree, options);
      } else {
        for (Input input : remainder.inputs()) {
          if (free || input.qubit() == root) {
            addInput(input, tree, options);
          }
        }
      }
    }
    options.sort(Comparator.comparingDouble(Option::estimate));
    return options.subList(0, Math.min(options.size(), TRIED));
  }

  private void addInput(Input input, Tree tree, List<Option> options) {
    long[][] strings = {input.x(), input.z(), PackedPaulis.product(input.x(), input.z())};
    double[] gates = {gates(strings[0], tree), gates(strings[1], tree), gates(strings[2], tree)};
    for (int k = 0; k < (tactic.cnotsOnly ? 2 : 3); k++) {
      int other =
          tactic.cnotsOnly
              ? 1 - k
              : gates[(k + 1) % 3] < gates[(k + 2) % 3] ? (k + 1) % 3 : (k + 2) % 3;
      // The first fan-in changes the second string, so that its present shape says less.
      options.add(
          new Option(tree, strings[k], strings[other], input, gates[k] + 0.4 * gates[other]));
    }
  }

  private void addStabilisers(Remainder remainder, Tree tree, List<Option> options) {
    var strings = new ArrayList<>(PackedPaulis.echelon(remainder.stabilisers(), tree.order()));
    int rank = strings.size();
    for (int a = Math.max(0, rank - 4); a < rank && !tactic.cnotsOnly; a++) {
      for (int b = a + 1; b < rank; b++) {
        strings.add(PackedPaulis.product(strings.get(a), strings.get(b)));
      }
    }
    strings.addAll(remainder.stabilisers());
    strings.addAll(PackedPaulis.echelon(remainder.stabilisers(), shuffled(tree.order())));
    var seen = new HashSet<BitSet>();
    for (long[] string : strings) {
      if (PackedPaulis.weight(string) > 0 && seen.add(BitSet.valueOf(string))) {
        options.add(new Option(tree, string, null, null, gates(string, tree)));
      }
    }
  }

  /** Estimates the gates of a fan-in: one for each factor, and two for each gap on the way. */
  private double gates(long[] string, Tree tree) {
    int[] order = tree.order();
    boolean[] passed = new boolean[graph.size()];
    int gates = 0;
    for (int k = order.length - 1; k > 0; k--) {
      int qubit = order[k];
      if (factor(string, qubit) != I || passed[qubit]) {
        int parent = tree.parent()[qubit];
        gates += passed[parent] || factor(string, parent) != I ? 1 : 2;
        passed[parent] = true;
      }
    }
    return gates + 0.5 * random.nextDouble();
  }

  private FanIn fanIn(Remainder remainder, Option option) {
    int root = option.tree.order()[0];
    var fanIn =
        new FanIn(
            graph, remainder.cost(), root, option.first, option.second, tactic.cnotsOnly, random);
    fanIn.gatherFirst(order(fanIn.first, option.tree, remainder.qubits()));
    if (fanIn.second != null) {
      fanIn.gatherSecond(fanIn.second, order(fanIn.second, option.tree, remainder.qubits()));
    }
    return fanIn;
  }

  private int[] order(long[] string, Tree tree, BitSet among) {
    return tactic.steiner ? graph.steinerOrder(tree.order()[0], string, among) : tree.order();
  }

  /** Returns qubits whose removal leaves the others connected. */
  private int[] roots(Remainder remainder) {
    BitSet left = remainder.qubits();
    if (problem.ordered()) {
      return new int[] {left.length() - 1};
    }
    int[] all = shuffled(left.stream().toArray());
    Tree tree = tree(all[0], left);
    int[] children = new int[graph.size()];
    Arrays.stream(tree.order()).skip(1).forEach(q -> children[tree.parent()[q]]++);
    children[all[0]]--;
    int[] lightest = new int[graph.size()];
    Arrays.fill(lightest, Integer.MAX_VALUE);
    for (Input input : remainder.inputs()) {
      lightest[input.qubit()] = PackedPaulis.weight(input.x()) + PackedPaulis.weight(input.z());
    }
    for (long[] stabiliser : remainder.stabilisers()) {
      int weight = PackedPaulis.weight(stabiliser);
      Arrays.stream(all)
          .filter(q -> problem.zeros().get(q) && factor(stabiliser, q) != I)
          .forEach(q -> lightest[q] = Math.min(lightest[q], weight));
    }
    return Arrays.stream(all)
        .filter(q -> children[q] <= 0)
        .boxed()
        .sorted(Comparator.comparingInt(q -> lightest[q]))
        .limit(MOST_ROOTS)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private Tree tree(int root, BitSet among) {
    Tree[] byRoot = trees.computeIfAbsent(among, unused -> new Tree[graph.size()]);
    if (byRoot[root] == null) {
      byRoot[root] = graph.shortestPaths(root, among);
    }
    return byRoot[root];
  }

  private int[] shuffled(int[] qubits) {
    int[] shuffled = new int[qubits.length];
    for (int i = 0; i < qubits.length; i++) {
      int j = random.nextInt(i + 1);
      shuffled[i] = shuffled[j];
      shuffled[j] = qubits[i];
    }
    return shuffled;
  }
}
