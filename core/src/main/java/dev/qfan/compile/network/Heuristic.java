package dev.qfan.compile.network;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * How a search measures its {@link Progress}. No one setting suits all circuits, so those here are
 * raced. Their figures were fitted by an evolution strategy to several circuits of each kind.
 *
 * @param knee the gates from which a string's worth falls only as their logarithm
 * @param perBlocker how much further off a rotation is for each that anticommutes with it
 * @param perAncestor the same, for each that must run before it at all
 * @param decay the power of that distance by which a rotation's weight falls
 * @param ageing how fast a rotation gains weight while later ones overtake it
 * @param frame the least weight of a row of the frame, where a ready rotation has 1
 * @param retired what such a row gains once its qubit has no more rotations, before ageing
 * @param frameKnee as {@code knee}, for those rows
 * @param greed what progress is worth, as a multiple of what it has cost so far
 * @param waiting the share of the nodes that lose by waiting
 * @param patience the gates for each node that may pass before some rotation is forced through
 * @param sweeps whether the rotations are put in {@link SweepOrder}
 */
record Heuristic(
    double knee,
    double perBlocker,
    double perAncestor,
    double decay,
    double ageing,
    double frame,
    double retired,
    double frameKnee,
    double greed,
    double waiting,
    double patience,
    boolean sweeps) {

  /** Lets the frame drift. It suits strings that are spread over all qubits, as in a molecule. */
  static final Heuristic FREE =
      new Heuristic(1.5, 0.9, 0.12, 1, 0.002, 0, 0, 4, 1.7, 1.1, 0.16, false);

  /** Keeps the frame near the circuit's own, in which later rotations are short. */
  static final Heuristic TETHERED =
      new Heuristic(1.25, 0.44, 0.24, 1.2, 0.008, 0.7, 0, 2.3, 1.6, 1.1, 0.1, false);

  /** Holds the frame tightly on a sweep, for circuits whose Clifford gates cancel close by. */
  static final Heuristic TIGHT_SWEEP =
      new Heuristic(0.87, 0.39, 0.048, 1.23, 0.087, 4.4, 0.07, 2.3, 2.85, 0.043, 1.5, true);

  /** Only insists on the frame of the qubits that a sweep has left behind. */
  static final Heuristic LOOSE_SWEEP =
      new Heuristic(0.97, 0.46, 0.115, 1.63, 0.104, 0.91, 0.33, 7.7, 9, 0.03, 2.9, true);

  /** The most by which {@link #varied} multiplies or divides a figure. */
  private static final double VARIATION = 1.3;

  /** Returns a heuristic near this one. A search is chaotic, so it pays to try several. */
  Heuristic varied(SplittableRandom random) {
    DoubleUnaryOperator vary = figure -> figure * random.nextDouble(1 / VARIATION, VARIATION);
    return new Heuristic(
        vary.applyAsDouble(knee),
        perBlocker,
        vary.applyAsDouble(perAncestor),
        decay,
        vary.applyAsDouble(ageing),
        vary.applyAsDouble(frame),
        vary.applyAsDouble(retired),
        frameKnee,
        greed,
        waiting,
        patience,
        sweeps);
  }
}
