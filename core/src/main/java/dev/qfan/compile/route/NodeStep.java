package dev.qfan.compile.route;

/** Runs a node as it was written, where its qubits are. */
final class NodeStep extends RouteStep {
  final Node node;
  final int[] places;

  NodeStep(Node node, int[] places) {
    super(node.kind == Node.Kind.LOCAL ? NO_GATES : new int[] {places[0], places[1], node.cnots});
    this.node = node;
    this.places = places;
  }

  @Override
  int[] places() {
    return places;
  }

  @Override
  void emit(Emitter out) {
    out.prepare(node);
    out.run(node);
  }
}
