package dev.qfan.compile.route;

import java.util.SplittableRandom;

/**
 * The router's tastes. No setting suits every circuit, so the search tries many.
 *
 * @param lookahead the weight of a qubit's next node, beside 1 for the node being routed
 * @param decay the factor by which each later node weighs less
 * @param haste the share of a move's finishing time that counts as delaying the whole circuit
 * @param noise the size of the random part of a move's score, in typical gates
 * @param shallowness how far trees trade gates for depth, from 0 to 1
 * @param plain whether to use nothing but SWAPs, as a textbook router does
 */
public record Style(
    double lookahead,
    double decay,
    double haste,
    double noise,
    double shallowness,
    boolean plain,
    long seed) {

  public static final Style USUAL = new Style(0.7, 0.6, 0.1, 0.01, 0.6, false, 0);
  public static final Style PLAIN = new Style(0.7, 0.6, 0.1, 0.01, 0.6, true, 0);

  public static Style random(SplittableRandom random) {
    return new Style(
        random.nextDouble(0.4, 1),
        random.nextDouble(0.35, 0.85),
        0.4 * Math.pow(random.nextDouble(), 2),
        Math.pow(random.nextDouble(), 2),
        random.nextDouble(0.2, 1.5),
        false,
        random.nextLong());
  }
}
