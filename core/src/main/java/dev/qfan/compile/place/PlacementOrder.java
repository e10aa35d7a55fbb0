package dev.qfan.compile.place;

import dev.qfan.circuit.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a search places a pattern's vertices, so that a wrong choice shows early.
 * Cycles come first, each time the shortest that closes on what is placed (an ear decomposition).
 * The trees that hang from them follow, short branches before long ones.
 */
final class PlacementOrder {
  /**
   * One vertex to place.
   *
   * @param anchors its neighbours that have a place by then
   * @param weights the weight of its edge to each of those
   * @param toCome the number of its other neighbours
   * @param cycleEnd the placed vertex at which the cycle being laid will close, or -1
   * @param beyond the edges from here to that vertex
   * @param slack the weight of that cycle's lightest edge, which is the one to stretch
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in inner loops.
  record Level(
      int vertex,
      int[] anchors,
      double[] weights,
      int toCome,
      int cycleEnd,
      int beyond,
      double slack) {}

  private final InteractionGraph pattern;
  private final boolean[] placed;
  private final List<Level> levels = new ArrayList<>();

  /** For a vertex in a hanging tree, the size of its subtree; for one in the core, 0. */
  private final int[] subtree;

  private final int[] cameFrom;
  private final int[] queue;

  private PlacementOrder(InteractionGraph pattern, int[] fixed) {
    this.pattern = pattern;
    placed = new boolean[pattern.size()];
    subtree = new int[pattern.size()];
    cameFrom = new int[pattern.size()];
    queue = new int[pattern.size()];
    Arrays.fill(cameFrom, -1);
    for (int vertex = 0; vertex < placed.length; vertex++) {
      placed[vertex] = fixed[vertex] != Layout.NOWHERE;
    }
  }

  /**
   * Orders the vertices that have edges and no fixed place.
   *
   * @param random picks where each connected part starts, or null to start at its rim
   */
  static List<Level> of(InteractionGraph pattern, int[] fixed, @Nullable SplittableRandom random) {
    var order = new PlacementOrder(pattern, fixed);
    for (int[] part : pattern.parts()) {
      if (Arrays.stream(part).noneMatch(vertex -> order.placed[vertex])) {
        order.place(random == null ? order.rim(part) : part[random.nextInt(part.length)]);
      }
      order.placeCore(order.peel(part));
      order.placeTrees(part);
    }
    return order.levels;
  }

  /** Returns a far end of the part's cycles or, if it is a tree, of the whole. */
  private int rim(int[] part) {
    int[] core = peel(part);
    int[] choices = core.length > 0 ? core : part;
    return choices[choices.length - 1];
  }

  /** Strips unplaced leaves until none is left, and returns the core that remains. */
  private int[] peel(int[] part) {
    int[] degree = new int[pattern.size()];
    int[] size = new int[pattern.size()];
    int end = 0;
    for (int vertex : part) {
      degree[vertex] = pattern.neighbours(vertex).length;
      subtree[vertex] = 0;
      if (degree[vertex] == 1 && !placed[vertex]) {
        queue[end++] = vertex;
      }
    }
    for (int i = 0; i < end; i++) {
      int leaf = queue[i];
      subtree[leaf] = size[leaf] + 1;
      for (int next : pattern.neighbours(leaf)) {
        size[next] += subtree[leaf];
        if (--degree[next] == 1 && !placed[next]) {
          queue[end++] = next;
        }
      }
    }
    return Arrays.stream(part).filter(vertex -> subtree[vertex] == 0).toArray();
  }

  private void placeCore(int[] core) {
    while (true) {
      int[] shortest = {};
      int bridge = -1;
      for (int vertex : core) {
        if (!placed[vertex] && anchorOf(vertex, -1) >= 0) {
          int[] ear = earFrom(vertex, shortest.length == 0 ? core.length + 2 : shortest.length);
          shortest = ear.length > 0 ? ear : shortest;
          bridge = vertex;
        }
      }
      if (bridge < 0) {
        return;
      }
      if (shortest.length == 0) {
        place(bridge);
      } else {
        placeEar(shortest);
      }
    }
  }

  /** Lays an ear from both ends towards its lightest edge, which can then span any distance. */
  private void placeEar(int[] ear) {
    int last = ear.length - 1;
    int[] way = Arrays.copyOf(ear, last + 2);
    way[last + 1] = anchorOf(ear[last], last == 1 ? ear[0] : -1);
    int gap = 0;
    for (int i = 1; i <= last; i++) {
      gap = pattern.weight(way[i], way[i + 1]) < pattern.weight(way[gap], way[gap + 1]) ? i : gap;
    }
    double slack = pattern.weight(way[gap], way[gap + 1]);
    for (int i = last; i > gap; i--) {
      place(way[i], way[0], i, slack);
    }
    for (int i = 1; i <= gap; i++) {
      place(way[i], way[gap + 1], gap + 1 - i, slack);
    }
  }

  /**
   * Returns the shortest way from a vertex through unplaced ones to a second placed one, last
   * first, if that has fewer vertices than a limit.
   */
  private int[] earFrom(int first, int limit) {
    int end = 0;
    queue[end++] = first;
    cameFrom[first] = first;
    var ear = new ArrayList<Integer>();
    for (int i = 0, length = 2, layerEnd = 1; i < end && length < limit && ear.isEmpty(); i++) {
      int closing = anchorOf(queue[i], i == 0 ? anchorOf(first, -1) : -1);
      if (closing >= 0) {
        ear.add(closing);
        for (int at = queue[i]; at != first; at = cameFrom[at]) {
          ear.add(at);
        }
        ear.add(first);
      }
      for (int next : pattern.neighbours(queue[i])) {
        if (!placed[next] && subtree[next] == 0 && cameFrom[next] < 0) {
          cameFrom[next] = queue[i];
          queue[end++] = next;
        }
      }
      if (i + 1 == layerEnd) {
        length++;
        layerEnd = end;
      }
    }
    for (int i = 0; i < end; i++) {
      cameFrom[queue[i]] = -1;
    }
    return ear.stream().mapToInt(vertex -> vertex).toArray();
  }

  private void placeTrees(int[] part) {
    var stack = new ArrayList<Integer>();
    push(Arrays.stream(part).filter(vertex -> anchorOf(vertex, -1) >= 0).toArray(), stack);
    while (!stack.isEmpty()) {
      int vertex = stack.remove(stack.size() - 1);
      place(vertex);
      push(pattern.neighbours(vertex), stack);
    }
  }

  private void push(int[] vertices, List<Integer> stack) {
    Arrays.stream(vertices)
        .filter(vertex -> !placed[vertex])
        .boxed()
        .sorted(Comparator.comparingInt(vertex -> -subtree[vertex]))
        .forEach(stack::add);
  }

  private int anchorOf(int vertex, int except) {
    for (int next : pattern.neighbours(vertex)) {
      if (placed[next] && next != except) {
        return next;
      }
    }
    return -1;
  }

  private void place(int vertex) {
    place(vertex, -1, 0, 0);
  }

  private void place(int vertex, int cycleEnd, int beyond, double slack) {
    int[] near = pattern.neighbours(vertex);
    int[] anchors = new int[near.length];
    double[] weights = new double[near.length];
    int count = 0;
    for (int i = 0; i < near.length; i++) {
      if (placed[near[i]]) {
        anchors[count] = near[i];
        weights[count++] = pattern.weights(vertex)[i];
      }
    }
    placed[vertex] = true;
    levels.add(
        new Level(
            vertex,
            Arrays.copyOf(anchors, count),
            Arrays.copyOf(weights, count),
            near.length - count,
            cycleEnd,
            beyond,
            slack));
  }
}
