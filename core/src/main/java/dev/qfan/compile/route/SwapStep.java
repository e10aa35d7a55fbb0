package dev.qfan.compile.route;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import org.jspecify.annotations.Nullable;

/**
 * Exchanges what two coupled places hold. That is cheaper if one holds |0>, and free if both do.
 */
final class SwapStep extends RouteStep {
  final int a;
  final int b;
  private final boolean aIsZero;
  private final boolean bIsZero;

  /** The pair that this swap merges with. It runs here, instead of where it was first put. */
  final @Nullable NodeStep merged;

  /**
   * Describes a swap that takes {@code cnots} entangling gates, those of a merged pair included.
   */
  SwapStep(int a, int b, boolean aIsZero, boolean bIsZero, @Nullable NodeStep merged, int cnots) {
    super(aIsZero && bIsZero ? NO_GATES : new int[] {a, b, cnots});
    this.a = a;
    this.b = b;
    this.aIsZero = aIsZero;
    this.bIsZero = bIsZero;
    this.merged = merged;
  }

  @Override
  int[] places() {
    return new int[] {a, b};
  }

  @Override
  void emit(Emitter out) {
    if (merged != null) {
      merged.emit(out);
    }
    if (!aIsZero && !bIsZero) {
      out.add(Gate.SWAP.on(a, b));
    } else if (aIsZero != bIsZero) {
      int from = aIsZero ? b : a;
      int to = aIsZero ? a : b;
      out.add(GateOp.cx(from, to));
      out.add(GateOp.cx(to, from));
    }
    out.move(new int[] {a, b}, new int[] {b, a});
    out.closeBlock();
  }
}
