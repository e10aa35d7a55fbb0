package dev.qfan.compile.place;

import dev.qfan.compile.route.Chip;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Anneals the places, root and shape of a tree that a value is to spread over. A place serves one
 * child at a time, so it needs as long as its children do when the neediest goes first.
 */
final class TreeAnnealer {
  static final int OUTSIDE = -1;

  /**
   * How a circuit uses its tree.
   *
   * @param sweeps the gates on each edge
   * @param ownWait how many times a place waits out the time that its own subtree needs
   * @param wholeWait how many times every place waits out the time that the whole tree needs
   * @param readouts the measurements of each place
   */
  record Use(double sweeps, double ownWait, double wholeWait, double readouts) {}

  private final Chip chip;
  private final Use use;
  private final int size;

  /** The root is its own parent. */
  private final int[] parent;

  private final double[] needsNs;
  private final double[] ownCost;
  private final double[] childNeeds;
  private final double[] childNs;
  private int root;
  private double ownCosts;
  private double idleRates;

  private TreeAnnealer(Chip chip, Use use, int size, int root) {
    this.chip = chip;
    this.use = use;
    this.size = size;
    this.root = root;
    parent = new int[chip.size()];
    needsNs = new double[chip.size()];
    ownCost = new double[chip.size()];
    childNeeds = new double[chip.size()];
    childNs = new double[chip.size()];
    Arrays.fill(parent, OUTSIDE);
  }

  /**
   * Returns each place's parent, or null if the chip has no room for the tree around the centre.
   */
  static int @Nullable [] find(
      Chip chip, Use use, int size, int centre, int steps, SplittableRandom random) {
    var annealer = new TreeAnnealer(chip, use, size, centre);
    return annealer.grow() ? annealer.anneal(steps, random) : null;
  }

  private boolean grow() {
    int[] nearest = chip.nearest(root, size);
    if (nearest.length < size) {
      return false;
    }
    for (int place : nearest) {
      setParent(place, place == root ? root : chip.nextHop(place, root));
    }
    return true;
  }

  private int[] anneal(int steps, SplittableRandom random) {
    double temperature = 0.6 * use.sweeps * chip.typicalWeight();
    double cooling = Math.pow(0.03, 1.0 / steps);
    int[] best = parent.clone();
    double least = cost();
    for (int step = 0; step < steps; step++) {
      double limit = cost() - temperature * Math.log(random.nextDouble());
      int place = randomMember(random);
      int[] near = chip.neighbours(place);
      int next = near[random.nextInt(near.length)];
      if (parent[next] == OUTSIDE) {
        tryMovingALeaf(next, place, limit, random);
      } else if (place == root) {
        tryRoot(next, limit);
      } else {
        tryParent(place, next, limit);
      }
      if (cost() < least - 1e-12) {
        least = cost();
        System.arraycopy(parent, 0, best, 0, best.length);
      }
      temperature *= cooling;
    }
    return best;
  }

  private void tryMovingALeaf(int to, int under, double limit, SplittableRandom random) {
    int leaf = randomMember(random);
    for (int child = randomChild(leaf, random);
        child != OUTSIDE;
        child = randomChild(leaf, random)) {
      leaf = child;
    }
    int oldParent = parent[leaf];
    if (leaf != under) {
      setParent(leaf, OUTSIDE);
      setParent(to, under);
      if (cost() > limit) {
        setParent(to, OUTSIDE);
        setParent(leaf, oldParent);
      }
    }
  }

  private void tryParent(int place, int newParent, double limit) {
    int oldParent = parent[place];
    int above = newParent;
    while (above != root && above != place) {
      above = parent[above];
    }
    if (above == root && newParent != oldParent) {
      setParent(place, newParent);
      if (cost() > limit) {
        setParent(place, oldParent);
      }
    }
  }

  private void tryRoot(int child, double limit) {
    int oldRoot = root;
    if (parent[child] == root) {
      moveRoot(child);
      if (cost() > limit) {
        moveRoot(oldRoot);
      }
    }
  }

  private void moveRoot(int child) {
    int oldRoot = root;
    root = child;
    parent[child] = child;
    setParent(oldRoot, child);
  }

  private double cost() {
    double perNs = use.wholeWait * idleRates + use.sweeps * chip.timeValue();
    return ownCosts + perNs * needsNs[root];
  }

  private void setParent(int place, int newParent) {
    int oldParent = parent[place];
    parent[place] = newParent;
    if ((oldParent == OUTSIDE) != (newParent == OUTSIDE)) {
      idleRates += newParent == OUTSIDE ? -chip.idleRate(place) : chip.idleRate(place);
    }
    refresh(place);
    refreshUpwards(oldParent == place ? OUTSIDE : oldParent);
    refreshUpwards(newParent);
  }

  private void refreshUpwards(int from) {
    int place = from;
    while (place != OUTSIDE && refresh(place) && place != root) {
      place = parent[place];
    }
  }

  /** Recomputes a place from its children, and returns whether the time that it needs changed. */
  private boolean refresh(int place) {
    int[] near = chip.neighbours(place);
    int[] edges = chip.edges(place);
    int children = 0;
    double cost = use.readouts * chip.readoutFaults(place);
    for (int i = 0; i < near.length; i++) {
      if (near[i] == parent[place]) {
        cost += use.sweeps * chip.faults(edges[i]);
      } else if (parent[near[i]] == place) {
        int at = children++;
        for (; at > 0 && childNeeds[at - 1] > needsNs[near[i]]; at--) {
          childNeeds[at] = childNeeds[at - 1];
          childNs[at] = childNs[at - 1];
        }
        childNeeds[at] = needsNs[near[i]];
        childNs[at] = chip.ns(edges[i]);
      }
    }
    double needs = 0;
    double busy = 0;
    for (int i = 0; i < children; i++) {
      needs = Math.max(needs, childNeeds[i]) + childNs[i];
      busy += childNs[i];
    }
    cost += use.ownWait * chip.idleRate(place) * (needs - busy);
    // Only the longest branch sets the duration; this gives the others a reason to shorten too.
    cost += use.sweeps * chip.timeValue() * needs / size;
    cost = parent[place] == OUTSIDE ? 0 : cost;
    ownCosts += cost - ownCost[place];
    ownCost[place] = cost;
    boolean changed = needs != needsNs[place];
    needsNs[place] = needs;
    return changed;
  }

  private int randomMember(SplittableRandom random) {
    int place = random.nextInt(chip.size());
    while (parent[place] == OUTSIDE) {
      place = random.nextInt(chip.size());
    }
    return place;
  }

  private int randomChild(int place, SplittableRandom random) {
    int[] near = chip.neighbours(place);
    int offset = random.nextInt(near.length);
    for (int i = 0; i < near.length; i++) {
      int next = near[(i + offset) % near.length];
      if (parent[next] == place) {
        return next;
      }
    }
    return OUTSIDE;
  }
}
