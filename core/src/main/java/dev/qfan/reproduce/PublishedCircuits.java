package dev.qfan.reproduce;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.experiment.design.CircuitUnderTest;
import dev.qfan.simulate.Sampler;
import dev.qfan.simulate.noise.Noise;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Circuits as the papers describe them, gate for gate, where the compiler would improve on them.
 */
final class PublishedCircuits {
  private PublishedCircuits() {}

  /** Returns a Bell pair by an entangle-disentangle CNOT between the ends of a path. */
  static CircuitUnderTest bellPair(List<Integer> path, List<SwapFlag> more) {
    int control = path.get(0);
    int target = path.get(path.size() - 1);
    List<Integer> between = path.subList(1, path.size() - 1);
    int first = between.get(0);
    int last = between.get(between.size() - 1);
    int root = between.get(between.size() / 2);
    var ops = new ArrayList<Operation>(List.of(Gate.H.on(control), Gate.H.on(root)));
    ops.addAll(growth(between));
    more.forEach(flag -> ops.addAll(flag.gates()));
    ops.addAll(List.of(GateOp.cx(control, first), GateOp.cx(last, target)));
    ops.addAll(clearing(between, List.of(first, last)));
    ops.addAll(
        List.of(
            Gate.H.on(root),
            Gate.H.on(last),
            new Measure(first, 0),
            new Measure(root, 1),
            new Measure(last, 2),
            Conditional.of(Condition.isSet(0), Gate.X.on(target)),
            Conditional.of(Condition.oddParity(List.of(1, 2)), Gate.Z.on(control))));
    List<Integer> measured = List.of(first, root, last);
    List<Integer> flags =
        Operations.concat(
            between.stream().filter(qubit -> !measured.contains(qubit)).toList(),
            more.stream().map(SwapFlag::ancilla).toList());
    List<Integer> ends = List.of(control, target);
    return new CircuitUnderTest(ops, ends, ends, measured, flags, "entangle-disentangle");
  }

  /**
   * Returns a Bell pair between the ends of a line, from GHZ blocks fused at every so many qubits.
   */
  static List<Operation> fusedBellPair(int qubits, int spacing) {
    var blocks = new ArrayList<List<Integer>>();
    for (int start = 0; start < qubits; start += spacing) {
      blocks.add(IntStream.range(start == 0 ? 0 : start + 1, start + spacing).boxed().toList());
    }
    List<Integer> roots = blocks.stream().map(block -> block.get(block.size() / 2)).toList();
    List<Integer> joints = blocks.stream().skip(1).map(block -> block.get(0) - 1).toList();
    var ops = new ArrayList<Operation>();
    roots.forEach(root -> ops.add(Gate.H.on(root)));
    blocks.forEach(block -> ops.addAll(growth(block)));
    joints.forEach(
        q -> ops.addAll(List.of(GateOp.cx(q + 1, q), GateOp.cx(q - 1, q), new Measure(q, q))));
    blocks.forEach(block -> ops.addAll(clearing(block, List.of(0, qubits - 1))));
    roots.forEach(root -> ops.addAll(List.of(Gate.H.on(root), new Measure(root, root))));
    ops.add(Conditional.of(Condition.oddParity(joints), Gate.X.on(qubits - 1)));
    ops.add(Conditional.of(Condition.oddParity(roots), Gate.Z.on(0)));
    return ops;
  }

  /** Returns the cat state from triplets that are linked by measuring the first qubit of each. */
  static List<Operation> catFromTriplets(int triplets) {
    var ops = new ArrayList<Operation>();
    for (int middle = 1; middle < 3 * triplets; middle += 3) {
      ops.addAll(
          List.of(Gate.H.on(middle), GateOp.cx(middle, middle - 1), GateOp.cx(middle, middle + 1)));
    }
    var links = new ArrayList<Integer>();
    for (int first = 3; first < 3 * triplets; first += 3) {
      links.add(first);
      ops.addAll(List.of(GateOp.cx(first - 1, first), new Measure(first, first)));
    }
    for (int i = 0; i < links.size(); i++) {
      Condition flipped = Condition.oddParity(links.subList(0, i + 1));
      ops.add(Conditional.of(flipped, Gate.X.on(links.get(i) + 1)));
      ops.add(Conditional.of(flipped, Gate.X.on(links.get(i) + 2)));
    }
    return ops;
  }

  /**
   * Simulates operations whose bits are numbered as their qubits, and returns the size of the GHZ
   * state that qubit 0 ends in, or 0 if it ends in none.
   */
  static int ghzSize(List<Operation> ops, int qubits) {
    Counts inZ = sample(ops, qubits, List.of());
    List<Integer> members =
        IntStream.range(0, qubits)
            .filter(
                q ->
                    IntStream.range(0, inZ.distinct())
                        .allMatch(shot -> inZ.bit(shot, q) == inZ.bit(shot, 0)))
            .boxed()
            .toList();
    Counts inX = sample(ops, qubits, members);
    boolean coherent =
        IntStream.range(0, inX.distinct())
            .allMatch(shot -> members.stream().filter(q -> inX.bit(shot, q)).count() % 2 == 0);
    return coherent ? members.size() : 0;
  }

  static int twoQubitDepth(List<Operation> ops, int qubits) {
    return depth(ops.stream().filter(op -> op.arity() == 2).toList(), qubits);
  }

  /** Returns the layers of operations, where a conditional comes after the bits that it reads. */
  static int depth(List<Operation> ops, int qubits) {
    int[] levels = new int[qubits];
    int[] measuredAt = new int[qubits];
    for (Operation op : ops) {
      int[] level = {Arrays.stream(op.qubits()).map(q -> levels[q]).max().orElse(0) + 1};
      op.forEachBitRead(bit -> level[0] = Math.max(level[0], measuredAt[bit] + 1));
      op.forEachBitWritten(bit -> measuredAt[bit] = level[0]);
      Arrays.stream(op.qubits()).forEach(q -> levels[q] = level[0]);
    }
    return Arrays.stream(levels).max().orElse(0);
  }

  private static Counts sample(List<Operation> ops, int qubits, List<Integer> inX) {
    Circuit.Builder circuit = Circuit.builder(qubits);
    circuit.addBits("c", qubits);
    circuit.addAll(ops).addAll(inX.stream().map(Gate.H::on).toList());
    IntStream.range(0, qubits).forEach(q -> circuit.add(new Measure(q, q)));
    String name = "the published circuit";
    return Sampler.of(NoisyCircuit.of(circuit.build(), Noise.NONE), null, name)
        .counts(new ShotSource.Run(0, 0, 256, 1, done -> {}), name);
  }

  /** Returns the CNOTs that spread the middle of a path to both ends, the first half first. */
  private static List<GateOp> growth(List<Integer> path) {
    var gates = new ArrayList<GateOp>();
    for (int i = path.size() / 2; i > 0; i--) {
      gates.add(GateOp.cx(path.get(i), path.get(i - 1)));
    }
    for (int i = path.size() / 2; i + 1 < path.size(); i++) {
      gates.add(GateOp.cx(path.get(i), path.get(i + 1)));
    }
    return gates;
  }

  /** Returns the CNOTs that undo the growth but for some qubits, again the first half first. */
  private static List<GateOp> clearing(List<Integer> path, List<Integer> spared) {
    var gates = new ArrayList<>(growth(path));
    Collections.reverse(gates.subList(0, path.size() / 2));
    Collections.reverse(gates.subList(path.size() / 2, gates.size()));
    gates.removeIf(gate -> spared.contains(gate.target()));
    return gates;
  }
}
