package dev.qfan.compile.route;

import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PairMatrix;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.PairRuns;
import dev.qfan.compile.route.Node.Kind;
import dev.qfan.device.BlockCost;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cuts a circuit into the router's nodes, leaving loose one-qubit gates aside. */
final class NodeFinder {
  /** The fewest commuting controlled Paulis on one qubit that are worth a tree. */
  static final int LEAST_FAN = 3;

  private static final int TRIPLE_CNOTS = 8;

  private final List<Operation> ops;
  private final Device device;
  private final BitSet placed;
  private final BitSet taken;
  private final Commutation commutation;
  private final int[] hubs;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<List<GateOp>, int[]> cnotsByShape = new HashMap<>();

  private NodeFinder(Commutation commutation, Device device, BitSet placed, BitSet skipped) {
    this.device = device;
    this.ops = commutation.ops();
    this.placed = placed;
    this.commutation = commutation;
    taken = (BitSet) skipped.clone();
    hubs = new int[ops.size()];
    Arrays.fill(hubs, -1);
  }

  /**
   * Returns the nodes in an order in which they can run.
   *
   * @param skipped operations to leave out
   * @param trees whether fan-outs, fan-ins and parity rotations are to run over trees
   */
  static List<Node> find(
      Commutation commutation, Device device, BitSet placed, BitSet skipped, boolean trees) {
    var finder = new NodeFinder(commutation, device, placed, skipped);
    if (trees) {
      finder.findHubs();
    }
    for (int i = 0; i < finder.ops.size(); i++) {
      if (!finder.taken.get(i) && !(trees && finder.addGadget(i))) {
        finder.add(i);
      }
    }
    return finder.nodes;
  }

  /** Gives each controlled Pauli in a large enough group to the end whose group is larger. */
  private void findHubs() {
    int[] fanSize = new int[commutation.groupCount()];
    for (int i = 0; i < ops.size(); i++) {
      if (ControlledPauli.is(ops.get(i))) {
        fanSize[commutation.group(i, 0)]++;
        fanSize[commutation.group(i, 1)]++;
      }
    }
    for (int i = 0; i < ops.size(); i++) {
      if (ControlledPauli.is(ops.get(i))) {
        int end = fanSize[commutation.group(i, 0)] >= fanSize[commutation.group(i, 1)] ? 0 : 1;
        hubs[i] = fanSize[commutation.group(i, end)] >= LEAST_FAN ? end : -1;
      }
    }
  }

  private void add(int index) {
    Operation op = ops.get(index);
    int[] source = {index};
    if (hubs[index] >= 0) {
      int[] hubFirst = {op.qubit(hubs[index]), op.qubit(1 - hubs[index])};
      add(Kind.SPOKE, hubFirst, source, op, 1, 2);
    } else if (op instanceof GateOp) {
      if (op.arity() == 2) {
        addRun(index);
      } else if (op.arity() == 3) {
        add(Kind.TRIPLE, op.qubits(), source, op, TRIPLE_CNOTS, 0);
      }
    } else if (op instanceof Conditional conditional && op.arity() == 2) {
      int[] entangling = {0};
      Operations.forEachLeaf(conditional.bothBranches(), leaf -> entangling[0] += leaf.arity() - 1);
      Kind kind = entangling[0] == 0 ? Kind.LOCAL : Kind.PAIR;
      add(kind, op.qubits(), source, op, entangling[0], entangling[0] + 3);
    } else if (op instanceof Opaque && op.arity() == 2) {
      add(Kind.PAIR, op.qubits(), source, op, 1, 4);
    } else {
      int[] qubits =
          op instanceof Barrier
              ? Arrays.stream(op.qubits()).filter(placed::get).toArray()
              : op.qubits();
      add(Kind.LOCAL, qubits, source, op, 0, 0);
    }
  }

  /** Adds the longest run of gates on one pair that starts at an operation. */
  private void addRun(int first) {
    Operation start = ops.get(first);
    List<Integer> run = PairRuns.from(commutation, first, next -> hubs[next] < 0);
    int[] cnots = cnotsByShape.computeIfAbsent(PairRuns.shape(ops, run), this::countCnots);
    add(Kind.PAIR, start.qubits(), PairRuns.toArray(run), start, cnots[0], cnots[1]);
  }

  /** Returns the entangling gates that a run on qubits 0 and 1 needs, without and with a SWAP. */
  private int[] countCnots(List<GateOp> run) {
    if (!run.get(0).isConstant()) {
      return new int[] {device.hasRotations() ? 1 : 2, 3};
    }
    Weyl weyl = Weyl.of(PairMatrix.of(run, 0));
    return new int[] {BlockCost.gates(device, weyl), BlockCost.gates(device, weyl.withSwap())};
  }

  /** Takes CNOTs onto one qubit, a Z rotation of it, and the same CNOTs reversed, as one node. */
  private boolean addGadget(int first) {
    if (!(ops.get(first) instanceof GateOp start && start.is(Gate.X, 1))) {
      return false;
    }
    int middle = first;
    var members = new BitSet();
    members.set(start.target());
    for (; middle < ops.size() && isCnotOnto(ops.get(middle), start.target(), members); middle++) {
      members.set(ops.get(middle).qubit(0));
    }
    int last = 2 * middle - first;
    if (middle - first < 2
        || last >= ops.size()
        || !(ops.get(middle) instanceof GateOp rotation && rotation.is(Gate.RZ, 0))
        || rotation.target() != start.target()) {
      return false;
    }
    for (int i = first; i <= last; i++) {
      if (taken.get(i) || !ops.get(i).equals(ops.get(first + last - i))) {
        return false;
      }
    }
    int[] sources = new int[last - first + 1];
    Arrays.setAll(sources, i -> first + i);
    add(Kind.GADGET, members.stream().toArray(), sources, ops.get(middle), 2, 0);
    return true;
  }

  private static boolean isCnotOnto(Operation op, int target, BitSet exceptFrom) {
    return op instanceof GateOp gate
        && gate.is(Gate.X, 1)
        && gate.target() == target
        && !exceptFrom.get(gate.qubit(0));
  }

  private void add(Kind kind, int[] qubits, int[] sources, Operation op, int cnots, int withSwap) {
    for (int source : sources) {
      taken.set(source);
    }
    nodes.add(new Node(nodes.size(), kind, qubits, sources, ops, op, cnots, withSwap));
  }
}
