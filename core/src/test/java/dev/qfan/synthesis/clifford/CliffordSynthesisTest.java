package dev.qfan.synthesis.clifford;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.synthesis.clifford.CliffordSynthesis.Problem;
import dev.qfan.synthesis.clifford.CliffordSynthesis.Solution;
import dev.qfan.testing.RandomCliffords;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CliffordSynthesisTest {
  @Test
  void buildsAnyOperatorOnTheCouplersOfAnyGraph() {
    for (int seed = 0; seed < 300; seed++) {
      var random = new SplittableRandom(seed);
      int size = random.nextInt(2, 8);
      List<GateOp> wanted = RandomCliffords.gates(size, random.nextInt(40), seed % 3 == 0, random);
      var zeros = BitSet.valueOf(new long[] {seed % 2 * random.nextLong(1L << size)});
      CouplingGraph graph = randomGraph(size, random);
      boolean free = random.nextBoolean();
      Solution found =
          solve(
              new Problem(
                  CliffordSynthesis.operator(wanted, size),
                  zeros,
                  graph,
                  free,
                  random.nextBoolean()));

      assertThat(found.gates())
          .allMatch(gate -> gate.arity() == 1 || graph.cost(gate.qubit(0), gate.qubit(1)) > 0);
      assertThat(free || found.starts().equals(IntStream.range(0, size).boxed().toList())).isTrue();
      assertThat(overlap(wanted, found.gates(), found.starts(), zeros, random))
          .as("seed %d", seed)
          .isGreaterThan(1 - 1e-9);
    }
  }

  @Test
  void takesAboutTheSquareOfTheWidthOnALine() {
    int size = 16;
    List<GateOp> wanted = RandomCliffords.gates(size, 1000, false, new SplittableRandom(1));
    var line =
        new CouplingGraph(
            IntStream.range(0, size).mapToObj(q -> new CouplingGraph.Vertex(0, 0, 0.1)).toList(),
            IntStream.range(1, size).mapToObj(q -> new CouplingGraph.Edge(q - 1, q, 1, 1)).toList(),
            0);
    Solution found =
        solve(
            new Problem(CliffordSynthesis.operator(wanted, size), new BitSet(), line, true, true));
    assertThat(Operations.entangling(found.gates())).isLessThan(size * size);
  }

  @Test
  void fourLayersMakeAnyOperatorAndOneMakesAnyState() {
    for (int seed = 0; seed < 200; seed++) {
      var random = new SplittableRandom(seed);
      int size = random.nextInt(2, 8);
      List<GateOp> wanted = RandomCliffords.gates(size, random.nextInt(40), seed % 3 == 0, random);
      var zeros = new BitSet();
      zeros.set(0, seed % 4 == 0 ? size : 0);
      List<GateOp> layers =
          FourPulses.of(CliffordSynthesis.operator(wanted, size), !zeros.isEmpty());
      assertThat(overlap(wanted, layers, IntStream.range(0, size).boxed().toList(), zeros, random))
          .as("seed %d", seed)
          .isGreaterThan(1 - 1e-9);
    }
  }

  private static Solution solve(Problem problem) {
    var synthesis = new CliffordSynthesis(problem, 0);
    synthesis.survey(Double.POSITIVE_INFINITY);
    synthesis.deepen(1);
    return synthesis.solution().orElseThrow();
  }

  private static CouplingGraph randomGraph(int size, SplittableRandom random) {
    var edges = new ArrayList<CouplingGraph.Edge>();
    for (int q = 1; q < size; q++) {
      for (int k = random.nextInt(2); k < 2; k++) {
        edges.add(new CouplingGraph.Edge(random.nextInt(q), q, random.nextDouble(0.1, 5), 1));
      }
    }
    return new CouplingGraph(
        IntStream.range(0, size).mapToObj(q -> new CouplingGraph.Vertex(0.1, 0.3, 0.1)).toList(),
        edges,
        0);
  }

  /** Runs one circuit and undoes the other on a random input, and returns the chance of return. */
  private static double overlap(
      List<GateOp> wanted,
      List<GateOp> found,
      List<Integer> starts,
      BitSet zeros,
      SplittableRandom random) {
    List<GateOp> input =
        IntStream.range(0, starts.size())
            .filter(q -> !zeros.get(q))
            .mapToObj(q -> GateOp.u(random.nextDouble(0.5, 1.2), random.nextDouble(0.3, 1.2), 0, q))
            .toList();
    var gates = new ArrayList<GateOp>();
    input.forEach(gate -> gates.add(gate.mapQubits(starts::get)));
    gates.addAll(found);
    gates.addAll(Operations.inverse(Operations.concat(input, wanted)));
    return RandomCliffords.chanceOfZero(gates, starts.size());
  }
}
