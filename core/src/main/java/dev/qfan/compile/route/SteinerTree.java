package dev.qfan.compile.route;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A rooted tree of places that joins some members, in the order that spreads a value fastest. */
final class SteinerTree {
  private static final int OUTSIDE = -1;

  /** How much dearer a coupler counts when a suggested tree leaves it out. */
  private static final float DETOUR = 20;

  final int root;
  final int[] parent;

  /** The places but the root, each after its parent, and after siblings with longer to go. */
  final int[] order;

  private SteinerTree(int root, int[] parent, int[] joined) {
    this.root = root;
    this.parent = parent;
    // Sorting by the time that a subtree needs puts parents first, as theirs is the longer.
    int[] needs = new int[parent.length];
    long[] keyed = new long[joined.length];
    int[] firstChild = new int[parent.length];
    int[] nextSibling = new int[parent.length];
    Arrays.fill(firstChild, OUTSIDE);
    for (int i = joined.length - 1; i >= 0; i--) {
      int place = joined[i];
      int served = 0;
      for (int child = firstChild[place]; child != OUTSIDE; child = nextSibling[child]) {
        needs[place] = Math.max(needs[place], needs[child] + ++served);
      }
      insertByNeed(place, firstChild, nextSibling, needs);
      keyed[i] = ((long) -needs[place] << Integer.SIZE) | place;
    }
    Arrays.sort(keyed);
    order = new int[joined.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) keyed[i];
    }
  }

  /**
   * Grows a tree by joining the nearest member again and again.
   *
   * @param shallowness from 0, for the fewest gates, to 1, for the shortest paths from the root
   * @param suggested the parent of each place in a tree to keep to where possible, or null
   * @return null if a member cannot be reached
   */
  static @Nullable SteinerTree grow(
      Chip chip,
      int root,
      boolean[] isMember,
      int members,
      double shallowness,
      int @Nullable [] suggested) {
    int[] via = new int[chip.size()];
    int[] parent = new int[chip.size()];
    int[] joined = new int[chip.size()];
    float[] label = new float[chip.size()];
    Arrays.fill(parent, OUTSIDE);
    Arrays.fill(label, Chip.FAR);
    parent[root] = root;
    label[root] = 0;
    var queue = new PlaceQueue();
    queue.add(root, 0);
    int size = 0;
    for (int missing = isMember[root] ? members - 1 : members; missing > 0; ) {
      if (queue.isEmpty()) {
        return null;
      }
      int place = queue.remove();
      if (isMember[place] && parent[place] == OUTSIDE) {
        int first = size;
        for (int at = place; parent[at] == OUTSIDE; at = via[at]) {
          size++;
        }
        for (int at = place, i = size - 1; i >= first; at = via[at], i--) {
          joined[i] = at;
          parent[at] = via[at];
        }
        for (int i = first; i < size; i++) {
          int at = joined[i];
          label[at] = label[via[at]] + (float) (shallowness * chip.typicalWeight());
          missing -= isMember[at] ? 1 : 0;
          queue.add(at, label[at]);
        }
        continue;
      }
      int[] near = chip.neighbours(place);
      for (int i = 0; i < near.length; i++) {
        int next = near[i];
        float cost = (float) chip.weight(chip.edges(place)[i]) * (isMember[next] ? 1 : 2);
        if (suggested != null && suggested[next] != place && suggested[place] != next) {
          cost *= DETOUR;
        }
        if (parent[next] == OUTSIDE && label[place] + cost < label[next]) {
          label[next] = label[place] + cost;
          via[next] = place;
          queue.add(next, label[next]);
        }
      }
    }
    return new SteinerTree(root, parent, Arrays.copyOf(joined, size));
  }

  private void insertByNeed(int place, int[] firstChild, int[] nextSibling, int[] needs) {
    int before = OUTSIDE;
    int after = firstChild[parent[place]];
    while (after != OUTSIDE && needs[after] > needs[place]) {
      before = after;
      after = nextSibling[after];
    }
    nextSibling[place] = after;
    if (before == OUTSIDE) {
      firstChild[parent[place]] = place;
    } else {
      nextSibling[before] = place;
    }
  }
}
