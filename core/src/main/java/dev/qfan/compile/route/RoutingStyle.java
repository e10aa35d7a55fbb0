package dev.qfan.compile.route;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;

/**
 * The router's tastes. No setting suits every circuit, so the search tries many.
 *
 * @param lookahead the weight of a qubit's next node, beside 1 for the node being routed
 * @param decay the factor by which each later node weighs less
 * @param haste the share of a move's finishing time that counts as delaying the whole circuit
 * @param noise the size of the random part of a move's score, in typical gates
 * @param shallowness how far trees trade gates for depth, from 0 to 1
 * @param reach how much further apart than the nearest a node's qubits may be, in typical gates,
 *     for its moves to be weighed
 * @param nearness how much a move for a node whose qubits are near each other is preferred
 * @param criticality how much the nodes with most of the circuit still after them are preferred
 * @param breadth how long many blocked nodes may advance together before one is seen through
 */
public record RoutingStyle(
    double lookahead,
    double decay,
    double haste,
    double noise,
    double shallowness,
    double reach,
    double nearness,
    double criticality,
    double breadth,
    Means means,
    long seed) {

  public static final RoutingStyle USUAL = usual(Means.ANY);
  public static final RoutingStyle PLAIN = usual(Means.SWAPS);
  public static final RoutingStyle SCRIPTED = usual(Means.SCRIPT);
  public static final RoutingStyle IN_PLACE = usual(Means.BRIDGES);

  /** Weighs the moves of many nodes and looks little ahead, which suits wide random circuits. */
  public static final RoutingStyle BROAD =
      new RoutingStyle(1.15, 0.27, 0.12, 0.01, 0.6, 30, 0.01, 0.3, 10, Means.ANY, 0);

  /** What brings distant qubits together. */
  public enum Means {
    /** Nothing but SWAPs, as in a textbook router. */
    SWAPS,
    /** Bridges of any length, which keep a layout that suits the rest of the circuit. */
    BRIDGES,
    /** A {@link SwapScript}, which no search over starts and styles would find again. */
    SCRIPT,
    ANY
  }

  public static RoutingStyle random(SplittableRandom random) {
    return new RoutingStyle(
        random.nextDouble(0.5, 1.2),
        random.nextDouble(0.28, 0.85),
        0.015 + 0.35 * Math.pow(random.nextDouble(), 2),
        Math.pow(random.nextDouble(), 2),
        random.nextDouble(0.2, 1.5),
        1 + 12 * Math.pow(random.nextDouble(), 3),
        0.35 * Math.pow(random.nextDouble(), 1.5),
        random.nextDouble(0, 1),
        2 * Math.pow(random.nextDouble(), 3),
        Means.ANY,
        random.nextLong());
  }

  /** Returns a style in which about half of the settings are drawn afresh. */
  public RoutingStyle mutated(SplittableRandom random) {
    RoutingStyle other = random(random);
    DoubleBinaryOperator mix = (own, theirs) -> random.nextBoolean() ? theirs : own;
    return new RoutingStyle(
        mix.applyAsDouble(lookahead, other.lookahead),
        mix.applyAsDouble(decay, other.decay),
        mix.applyAsDouble(haste, other.haste),
        other.noise,
        mix.applyAsDouble(shallowness, other.shallowness),
        mix.applyAsDouble(reach, other.reach),
        mix.applyAsDouble(nearness, other.nearness),
        mix.applyAsDouble(criticality, other.criticality),
        mix.applyAsDouble(breadth, other.breadth),
        Means.ANY,
        other.seed);
  }

  boolean plain() {
    return means == Means.SWAPS;
  }

  boolean keepsLayout() {
    return means == Means.BRIDGES;
  }

  boolean mergesSwaps() {
    return means == Means.ANY;
  }

  private static RoutingStyle usual(Means means) {
    return new RoutingStyle(0.75, 0.6, 0.1, 0.01, 0.6, 1.5, 0.25, 0.3, 0, means, 0);
  }
}
