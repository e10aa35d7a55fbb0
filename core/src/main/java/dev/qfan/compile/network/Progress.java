package dev.qfan.compile.network;

import java.util.Arrays;

/**
 * Estimates how far a state has come, in rotations, and what each gate would add to that. A
 * rotation that has run counts in full. One that has not counts in part: the more, the fewer gates
 * it takes and the fewer rotations it waits for. So do the rows of the frame.
 *
 * <p>It holds the figures of the state last {@link #assess assessed}.
 */
final class Progress {
  /** The gain of a gate that shortens the one string that a stalled search must finish. */
  static final float FORCED = 1e4f;

  /** What running a rotation is worth beyond bringing its string down to one node. */
  private static final float COMPLETION = 0.3f;

  /** A guess at what that adds by freeing others, which is only known once the state is made. */
  private static final float RELEASE = 0.4f;

  /** A rotation with less weight than this is not looked at. */
  private static final double NEGLIGIBLE = 0.04;

  /** The most that a rotation's age multiplies its weight by. */
  private static final double OLDEST = 8;

  private static final int AGES = 256;

  /** The weight of a row of the frame, as a share of that of a rotation after all the others. */
  private static final float FRAME_SHARE = 0.3f;

  /** The entries of {@link #urgencies} for each unit of distance. */
  private static final int RESOLUTION = 8;

  private final Heuristic heuristic;
  private final SteinerTrees trees;
  private final RotationWindow window;
  private final int rotations;

  /**
   * What a string is worth by the gates that it takes: 1 for none, then falling ever more slowly.
   */
  private final float[] nearness;

  private final float[] frameNearness;

  /** The weight of a rotation by how far off it is. */
  private final float[] urgencies = new float[128 * RESOLUTION];

  /** What a weight is multiplied by, from {@link #AGES} rotations early to as many overdue. */
  private final float[] ageFactors = new float[2 * AGES + 1];

  private final int[] lastUses;
  private final float[] ages;
  private final boolean[] ready;
  private final float[] weights;
  private final int[] gates;

  /** By word, the strings that have a weight. */
  private final long[] counted;

  private final long[] acts;
  private final long[] junctions;

  /** By word and node, the strings that get shorter if they start or stop acting on the node. */
  private final long[] shortened;

  /** For each string, the change in progress if it gets longer, and then if it gets shorter. */
  private final float[] changes;

  /** By the codes of two Paulis, the gain from toggling the first node, and then the second. */
  private final float[] sums = new float[32];

  private int frameGates;

  Progress(Heuristic heuristic, SteinerTrees trees, RotationWindow window, FrameState start) {
    this.heuristic = heuristic;
    this.trees = trees;
    this.window = window;
    rotations = window.rotations();
    nearness = nearness(heuristic.knee(), start.nodes);
    frameNearness = nearness(heuristic.frameKnee(), start.nodes);
    for (int distance = 0; distance < urgencies.length; distance++) {
      double weight = StrictMath.pow(1 + (double) distance / RESOLUTION, -heuristic.decay());
      if (weight < NEGLIGIBLE) {
        break;
      }
      urgencies[distance] = (float) weight;
    }
    for (int overdue = -AGES; overdue <= AGES; overdue++) {
      ageFactors[overdue + AGES] =
          (float) Math.min(OLDEST, StrictMath.exp(heuristic.ageing() * overdue));
    }
    lastUses = window.lastUses(start.nodes);
    ready = new boolean[Long.SIZE * window.words];
    weights = new float[Long.SIZE * start.words];
    ages = new float[weights.length];
    gates = new int[weights.length];
    changes = new float[2 * weights.length];
    counted = new long[start.words];
    acts = new long[start.nodes];
    junctions = new long[start.nodes];
    shortened = new long[start.xs.length];
  }

  /** Weighs the rotations and the rows of the frame by their age, once a search has run so many. */
  void age(int rotationsRun) {
    for (int slot = 0; slot < ready.length; slot++) {
      ages[slot] = ageFactor(rotationsRun - window.rotationAt(slot));
    }
    for (int qubit = 0; qubit < lastUses.length && heuristic.retired() > 0; qubit++) {
      int row = ready.length + 2 * qubit;
      Arrays.fill(ages, row, row + 2, ageFactor(rotationsRun - lastUses[qubit]));
    }
  }

  /**
   * Returns the progress of a state, for comparison with others in the same window. If {@code
   * forced}, shortening its nearest ready rotation outweighs all else.
   */
  double assess(FrameState state, boolean forced) {
    double progress = -(1 + COMPLETION) * weighRotations(state);
    weighFrame(state);
    int nearest = -1;
    frameGates = 0;
    for (int word = 0; word < counted.length; word++) {
      if (counted[word] == 0) {
        continue;
      }
      measure(state, word);
      boolean isFrame = word >= window.words;
      float[] worth = isFrame ? frameNearness : nearness;
      for (long left = counted[word]; left != 0; left &= left - 1) {
        int row = Long.SIZE * word + Long.numberOfTrailingZeros(left);
        int needed = gates[row];
        float weight = weights[row];
        progress += weight * worth[needed];
        changes[2 * row] = weight * (worth[needed + 1] - worth[needed]);
        changes[2 * row + 1] = needed == 0 ? 0 : weight * (worth[needed - 1] - worth[needed]);
        if (isFrame) {
          frameGates += needed;
        } else if (ready[row]) {
          changes[2 * row + 1] += needed == 1 ? weight * (COMPLETION + RELEASE) : 0;
          nearest = nearest < 0 || needed < gates[nearest] ? row : nearest;
        }
      }
    }
    if (forced && nearest >= 0) {
      changes[2 * nearest + 1] += FORCED;
    }
    return progress;
  }

  /** Returns the gates that the rows of the frame take one by one, once all rotations have run. */
  int frameGates() {
    return frameGates;
  }

  /** Writes the gain of each gate on two coupled nodes, at {@code 4 * axisOnA + axisOnB}. */
  void gains(FrameState state, int a, int b, float[] gains) {
    Arrays.fill(sums, 0);
    for (int word = 0, start = 0; word < counted.length; word++, start += state.nodes) {
      long xa = state.xs[start + a];
      long za = state.zs[start + a];
      long xb = state.xs[start + b];
      long zb = state.zs[start + b];
      long atA = shortened[start + a];
      long atB = shortened[start + b];
      for (long left = (xa | za | xb | zb) & counted[word]; left != 0; left &= left - 1) {
        int bit = Long.numberOfTrailingZeros(left);
        int pair =
            (int)
                ((za >>> bit & 1) << 3
                    | (xa >>> bit & 1) << 2
                    | (zb >>> bit & 1) << 1
                    | (xb >>> bit & 1));
        int row = 2 * (Long.SIZE * word + bit);
        sums[pair] += changes[row + (int) (atA >>> bit & 1)];
        sums[16 + pair] += changes[row + (int) (atB >>> bit & 1)];
      }
    }
    // A string starts or stops acting on a node if it has I or the gate's axis there, and
    // anticommutes with the gate's axis on the other node.
    for (int p = 1; p < 4; p++) {
      for (int q = 1; q < 4; q++) {
        int p1 = p % 3 + 1;
        int p2 = p ^ p1;
        int q1 = q % 3 + 1;
        int q2 = q ^ q1;
        gains[4 * p + q] =
            sums[q1]
                + sums[q2]
                + sums[4 * p + q1]
                + sums[4 * p + q2]
                + sums[16 + 4 * p1]
                + sums[16 + 4 * p2]
                + sums[16 + 4 * p1 + q]
                + sums[16 + 4 * p2 + q];
      }
    }
  }

  private static float[] nearness(double knee, int nodes) {
    float[] worth = new float[2 * nodes + 1];
    for (int gates = 0; gates < worth.length; gates++) {
      worth[gates] =
          (float) (1 - StrictMath.log1p(gates / knee) / StrictMath.log1p(2 * nodes / knee));
    }
    return worth;
  }

  private float ageFactor(int overdue) {
    return ageFactors[Math.max(-AGES, Math.min(AGES, overdue)) + AGES];
  }

  /** Returns the sum of the ages of the rotations still to run. */
  private double weighRotations(FrameState state) {
    double owed = 0;
    for (int word = 0; word < window.words; word++) {
      counted[word] = 0;
      for (long left = state.pending[word]; left != 0; left &= left - 1) {
        int slot = Long.SIZE * word + Long.numberOfTrailingZeros(left);
        int blockers = window.blockers(slot, state.pending);
        float urgency = urgency(blockers, window.ancestors(slot, state.pending));
        ready[slot] = blockers == 0;
        weights[slot] = urgency * ages[slot];
        counted[word] |= urgency > 0 ? 1L << slot : 0;
        owed += ages[slot];
      }
    }
    return owed;
  }

  private void weighFrame(FrameState state) {
    int left = rotations - state.rotationsRun;
    float weight = (float) Math.max(heuristic.frame(), FRAME_SHARE * urgency(left, left));
    for (int row = ready.length; row < ready.length + 2 * state.nodes; row++) {
      weights[row] = weight + (float) heuristic.retired() * ages[row];
    }
    for (int word = window.words; word < counted.length; word++) {
      int rows = 2 * state.nodes - Long.SIZE * (word - window.words);
      counted[word] = weight == 0 ? 0 : -1L >>> Math.max(0, Long.SIZE - rows);
    }
  }

  private float urgency(int blockers, int ancestors) {
    double distance = heuristic.perBlocker() * blockers + heuristic.perAncestor() * ancestors;
    return urgencies[Math.min(urgencies.length - 1, (int) (RESOLUTION * distance + 0.99))];
  }

  private void measure(FrameState state, int word) {
    int start = word * state.nodes;
    for (int node = 0; node < acts.length; node++) {
      acts[node] = (state.xs[start + node] | state.zs[start + node]) & counted[word];
    }
    trees.measure(acts, junctions, gates, Long.SIZE * word);
    for (int node = 0; node < acts.length; node++) {
      shortened[start + node] = acts[node] ^ junctions[node];
    }
  }
}
