package dev.qfan.compile.clifford;

import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Options;
import dev.qfan.compile.Strategy;
import dev.qfan.compile.Task;
import dev.qfan.device.Metrics;
import dev.qfan.parallel.Parallel;
import dev.qfan.synthesis.clifford.CliffordSynthesis;
import dev.qfan.synthesis.clifford.CliffordSynthesis.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a circuit whose entangling gates are all one Clifford block. It needs no router: the
 * synthesis chooses the qubits, and where each input starts.
 */
public final class CliffordCircuits implements Strategy {
  /** By effort: the work of the deeper search, and the regions of each shape that are tried. */
  private static final long[] WORK = {0, 100_000, 3_000_000, 20_000_000};

  private static final int[] REGIONS = {0, 1, 3, 8};

  @SuppressWarnings("ArrayRecordComponent")
  private record Attempt(int[] places, CliffordSynthesis synthesis, double cost) {}

  @Override
  public List<Candidate> propose(Task task, Metrics toBeat) {
    Options options = task.options();
    int[] qubits = task.placed().stream().toArray();
    int size = qubits.length;
    if (task.pins() != null
        || !options.allows(Options.Family.UNITARY)
        || size < 3
        || size > CliffordBlocks.MOST_QUBITS
        || toBeat.twoQubitGates() < size + size * size / 16) {
      return List.of();
    }
    List<Segment> segments = Segment.cut(task.circuit());
    List<Segment> blocks = segments.stream().skip(1).takeWhile(Segment::isClifford).toList();
    List<Segment> later = segments.subList(1 + blocks.size(), segments.size());
    if (blocks.isEmpty()
        || entangles(segments.get(0))
        || later.stream().anyMatch(CliffordCircuits::entangles)) {
      return List.of();
    }
    var block =
        new Segment(
            task.circuit(),
            blocks.stream().flatMap(part -> part.indices().stream()).sorted().toList(),
            true);
    BitSet used = Operations.activeQubits(segments.get(0).ops());
    used.or(task.unknown());
    var zeros = new BitSet();
    IntStream.range(0, size).filter(k -> !used.get(qubits[k])).forEach(zeros::set);

    List<Attempt> best =
        survey(task, block.operator(qubits), zeros, toBeat).stream()
            .limit(options.effort() > 1 ? 2 : 1)
            .toList();
    return Parallel.map(
        best,
        options.threads(),
        attempt -> {
          attempt.synthesis.deepen(WORK[options.effort()]);
          Rewrite step = rewrite(task, qubits, attempt, segments.get(0), block, later);
          return new Candidate(
              "Clifford synthesis",
              Options.Family.UNITARY,
              List.of(step),
              List.of("Clifford circuit on " + size + " qubits"),
              List.of());
        });
  }

  private static boolean entangles(Segment segment) {
    return segment.ops().stream().anyMatch(op -> op.arity() > 1 && !(op instanceof Barrier));
  }

  /** Returns a greedy synthesis on each region where it has a chance, best first. */
  private static List<Attempt> survey(Task task, Tableau operator, BitSet zeros, Metrics toBeat) {
    Options options = task.options();
    int size = operator.qubits();
    var costs = new DeviceCosts(task.device(), options);
    boolean measured = Operations.anyLeaf(task.circuit().ops(), Measure.class::isInstance);
    var search = new RegionSearch(costs, size, measured);
    int count = size > 64 ? 1 : REGIONS[options.effort()];
    int width = 100_000 * options.effort() / (size + 2 * task.device().couplers().size() + 100) + 1;
    List<int[]> regions =
        Stream.of(1, 3, size)
            .flatMap(
                reach -> search.best(reach, count, reach == size ? 1 + width / 4 : width).stream())
            .toList();
    double bound = 2 * costs.of(toBeat);
    return Parallel.map(
            regions,
            options.threads(),
            places -> {
              var synthesis =
                  new CliffordSynthesis(
                      new CliffordSynthesis.Problem(
                          operator, zeros, costs.graph(places), true, true),
                      options.seed());
              double readout = Arrays.stream(places).mapToDouble(search::readout).sum();
              return new Attempt(places, synthesis, synthesis.survey(bound) + readout);
            })
        .stream()
        .filter(attempt -> Double.isFinite(attempt.cost))
        .sorted(Comparator.comparingDouble(Attempt::cost))
        .toList();
  }

  private static Rewrite rewrite(
      Task task,
      int[] qubits,
      Attempt attempt,
      Segment before,
      Segment block,
      List<Segment> later) {
    Solution solution = attempt.synthesis.solution().orElseThrow();
    int[] starts = new int[task.circuit().qubitCount()];
    Arrays.fill(starts, Layout.NOWHERE);
    int[] ends = starts.clone();
    var moves = new ArrayList<Rewrite.Move>();
    for (int k = 0; k < qubits.length; k++) {
      starts[qubits[k]] = attempt.places[solution.starts().get(k)];
      ends[qubits[k]] = attempt.places[k];
      moves.add(new Rewrite.Move(qubits[k], attempt.places[k]));
    }
    var rewrite =
        Rewrite.onto(
            "synthesise the Clifford circuit",
            task.circuit(),
            task.device().size(),
            Layout.of(starts));
    keep(before, Layout.of(starts), rewrite);
    rewrite.output().addAll(CliffordBlocks.placed(solution.gates(), attempt.places));
    rewrite.closeBlock(block.sources(), moves);
    later.forEach(segment -> keep(segment, Layout.of(ends), rewrite));
    return rewrite.build();
  }

  private static void keep(Segment segment, Layout layout, Rewrite.Builder rewrite) {
    segment
        .indices()
        .forEach(i -> rewrite.keep(i, Operations.placed(segment.circuit().ops().get(i), layout)));
  }
}
