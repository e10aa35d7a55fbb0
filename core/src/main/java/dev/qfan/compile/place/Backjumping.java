package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.place.PlacementOrder.Level;
import dev.qfan.compile.route.Chip;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A complete search for any exact embedding, by conflict-directed backjumping (Prosser, 1993). A
 * branch that finds no room goes straight back to the vertex that is in its way, so the unrelated
 * branches placed in between are not tried again in every combination, as they are in VF2.
 */
final class Backjumping {
  enum Outcome {
    FOUND,
    IMPOSSIBLE,
    UNDECIDED
  }

  private final InteractionGraph pattern;
  private final Chip chip;
  private final BitSet[] domains;
  private final SplittableRandom random = new SplittableRandom(0);
  private final int[] placeOf;
  private final int[] levelOf;

  /** For each place, the level that took it, or -1. */
  private final int[] takenBy;

  Backjumping(InteractionGraph pattern, Chip chip, BitSet[] domains) {
    this.pattern = pattern;
    this.chip = chip;
    this.domains = domains;
    placeOf = new int[pattern.size()];
    levelOf = new int[pattern.size()];
    takenBy = new int[chip.size()];
  }

  /** Returns the embedding, after {@link Outcome#FOUND}. */
  int[] places() {
    return placeOf.clone();
  }

  /** Searches for up to a number of steps, starting afresh from another vertex now and then. */
  Outcome search(long steps) {
    long perStart = 40L * pattern.size();
    for (long spent = 0; spent < steps; spent += perStart, perStart += perStart / 8) {
      Arrays.fill(placeOf, Layout.NOWHERE);
      Arrays.fill(takenBy, -1);
      Outcome outcome =
          descend(PlacementOrder.of(pattern, placeOf, spent == 0 ? null : random), perStart);
      if (outcome != Outcome.UNDECIDED) {
        return outcome;
      }
    }
    return Outcome.UNDECIDED;
  }

  private Outcome descend(List<Level> levels, long steps) {
    var culprits = new BitSet[levels.size()];
    int[] tried = new int[levels.size()];
    int[] offset = new int[levels.size()];
    int[] everywhere = Layout.identity(chip.size()).places();
    for (int i = 0; i < levels.size(); i++) {
      culprits[i] = new BitSet();
      levelOf[levels.get(i).vertex()] = i;
    }
    int at = 0;
    for (long step = 0; at < levels.size(); step++) {
      if (step == steps) {
        return Outcome.UNDECIDED;
      }
      Level level = levels.get(at);
      int[] anchors = level.anchors();
      int[] choices = anchors.length == 0 ? everywhere : chip.neighbours(placeOf[anchors[0]]);
      if (tried[at] == 0) {
        offset[at] = random.nextInt(chip.size());
        culprits[at].clear();
        if (anchors.length > 0) {
          culprits[at].set(levelOf[anchors[0]]);
        }
      }
      if (tried[at] < choices.length) {
        int place = choices[(offset[at] + tried[at]++) % choices.length];
        if (suits(level, place, culprits[at])) {
          placeOf[level.vertex()] = place;
          takenBy[place] = at++;
        }
        continue;
      }
      int culprit = culprits[at].length() - 1;
      if (culprit < 0) {
        return Outcome.IMPOSSIBLE;
      }
      culprits[culprit].or(culprits[at]);
      culprits[culprit].clear(culprit);
      while (at > culprit) {
        tried[at--] = 0;
        takenBy[placeOf[levels.get(at).vertex()]] = -1;
      }
    }
    return Outcome.FOUND;
  }

  /** Returns whether a vertex can take a place, and if not, notes the level that is to blame. */
  private boolean suits(Level level, int place, BitSet culprits) {
    if (!domains[level.vertex()].get(place)) {
      return false;
    }
    int end = level.cycleEnd();
    if (end >= 0 && chip.hopsFrom(placeOf[end])[place] > level.beyond()) {
      culprits.set(levelOf[end]);
      return false;
    }
    for (int anchor : level.anchors()) {
      if (chip.edge(placeOf[anchor], place) < 0) {
        culprits.set(levelOf[anchor]);
        return false;
      }
    }
    if (takenBy[place] >= 0) {
      culprits.set(takenBy[place]);
    }
    return takenBy[place] < 0;
  }
}
