package dev.qfan.compile.clifford;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Task;
import dev.qfan.device.GlobalGate;
import dev.qfan.parallel.Parallel;
import dev.qfan.synthesis.clifford.CliffordSynthesis;
import dev.qfan.synthesis.clifford.CouplingGraph;
import dev.qfan.synthesis.clifford.FourPulses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds each Clifford block of a circuit afresh on its own qubits, wherever that costs less. */
public final class CliffordBlocks {
  /** The search takes the cube of the width. */
  static final int MOST_QUBITS = 256;

  private static final int MOST_SPARSE_QUBITS = 64;

  /** The work of a deeper search for each gate of a block, by effort. */
  private static final long[] WORK_PER_GATE = {0, 0, 1_000, 20_000};

  /** A greedy search this far above the block as it stands is not made good by a deeper one. */
  private static final double PROMISING = 1.15;

  /** Blocks with a smaller share of all CNOTs are not worth the time that a candidate takes. */
  private static final double LEAST_SHARE = 0.08;

  @SuppressWarnings("ArrayRecordComponent")
  private record Block(Segment segment, int[] qubits, BitSet zeros) {
    boolean isState() {
      return zeros.cardinality() == qubits.length;
    }
  }

  private CliffordBlocks() {}

  /** Shortens the blocks of a circuit that is still to be routed. */
  public static Optional<Rewrite> shorten(Task task) {
    return replace(
        "shorten Clifford blocks",
        task.circuit(),
        task.unknown(),
        task.options().threads(),
        CliffordBlocks::isWorthSearching,
        block -> search(block, CouplingGraph.complete(block.qubits.length), task));
  }

  /** Returns a routed candidate with its blocks, SWAPs and all, rebuilt on the couplers. */
  public static List<Candidate> rebuild(Candidate routed, Task task) {
    Circuit circuit = Rewrite.result(task.circuit(), routed.steps());
    BitSet unknown = Rewrite.start(routed.steps()).of(task.unknown());
    var costs = new DeviceCosts(task.device(), task.options());
    var candidates = new ArrayList<Candidate>();
    replace(
            "rebuild Clifford blocks",
            circuit,
            unknown,
            task.options().threads(),
            CliffordBlocks::isWorthSearching,
            block -> search(block, costs.graph(block.qubits), task))
        .ifPresent(
            step ->
                candidates.add(followedBy(routed, step, "routing with rebuilt Clifford blocks")));
    GlobalGate global = task.device().capabilities().globalGate();
    if (global != null && global.programmable()) {
      replace(
              "layer Clifford blocks",
              circuit,
              unknown,
              task.options().threads(),
              block -> suitsLayers(block, global),
              CliffordBlocks::inLayers)
          .ifPresent(
              step -> candidates.add(followedBy(routed, step, "Clifford blocks in four layers")));
    }
    return candidates;
  }

  private static Candidate followedBy(Candidate routed, Rewrite step, String protocol) {
    return new Candidate(
        protocol,
        routed.family(),
        Operations.concat(routed.steps(), List.of(step)),
        routed.structures(),
        routed.choices());
  }

  private static Optional<Rewrite> replace(
      String pass,
      Circuit circuit,
      BitSet unknown,
      int threads,
      Predicate<Block> eligible,
      Function<Block, Optional<List<GateOp>>> rule) {
    double enough = LEAST_SHARE * circuit.ops().stream().mapToInt(Segment::cnotsOf).sum();
    List<Segment> segments = Segment.cut(circuit);
    List<Block> blocks = blocks(segments, unknown).stream().filter(eligible).toList();
    if (cnots(blocks.stream().map(Block::segment)) <= enough) {
      return Optional.empty();
    }
    var replacements = new IdentityHashMap<Segment, List<GateOp>>();
    List<Optional<List<GateOp>>> found =
        Parallel.map(
            blocks, threads, block -> rule.apply(block).map(gates -> placed(gates, block.qubits)));
    for (int i = 0; i < blocks.size(); i++) {
      Segment segment = blocks.get(i).segment;
      found.get(i).ifPresent(gates -> replacements.put(segment, gates));
    }
    if (cnots(replacements.keySet().stream()) <= enough) {
      return Optional.empty();
    }
    var rewrite = Rewrite.inPlace(pass, circuit);
    for (Segment segment : segments) {
      List<GateOp> gates = replacements.get(segment);
      if (gates == null) {
        segment.indices().forEach(rewrite::keep);
      } else {
        rewrite.replace(gates, segment.sources());
      }
    }
    return Optional.of(rewrite.build());
  }

  private static int cnots(Stream<Segment> segments) {
    return segments.mapToInt(Segment::cnots).sum();
  }

  private static List<Block> blocks(List<Segment> segments, BitSet unknown) {
    var blocks = new ArrayList<Block>();
    var used = (BitSet) unknown.clone();
    for (Segment segment : segments) {
      List<Operation> ops = segment.ops();
      long apartFromSwaps =
          segment.isClifford() ? ops.stream().filter(op -> Segment.cnotsOf(op) == 1).count() : 0;
      int[] qubits = apartFromSwaps < 2 ? new int[0] : Operations.qubits(ops);
      // A tree is already the fewest gates that join its qubits, and lowering sees to pairs.
      if (qubits.length > 2
          && 2 * apartFromSwaps >= qubits.length
          && segment.cnots() >= qubits.length) {
        var zeros = new BitSet();
        IntStream.range(0, qubits.length).filter(k -> !used.get(qubits[k])).forEach(zeros::set);
        blocks.add(new Block(segment, qubits, zeros));
      }
      used.or(Operations.activeQubits(ops));
    }
    return blocks;
  }

  /** A block far below size² gates is not dense, and can gain only from its known inputs. */
  private static boolean isWorthSearching(Block block) {
    int size = block.qubits.length;
    boolean dense = block.segment.cnots() >= 2 * size + size * size / 8;
    return dense ? size <= MOST_QUBITS : !block.zeros.isEmpty() && size <= MOST_SPARSE_QUBITS;
  }

  private static Optional<List<GateOp>> search(Block block, CouplingGraph graph, Task task) {
    int size = block.qubits.length;
    int cnots = block.segment.cnots();
    double asItStands =
        graph.cost(
            block.segment.ops().stream()
                .map(op -> ((GateOp) op).mapQubits(q -> Arrays.binarySearch(block.qubits, q)))
                .toList());
    var synthesis =
        new CliffordSynthesis(
            new CliffordSynthesis.Problem(
                block.segment.operator(block.qubits), block.zeros, graph, false, false),
            task.options().seed());
    long work = WORK_PER_GATE[task.options().effort()] * Math.min(cnots, size * size);
    if (Double.isFinite(synthesis.survey(PROMISING * asItStands)) && work > 0) {
      synthesis.deepen(work);
    }
    // Lowering merges a block's outer gates with their neighbours, so a small gain may be none.
    return synthesis
        .solution()
        .filter(found -> found.cost() < 0.9 * asItStands)
        .map(CliffordSynthesis.Solution::gates);
  }

  private static boolean suitsLayers(Block block, GlobalGate global) {
    int size = block.qubits.length;
    return size <= global.mostIons() && (block.isState() || block.segment.cnots() > 2 * size);
  }

  private static Optional<List<GateOp>> inLayers(Block block) {
    return Optional.of(FourPulses.of(block.segment.operator(block.qubits), block.isState()));
  }

  static List<GateOp> placed(List<GateOp> gates, int[] places) {
    return gates.stream().map(gate -> gate.mapQubits(q -> places[q])).toList();
  }
}
