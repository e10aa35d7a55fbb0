package dev.qfan.compile.route;

import static dev.qfan.circuit.GateOp.cx;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.List;

/**
 * A pair run across a path of other places, which keep their states. CNOTs carry its qubits
 * together, and the same CNOTs carry them back.
 *
 * <p>A hop is a SWAP of three CNOTs. It takes one fewer if the gates commute with an axis of the
 * qubit, as a ZZ rotation does, since only the value on that axis has to arrive. It takes one fewer
 * again onto a place in |0>. A controlled Pauli across one place takes four CNOTs in all.
 */
final class BridgeStep extends RouteStep {
  private final Node node;

  /** The places from the node's first qubit to its second. */
  private final int[] path;

  /** The first qubit is carried to this position of the path, and the second to the next. */
  private final int meeting;

  private final List<GateOp> carrying;

  private BridgeStep(Node node, int[] path, int meeting, List<GateOp> carrying, int[] gates) {
    super(gates);
    this.node = node;
    this.path = path;
    this.meeting = meeting;
    this.carrying = carrying;
  }

  /** Returns the CNOTs that one hop of a node's qubit adds, there and back. */
  static int hopCnots(Node node, int position, boolean ontoZero) {
    return 2 * ((node.axes[position] == Pauli.I ? 3 : 2) - (ontoZero ? 1 : 0));
  }

  static BridgeStep along(Node node, int[] path, boolean[] isZero) {
    int last = path.length - 1;
    if (last == 2 && node.isControlledPauli() && !isZero[path[1]]) {
      int[] twice = {
        path[0], path[1], 1, path[1], path[2], 1, path[0], path[1], 1, path[1], path[2], 1
      };
      return new BridgeStep(node, path, -1, List.of(), twice);
    }
    int bias = Integer.compare(hopCnots(node, 1, false), hopCnots(node, 0, false));
    int meeting = bias == 0 ? last / 2 : bias > 0 ? last - 1 : 0;
    var carrying = new ArrayList<GateOp>();
    for (int i = 0; i < meeting; i++) {
      hop(carrying, path[i], path[i + 1], node.axes[0], isZero);
    }
    for (int i = last; i > meeting + 1; i--) {
      hop(carrying, path[i], path[i - 1], node.axes[1], isZero);
    }
    int count = carrying.size();
    int[] gates = new int[3 * (2 * count + 1)];
    for (int i = 0; i <= 2 * count; i++) {
      GateOp gate =
          i == count
              ? cx(path[meeting], path[meeting + 1])
              : carrying.get(Math.min(i, 2 * count - i));
      gates[3 * i] = gate.qubit(0);
      gates[3 * i + 1] = gate.qubit(1);
      gates[3 * i + 2] = i == count ? node.cnots : 1;
    }
    return new BridgeStep(node, path, meeting, carrying, gates);
  }

  private static void hop(List<GateOp> gates, int from, int to, Pauli axis, boolean[] isZero) {
    if (!isZero[to]) {
      gates.add(cx(to, from));
    }
    gates.add(cx(from, to));
    if (axis == Pauli.I) {
      gates.add(cx(to, from));
    }
  }

  @Override
  int[] places() {
    return path;
  }

  @Override
  void emit(Emitter out) {
    out.prepare(node);
    out.addAll(meeting < 0 ? acrossOnePlace() : carried(out.gatesOf(node)));
    out.closeBlock(node.sources);
  }

  private List<GateOp> acrossOnePlace() {
    GateOp near = cx(path[0], path[1]);
    GateOp far = cx(path[1], path[2]);
    return between(
        Operations.concat(
            ControlledPauli.asControl(node.axes[0], path[0]),
            ControlledPauli.asTarget(node.axes[1], path[2])),
        List.of(near, far, near, far));
  }

  private List<GateOp> carried(List<GateOp> onQubits) {
    var there = new ArrayList<>(toZ(path[0], path[path.length - 1]));
    there.addAll(carrying);
    there.addAll(Operations.inverse(toZ(path[meeting], path[meeting + 1])));
    return between(
        there,
        onQubits.stream()
            .map(gate -> gate.mapQubits(q -> path[q == node.qubits[0] ? meeting : meeting + 1]))
            .toList());
  }

  private List<GateOp> toZ(int first, int second) {
    return Operations.concat(
        node.axes[0] == Pauli.I ? List.of() : ControlledPauli.asControl(node.axes[0], first),
        node.axes[1] == Pauli.I ? List.of() : ControlledPauli.asControl(node.axes[1], second));
  }

  private static List<GateOp> between(List<GateOp> outer, List<GateOp> inner) {
    return Operations.concat(Operations.concat(outer, inner), Operations.inverse(outer));
  }
}
