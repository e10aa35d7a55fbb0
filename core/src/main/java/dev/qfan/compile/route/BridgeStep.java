package dev.qfan.compile.route;

import static dev.qfan.circuit.GateOp.cx;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.List;

/** A controlled Pauli across one place, which keeps its state: four CNOTs, or three over |0>. */
final class BridgeStep extends Step {
  private final Node node;
  private final int from;
  private final int over;
  private final int to;
  private final boolean overZero;

  BridgeStep(Node node, int from, int over, int to, boolean overZero) {
    super(
        overZero
            ? new int[] {from, over, 1, over, to, 1, from, over, 1}
            : new int[] {from, over, 1, over, to, 1, from, over, 1, over, to, 1});
    this.node = node;
    this.from = from;
    this.over = over;
    this.to = to;
    this.overZero = overZero;
  }

  @Override
  void emit(Emitter out) {
    out.prepare(node);
    List<GateOp> bases =
        Operations.concat(
            ControlledPauli.asControl(ControlledPauli.axisOn(node.op, out.qubitAt(from)), from),
            ControlledPauli.asTarget(ControlledPauli.axisOn(node.op, out.qubitAt(to)), to));
    List<GateOp> cnots = List.of(cx(from, over), cx(over, to), cx(from, over), cx(over, to));
    out.addAll(bases);
    out.addAll(overZero ? cnots.subList(0, 3) : cnots);
    out.addAll(Operations.inverse(bases));
    out.closeBlock(node.sources);
  }
}
