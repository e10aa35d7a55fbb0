package dev.qfan.compile.route;

import org.jspecify.annotations.Nullable;

/**
 * One decision of the router. Steps form a list that runs backwards in time, so that trials can
 * branch from a shared past, and only the winner ever becomes gates.
 */
abstract class RouteStep {
  static final int[] NO_GATES = {};

  /** Its entangling gates in time order, as triples of two places and a count. */
  final int[] gates;

  @Nullable RouteStep previous;

  RouteStep(int[] gates) {
    this.gates = gates;
  }

  /** Returns the places that it acts on, each once. */
  abstract int[] places();

  /** Writes the step's gates and closes its block of the witness. */
  abstract void emit(Emitter out);
}
