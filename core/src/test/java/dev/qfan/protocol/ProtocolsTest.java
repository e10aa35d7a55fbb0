package dev.qfan.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.verify.Checker;
import dev.qfan.verify.Comparison;
import dev.qfan.verify.Verdict;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Each protocol is proved by stabiliser flow for all outcomes, and small ones by state vector too.
 */
class ProtocolsTest {
  private static final List<Integer> LENGTHS =
      List.of(1, 2, 3, 4, 5, 6, 7, 10, 11, 20, 39, 40, 100);

  @Test
  void everyLinkIsACnotAtEveryLength() {
    for (int n : LENGTHS) {
      for (LongRangeGate link : links(n)) {
        assertDoes(
            link.apply(GateOp.cx(0, n + 1), line(n + 2)), List.of(GateOp.cx(0, n + 1)), n + 2);
      }
      assertDoes(
          Gadget.of(Bridge.cx(line(n + 2).nodes())),
          List.of(GateOp.cx(0, n + 1)),
          n + 2,
          range(0, n + 2));
    }
  }

  @Test
  void aLinkCarriesAnyGateEvenOverQubitsInUse() {
    var random = new SplittableRandom(1);
    for (int round = 0; round < 150; round++) {
      int length = 3 + random.nextInt(6);
      GateOp gate =
          Stream.generate(() -> RandomCircuits.gate(2, random))
              .filter(g -> g.arity() == 2)
              .findFirst()
              .orElseThrow()
              .mapQubits(q -> q * (length - 1));
      var inUse = new BitSet();
      inUse.set(2, length > 4 && random.nextBoolean());
      QubitTree path = line(length).skipping(inUse);
      List<LongRangeGate> links = links(path.size() - 2);
      assertDoes(
          links.get(random.nextInt(links.size())).apply(gate, path), List.of(gate), length, inUse);
    }
  }

  @Test
  void linksMeetTheirPublishedCounts() {
    for (int n : List.of(5, 6, 7, 10, 11, 20, 39, 40, 99, 100)) {
      int half = (n + 1) / 2;
      assertCounts(cnot(LongRangeGate.entangleDisentangle(n), n), n, 2 * n - 2, 3, n - 3);
      assertCounts(cnot(LongRangeGate.pipelined(n), n), half + 3, 2 * n - 1, 2, n - 2);
      assertCounts(cnot(LongRangeGate.measurementBased(n), n), 2, n + 1, n, 0);
      assertCounts(cnot(LongRangeGate.copyAndUncopy(n), n), 2 * half + 1, 2 * n + 1, 0, n);
      assertCounts(Gadget.of(Bridge.ladder(line(n + 2).nodes())), 4 * n, 4 * n, 0, 0);
      assertCounts(
          Gadget.of(Bridge.fromBothEnds(line(n + 2).nodes())), 2 * half + 5, 4 * n + 1, 0, 0);
    }
    assertCounts(
        cnot(LongRangeGate.hybrid(99, 5, Uncomputation.REVERSED), 99),
        22,
        2 * 99 - 10,
        11,
        99 - 11);
  }

  @Test
  void fanOutsHoldOnRandomTrees() {
    var random = new SplittableRandom(2);
    for (int round = 0; round < 120; round++) {
      int size = 2 + random.nextInt(round < 60 ? 6 : 40);
      QubitTree tree =
          QubitTree.of(
              0,
              IntStream.range(1, size)
                  .mapToObj(q -> List.of(Math.max(0, q - 1 - random.nextInt(3)), q))
                  .toList());
      var targets = new BitSet();
      var bystanders = new BitSet();
      for (int q = 1; q < size; q++) {
        targets.set(q, tree.children(q).isEmpty() || random.nextInt(4) == 0);
        bystanders.set(q, !targets.get(q) && random.nextInt(5) == 0);
      }
      var occupied = (BitSet) targets.clone();
      occupied.or(bystanders);
      List<GateOp> fan = targets.stream().mapToObj(q -> GateOp.cz(0, q)).toList();
      List<GateOp> rotations = targets.stream().mapToObj(q -> Gate.RY.by(0.1 * q, 0, q)).toList();
      var copies = new TreeFanOut(tree, targets, occupied);
      CopyPlan plan = copies.inPatches(2 + random.nextInt(5), Uncomputation.values()[round % 4]);

      assertDoes(UnitaryFanOut.on(tree, targets, occupied, random.nextInt(4)), fan, size, occupied);
      assertDoes(ConstantDepthFanOut.on(tree.skipping(bystanders), targets), fan, size, occupied);
      assertDoes(copies.controlledZ(plan), fan, size, occupied);
      assertDoes(
          copies.sharedControl(plan, rotations).restoring(q -> true), rotations, size, occupied);
      assertDoes(copies.sharedControl(copies.unitary(), rotations), rotations, size, occupied);
    }
  }

  @Test
  void constantDepthFormsOnALineMeetTheirCounts() {
    for (int m : List.of(1, 2, 3, 4, 5, 12, 40)) {
      var targets = new BitSet();
      IntStream.rangeClosed(1, m).forEach(i -> targets.set(2 * i));
      Gadget fanOut = ConstantDepthFanOut.on(line(2 * m + 1), targets);
      assertDoes(fanOut, targets.stream().mapToObj(q -> GateOp.cz(0, q)).toList(), 2 * m + 1);
      assertCounts(fanOut, 4, 3 * m - 1, m, 0);

      Gadget ladder =
          ConstantDepthLadder.on(
              targets.stream().mapToObj(q -> QubitTree.path(List.of(q - 2, q - 1, q))).toList());
      assertDoes(ladder, targets.stream().mapToObj(q -> GateOp.cx(q - 2, q)).toList(), 2 * m + 1);
      assertCounts(ladder, 2, 2 * m, m, 0);
    }
  }

  @Test
  void theFanOutOfFigureEightTakesNoMoreThanThePapersGates() {
    var targets = BitSet.valueOf(new long[] {1 << 3 | 1 << 5 | 1 << 9});
    var copies = new TreeFanOut(line(10), targets, targets);
    Gadget gadget = copies.controlledZ(copies.inPatches(10, Uncomputation.TRAILING));
    assertDoes(gadget, targets.stream().mapToObj(q -> GateOp.cz(0, q)).toList(), 10);
    assertThat(gadget.ops().stream().filter(op -> op instanceof GateOp && op.arity() == 2))
        .hasSizeLessThanOrEqualTo(21);
  }

  @Test
  void toffolisHoldFromEitherSide() {
    List<Function<QubitTree, CopyPlan>> plans =
        List.of(
            path -> CopyPlan.copying(path, CopyPlan.end(path)),
            path ->
                CopyPlan.patched(
                    path,
                    CopyPlan.end(path),
                    CopyPlan.entriesEvery(path, 1, 2),
                    Uncomputation.MEASURED),
            path ->
                CopyPlan.patched(
                    path,
                    CopyPlan.end(path),
                    CopyPlan.entriesEvery(path, 1, 1000),
                    Uncomputation.REVERSED));
    for (Function<QubitTree, CopyPlan> plan : plans) {
      for (int n : List.of(0, 1, 2, 3, 4, 7, 12, 31)) {
        GateOp oneSide = Gate.X.on(0, 1, n + 2);
        assertDoes(
            RemoteToffoli.fromOneSide(oneSide, line(n + 3).nodes(), plan), List.of(oneSide), n + 3);
        int far = n + n / 2 + 2;
        GateOp opposite = Gate.X.on(0, far, n + 1);
        QubitTree back =
            QubitTree.path(IntStream.iterate(far, q -> q > n, q -> q - 1).boxed().toList());
        assertDoes(
            RemoteToffoli.fromOppositeSides(opposite, line(n + 2), back, plan),
            List.of(opposite),
            far + 1);
      }
    }
  }

  @Test
  void tripletsMakeACatStateInConstantDepth() {
    for (int triplets : List.of(1, 2, 3, 20)) {
      int n = 3 * triplets;
      BitSet entries = CopyPlan.entriesEvery(line(n), 3, 3);
      BitSet ports = range(1, n);
      ports.andNot(entries);
      Gadget cat =
          CatState.prepare(CopyPlan.patched(line(n), ports, entries, Uncomputation.MEASURED));
      Circuit ghz =
          Circuit.builder(n)
              .add(Gate.H.on(0))
              .addAll(ports.stream().mapToObj(q -> GateOp.cx(0, q)).toList())
              .build();

      assertThat(ports.cardinality() + 1).isEqualTo(2 * n / 3 + 1);
      assertCounts(cat, 3, n - 1, triplets - 1, 0);
      assertThat(
              Comparison.compare(
                      ghz,
                      circuit(cat.restoring(q -> true), n),
                      Layout.identity(n),
                      Layout.identity(n),
                      false)
                  .isProved())
          .isTrue();
    }
  }

  private static List<LongRangeGate> links(int n) {
    return List.of(
        LongRangeGate.copyAndUncopy(n),
        LongRangeGate.copyAndUncopy(n).withParked(range(1, n + 1)),
        LongRangeGate.meetAndMeasure(n),
        LongRangeGate.entangleDisentangle(n),
        LongRangeGate.pipelined(n),
        LongRangeGate.measurementBased(n),
        LongRangeGate.hybrid(n, 3, Uncomputation.REVERSED),
        LongRangeGate.hybrid(n, 4, Uncomputation.TRAILING),
        LongRangeGate.hybrid(n, 2, Uncomputation.PAIRED));
  }

  private static Gadget cnot(LongRangeGate link, int n) {
    return link.apply(GateOp.cx(0, n + 1), line(n + 2));
  }

  private static void assertDoes(Gadget gadget, List<GateOp> gates, int width) {
    assertDoes(gadget, gates, width, new BitSet());
  }

  private static void assertDoes(Gadget gadget, List<GateOp> gates, int width, BitSet bystanders) {
    BitSet data = Operations.activeQubits(List.copyOf(gates));
    data.or(bystanders);
    int[] places = data.stream().toArray();
    Circuit source =
        Circuit.builder(places.length)
            .addAll(
                gates.stream()
                    .map(gate -> gate.mapQubits(q -> Arrays.binarySearch(places, q)))
                    .toList())
            .build();
    var rewrite = Rewrite.onto("gadget", source, width, Layout.of(places));
    gadget.withoutParities().appendTo(rewrite.output());
    gadget.cleared().stream()
        .forEach(
            ancilla -> rewrite.output().add(new Measure(ancilla, rewrite.output().newFlagBit())));
    rewrite.closeBlock(IntStream.range(0, gates.size()).toArray());

    Verdict verdict =
        Checker.check(
            List.of(rewrite.build()),
            range(0, places.length),
            (items, job) -> items.stream().map(job).toList());
    assertThat(verdict.isProved()).as(verdict.method()).isTrue();
    if (width <= 7) {
      assertThat(
              Behaviour.distance(
                  source, circuit(gadget, width), Layout.of(places), Layout.of(places), true))
          .isLessThan(1e-9);
    }
  }

  private static void assertCounts(
      Gadget gadget, int depth, int cnots, int measurements, int flags) {
    var levels = new HashMap<Integer, Integer>();
    List<Operation> pairs =
        gadget.ops().stream().filter(op -> op instanceof GateOp && op.arity() == 2).toList();
    for (Operation op : pairs) {
      int level =
          1 + Math.max(levels.getOrDefault(op.qubit(0), 0), levels.getOrDefault(op.qubit(1), 0));
      levels.put(op.qubit(0), level);
      levels.put(op.qubit(1), level);
    }
    assertThat(Collections.max(levels.values())).as("depth").isLessThanOrEqualTo(depth);
    assertThat(pairs.size()).as("CNOTs").isLessThanOrEqualTo(cnots);
    assertThat(gadget.measurements()).as("measurements").isLessThanOrEqualTo(measurements);
    assertThat(gadget.cleared().cardinality()).as("flags").isGreaterThanOrEqualTo(flags);
  }

  private static Circuit circuit(Gadget gadget, int width) {
    Circuit.Builder builder = Circuit.builder(width);
    gadget.appendTo(builder);
    return builder.build();
  }

  private static QubitTree line(int size) {
    return QubitTree.path(IntStream.range(0, size).boxed().toList());
  }

  private static BitSet range(int from, int to) {
    var range = new BitSet();
    range.set(from, to);
    return range;
  }
}
