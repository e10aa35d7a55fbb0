package dev.qfan.compile.clifford;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Task;
import dev.qfan.device.GlobalGate;
import dev.qfan.synthesis.clifford.CliffordSynthesis;
import dev.qfan.synthesis.clifford.CouplingGraph;
import dev.qfan.synthesis.clifford.FourPulses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Builds each Clifford block of a circuit afresh on its own qubits, wherever that costs less. */
public final class CliffordBlocks {
  /** The search takes the cube of the width. */
  static final int MOST_QUBITS = 256;

  private static final int MOST_SPARSE_QUBITS = 64;

  /** The work of a deeper search for each gate of a block, by effort. */
  private static final long[] WORK_PER_GATE = {0, 0, 1_000, 20_000};

  /** A greedy search this far above the block as it stands is not made good by a deeper one. */
  private static final double PROMISING = 1.15;

  @SuppressWarnings("ArrayRecordComponent")
  private record Block(Segment segment, int[] qubits, BitSet zeros) {}

  private CliffordBlocks() {}

  /** Shortens the blocks of a circuit that is still to be routed. */
  public static Optional<Rewrite> shorten(Task task) {
    return replace(
        "shorten Clifford blocks",
        task.circuit(),
        task.unknown(),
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
            block -> search(block, costs.graph(block.qubits), task))
        .ifPresent(
            step ->
                candidates.add(followedBy(routed, step, "routing with rebuilt Clifford blocks")));
    GlobalGate global = task.device().capabilities().globalGate();
    if (global != null && global.programmable()) {
      replace("layer Clifford blocks", circuit, unknown, block -> inLayers(block, global))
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
      String pass, Circuit circuit, BitSet unknown, Function<Block, Optional<List<GateOp>>> rule) {
    var rewrite = Rewrite.inPlace(pass, circuit);
    var used = (BitSet) unknown.clone();
    for (Segment segment : Segment.cut(circuit)) {
      block(segment, used)
          .flatMap(block -> rule.apply(block).map(gates -> placed(gates, block.qubits)))
          .ifPresentOrElse(
              gates -> rewrite.replace(gates, segment.sources()),
              () -> segment.indices().forEach(rewrite::keep));
      for (int i : segment.indices()) {
        Operation op = circuit.ops().get(i);
        for (int k = 0; k < op.arity() && !(op instanceof Barrier); k++) {
          used.set(op.qubit(k));
        }
      }
    }
    return rewrite.buildIfChanged();
  }

  private static Optional<Block> block(Segment segment, BitSet used) {
    int cnots = segment.isClifford() ? segment.cnots() : 0;
    int[] qubits = cnots < 3 ? new int[0] : Operations.qubits(segment.ops());
    // A tree is already the fewest gates that join its qubits, and lowering sees to pairs.
    if (qubits.length < 3 || cnots < qubits.length) {
      return Optional.empty();
    }
    var zeros = new BitSet();
    for (int k = 0; k < qubits.length; k++) {
      zeros.set(k, !used.get(qubits[k]));
    }
    return Optional.of(new Block(segment, qubits, zeros));
  }

  private static Optional<List<GateOp>> search(Block block, CouplingGraph graph, Task task) {
    int size = block.qubits.length;
    int cnots = block.segment.cnots();
    // A block far below size² gates is not dense, and can gain only from its known inputs.
    boolean dense = cnots >= 2 * size + size * size / 8;
    if (dense ? size > MOST_QUBITS : block.zeros.isEmpty() || size > MOST_SPARSE_QUBITS) {
      return Optional.empty();
    }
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

  private static Optional<List<GateOp>> inLayers(Block block, GlobalGate global) {
    int size = block.qubits.length;
    boolean fromZero = block.zeros.cardinality() == size;
    return size <= global.mostIons() && (fromZero || block.segment.cnots() > 2 * size)
        ? Optional.of(FourPulses.of(block.segment.operator(block.qubits), fromZero))
        : Optional.empty();
  }

  static List<GateOp> placed(List<GateOp> gates, int[] places) {
    return gates.stream().map(gate -> gate.mapQubits(q -> places[q])).toList();
  }
}
