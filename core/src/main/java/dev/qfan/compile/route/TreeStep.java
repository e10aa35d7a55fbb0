package dev.qfan.compile.route;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fan-out, a fan-in or a parity rotation over a tree, without moving any qubit.
 *
 * <p>In the right bases each is about the product of X over the members. CNOTs from the leaves
 * inwards gather that product: one for a member, two for a place that is only passed through, which
 * may hold anything. The hub then controls what was gathered beside it, or the root rotates it, and
 * the same CNOTs run backwards. On fresh qubits the first sweep does nothing and is left out, so a
 * GHZ state takes one CNOT per qubit.
 */
final class TreeStep extends RouteStep {
  private final List<Node> nodes;
  private final int root;

  /** The number of CNOTs before the rotation of a gadget. */
  private final int inwards;

  private TreeStep(List<Node> nodes, int root, Cnots cnots, int inwards) {
    super(Arrays.copyOf(cnots.triples, cnots.length));
    this.nodes = nodes;
    this.root = root;
    this.inwards = inwards;
  }

  /**
   * Lays out spokes that share a hub at the tree's root, or one gadget.
   *
   * @param holdsX which places are members; used as scratch
   * @param isZero which places hold |0>; used as scratch
   */
  static TreeStep of(List<Node> nodes, SteinerTree tree, boolean[] holdsX, boolean[] isZero) {
    boolean rootIsHub = nodes.get(0).kind == Node.Kind.SPOKE;
    var sweep = new Cnots(2 * tree.order.length);
    for (int i = tree.order.length - 1; i >= 0; i--) {
      int child = tree.order[i];
      int parent = tree.parent[child];
      if (!(rootIsHub && parent == tree.root)) {
        if (!holdsX[parent]) {
          sweep.add(child, parent);
          holdsX[parent] = true;
        }
        sweep.add(parent, child);
      }
    }
    var cnots = new Cnots(4 * tree.order.length);
    for (int i = 0; i < sweep.length; i += 3) {
      if (!isZero[sweep.triples[i]]) {
        isZero[sweep.triples[i + 1]] = false;
        cnots.add(sweep.triples[i], sweep.triples[i + 1]);
      }
    }
    int inwards = cnots.length / 3;
    for (int child : tree.order) {
      if (rootIsHub && tree.parent[child] == tree.root) {
        cnots.add(tree.root, child);
      }
    }
    for (int i = sweep.length - 3; i >= 0; i -= 3) {
      cnots.add(sweep.triples[i], sweep.triples[i + 1]);
    }
    return new TreeStep(nodes, tree.root, cnots, inwards);
  }

  @Override
  int[] places() {
    return IntStream.range(0, gates.length)
        .filter(i -> i % 3 < 2)
        .map(i -> gates[i])
        .distinct()
        .toArray();
  }

  @Override
  void emit(Emitter out) {
    nodes.forEach(out::prepare);
    Node first = nodes.get(0);
    List<GateOp> bases = first.kind == Node.Kind.SPOKE ? fanBases(out) : gadgetBases(out);
    out.addAll(bases);
    for (int i = 0; i < gates.length; i += 3) {
      if (first.kind == Node.Kind.GADGET && i == 3 * inwards) {
        out.add(Gate.RX.by(((GateOp) first.op).angle(0), root));
      }
      out.add(GateOp.cx(gates[i], gates[i + 1]));
    }
    out.addAll(Operations.inverse(bases));
    out.closeBlock(nodes.stream().flatMapToInt(n -> Arrays.stream(n.sources)).sorted().toArray());
  }

  private List<GateOp> fanBases(Emitter out) {
    Node first = nodes.get(0);
    var bases =
        new ArrayList<>(
            ControlledPauli.asControl(ControlledPauli.axisOn(first.op, first.qubits[0]), root));
    for (Node spoke : nodes) {
      int target = spoke.qubits[1];
      bases.addAll(
          ControlledPauli.asTarget(ControlledPauli.axisOn(spoke.op, target), out.placeOf(target)));
    }
    return bases;
  }

  private List<GateOp> gadgetBases(Emitter out) {
    return Arrays.stream(nodes.get(0).qubits).mapToObj(q -> Gate.H.on(out.placeOf(q))).toList();
  }

  /** CNOTs in the layout of {@link RouteStep#gates}, control first. */
  private static final class Cnots {
    final int[] triples;
    int length;

    Cnots(int most) {
      triples = new int[3 * most];
    }

    void add(int control, int target) {
      triples[length++] = control;
      triples[length++] = target;
      triples[length++] = 1;
    }
  }
}
