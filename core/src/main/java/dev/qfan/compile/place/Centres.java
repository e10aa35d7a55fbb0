package dev.qfan.compile.place;

import dev.qfan.compile.route.Chip;
import java.util.ArrayList;
import java.util.List;

/** Finds the good neighbourhoods of a chip. */
final class Centres {
  private Centres() {}

  /** Returns the centres of the best neighbourhoods of a size, best first and not side by side. */
  static List<Integer> best(Chip chip, int size, int count, double waitingNs, double readouts) {
    double[] scores = new double[chip.size()];
    var ranked = new ArrayList<Integer>();
    for (int centre = 0; centre < chip.size(); centre++) {
      if (chip.works(centre)) {
        int[] near = chip.nearest(centre, size);
        scores[centre] = (double) Chip.FAR * (size - near.length);
        for (int place : near) {
          scores[centre] += chip.distance(centre, place) + readouts * chip.readoutFaults(place);
          scores[centre] += waitingNs * chip.idleRate(place);
        }
        ranked.add(centre);
      }
    }
    ranked.sort((a, b) -> Double.compare(scores[a], scores[b]));
    var chosen = new ArrayList<Integer>();
    for (int centre : ranked) {
      boolean apart = chosen.size() < count;
      for (int other : chosen) {
        apart &= chip.distance(centre, other) > 2.5 * chip.typicalWeight();
      }
      if (apart) {
        chosen.add(centre);
      }
    }
    return chosen;
  }
}
