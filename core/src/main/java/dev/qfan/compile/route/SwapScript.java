package dev.qfan.compile.route;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A routing that was planned beforehand, as moves on places. It reads the same way backwards. */
public record SwapScript(List<Move> moves) {
  /**
   * One move.
   *
   * @param path two coupled places, or the longer path of a bridge
   * @param runs whether the qubits at the path's ends run their gate, if they have one ready
   * @param swaps whether they then change places
   */
  public record Move(List<Integer> path, boolean runs, boolean swaps) {}

  /** Returns the moves of a route of pairs, on the places where it now lies. */
  public static SwapScript of(Route route) {
    var moves = new ArrayList<Move>();
    for (RouteStep step : route.steps) {
      boolean runs = !(step instanceof SwapStep swap) || swap.merged != null;
      moves.add(new Move(route.onChip(step.places()), runs, step instanceof SwapStep));
    }
    return new SwapScript(moves);
  }

  /** Returns the script played several times, every other time backwards. */
  public SwapScript toAndFro(int times) {
    var once = new ArrayList<>(moves);
    var all = new ArrayList<Move>();
    for (int i = 0; i < times; i++) {
      all.addAll(once);
      Collections.reverse(once);
    }
    return new SwapScript(all);
  }
}
