package dev.qfan.compile.route;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.simulate.KnownStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns steps into gates and their witness. Steps speak of the places where they were routed; the
 * embedding says where those are on the device. One-qubit gates are written as late as possible, so
 * a qubit holds |0> until its first node.
 */
final class Emitter {
  private final Chip chip;
  private final Commutation commutation;
  private final int[] embedding;
  private final Rewrite.Builder rewrite;
  private final int[] placeOf;
  private final int[] qubitAt;
  private final LooseGates looseGates;
  private final KnownStates known;
  private final List<Rewrite.Move> moves = new ArrayList<>();

  Emitter(Graph graph, Chip chip, int[] initial, int[] embedding) {
    this.chip = chip;
    this.embedding = embedding;
    commutation = graph.commutation;
    placeOf = initial.clone();
    qubitAt = new int[chip.size()];
    Arrays.fill(qubitAt, Layout.NOWHERE);
    for (int q : graph.placed()) {
      qubitAt[initial[q]] = q;
    }
    Layout start = Layout.of(initial).then(Layout.of(embedding));
    rewrite = Rewrite.onto("route", graph.task().circuit(), chip.size(), start);
    looseGates = new LooseGates(graph);
    known = new KnownStates(graph.qubitCount(), graph.task().unknown());
  }

  int placeOf(int qubit) {
    return placeOf[qubit];
  }

  /** Writes the one-qubit gates that must come before a node. */
  void prepare(Node node) {
    looseGates.takeBefore(node, this::copy);
  }

  /** Returns the gates of a pair, on the circuit's own qubits. */
  List<GateOp> gatesOf(Node pair) {
    return Arrays.stream(pair.sources).mapToObj(i -> (GateOp) commutation.ops().get(i)).toList();
  }

  /** Writes a node where its qubits are: as it was written, unless a known state saves a gate. */
  void run(Node node) {
    for (int k = 0; k < 2 && node.isBridgeable(); k++) {
      Rotation state = known.state(node.qubits[k]);
      if (state != null && node.takesOneCz(k, true)) {
        int control = node.qubits[1 - k];
        FreshTarget.respell(gatesOf(node), control, node.axes[1 - k], node.qubits[k], state)
            .forEach(gate -> add(gate.mapQubits(q -> placeOf[q])));
        closeBlock(node.sources);
        return;
      }
    }
    for (int source : node.sources) {
      copy(source);
    }
  }

  /** Writes a source operation, unchanged but for its places, as a block of its own. */
  private void copy(int source) {
    Operation op = commutation.ops().get(source);
    if (op instanceof Barrier barrier) {
      op = barrier.retain(q -> placeOf[q] >= 0);
    }
    forgetAfter(op);
    List<Operation> placed = onCouplers(op.mapQubits(q -> embedding[placeOf[q]]));
    if (op.arity() == 0) {
      rewrite.closeBlock(source);
    } else if (op instanceof GateOp || op.arity() <= 2) {
      rewrite.keep(source, placed.get(0));
    } else {
      rewrite.replace(placed, source);
    }
  }

  void add(GateOp onPlaces) {
    rewrite.output().add(onPlaces.mapQubits(place -> embedding[place]));
  }

  void addAll(List<GateOp> onPlaces) {
    onPlaces.forEach(this::add);
  }

  /** Notes that the open block carries what each of some places holds to another. */
  void move(int[] from, int[] to) {
    int[] qubits = new int[from.length];
    Arrays.setAll(qubits, i -> qubitAt[from[i]]);
    for (int i = 0; i < to.length; i++) {
      qubitAt[to[i]] = qubits[i];
      if (qubits[i] != Layout.NOWHERE && from[i] != to[i]) {
        placeOf[qubits[i]] = to[i];
        moves.add(new Rewrite.Move(qubits[i], embedding[to[i]]));
      }
    }
  }

  void closeBlock(int... sources) {
    rewrite.closeBlock(sources, moves);
    moves.clear();
    for (int source : sources) {
      forgetAfter(commutation.ops().get(source));
    }
  }

  /** Only the state that a qubit's first one-qubit gates give it is followed. */
  private void forgetAfter(Operation op) {
    if (op instanceof GateOp && op.arity() == 1) {
      known.apply(op);
    } else {
      known.forget(op);
    }
  }

  Rewrite finish() {
    looseGates.takeRest(this::copy);
    return rewrite.build();
  }

  /**
   * A conditional that cannot be split may span more than a pair. Its gates then swap their way
   * together and back inside the branch, so that both branches end in the same layout.
   */
  private List<Operation> onCouplers(Operation op) {
    if (op instanceof Conditional c && op.arity() > 2) {
      return List.of(new Conditional(c.condition(), branch(c.then()), branch(c.otherwise())));
    }
    if (!(op instanceof GateOp gate) || op.arity() != 2) {
      return List.of(op);
    }
    var swaps = new ArrayList<GateOp>();
    int at = gate.qubit(0);
    while (chip.edge(at, gate.qubit(1)) < 0) {
      int next = chip.nextHop(at, gate.qubit(1));
      swaps.add(Gate.SWAP.on(at, next));
      at = next;
    }
    var routed = new ArrayList<Operation>(swaps);
    routed.add(gate.on(at, gate.qubit(1)));
    routed.addAll(Operations.inverse(swaps));
    return routed;
  }

  private List<Operation> branch(List<Operation> ops) {
    var routed = new ArrayList<Operation>();
    for (Operation op : ops) {
      routed.addAll(
          op instanceof Conditional c
              ? List.of(new Conditional(c.condition(), branch(c.then()), branch(c.otherwise())))
              : onCouplers(op));
    }
    return routed;
  }
}
