package dev.qfan.compile.network;

/**
 * How a search measures its {@link Progress}. No one setting suits all circuits, so the three here
 * are raced. Their figures were fitted by an evolution strategy to several circuits of each kind.
 *
 * @param knee the gates from which a string's worth falls only as their logarithm
 * @param perBlocker how much further off a rotation is for each that anticommutes with it
 * @param perAncestor the same, for each that must run before it at all
 * @param decay the power of that distance by which a rotation's weight falls
 * @param ageing how fast a rotation gains weight while later ones overtake it
 * @param frame the least weight of a row of the frame, where a ready rotation has 1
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
    double frameKnee,
    double greed,
    double waiting,
    double patience,
    boolean sweeps) {

  /** Lets the frame drift. It suits strings that are spread over all qubits, as in a molecule. */
  static final Heuristic FREE =
      new Heuristic(1.5, 0.9, 0.12, 1, 0.002, 0, 4, 1.7, 1.1, 0.16, false);

  /** Keeps the frame near the circuit's own, in which later rotations are short. */
  static final Heuristic TETHERED =
      new Heuristic(1.25, 0.44, 0.24, 1.2, 0.008, 0.7, 2.3, 1.6, 1.1, 0.1, false);

  /** Leaves nothing behind on a sweep along a line. */
  static final Heuristic SWEEPING =
      new Heuristic(0.6, 0.42, 0.08, 3, 0.066, 4.2, 4.5, 4.3, 0.03, 1.1, true);
}
