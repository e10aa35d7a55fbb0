package dev.qfan.compile.route;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;

/** A Toffoli or controlled SWAP in one of its {@link LineForm}s. */
final class TripleStep extends RouteStep {
  private final Node node;
  final LineForm form;
  final int[] line;

  TripleStep(Node node, LineForm form, int[] line) {
    super(gatesOf(form, line));
    this.node = node;
    this.form = form;
    this.line = line;
  }

  @Override
  int[] places() {
    return line;
  }

  @Override
  void emit(Emitter out) {
    out.prepare(node);
    turnTarget(out);
    for (GateOp gate : form.gates) {
      out.add(gate.mapQubits(wire -> line[wire]));
    }
    int[] origins = form.origins;
    out.move(new int[] {line[origins[0]], line[origins[1]], line[origins[2]]}, line);
    turnTarget(out);
    out.closeBlock(node.sources);
  }

  private void turnTarget(Emitter out) {
    GateOp gate = (GateOp) node.op;
    if (gate.gate() == Gate.X) {
      out.add(Gate.H.on(out.placeOf(gate.target())));
    }
  }

  private static int[] gatesOf(LineForm form, int[] line) {
    int[] gates = new int[3 * form.couplers.length];
    for (int i = 0; i < form.couplers.length; i++) {
      gates[3 * i] = line[form.couplers[i]];
      gates[3 * i + 1] = line[form.couplers[i] + 1];
      gates[3 * i + 2] = 1;
    }
    return gates;
  }
}
