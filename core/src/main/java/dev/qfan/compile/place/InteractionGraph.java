package dev.qfan.compile.place;

import dev.qfan.compile.route.Chip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An undirected graph with weighted edges: who interacts with whom, and how much. */
final class InteractionGraph {
  private final int[][] neighbours;
  private final double[][] weights;

  InteractionGraph(int size) {
    neighbours = new int[size][0];
    weights = new double[size][0];
  }

  int size() {
    return neighbours.length;
  }

  int[] neighbours(int vertex) {
    return neighbours[vertex];
  }

  /** Returns the weight of the edge to each of {@link #neighbours}. */
  double[] weights(int vertex) {
    return weights[vertex];
  }

  /** Adds weight to an edge, which need not exist yet. */
  void add(int a, int b, double weight) {
    addOneWay(a, b, weight);
    addOneWay(b, a, weight);
  }

  double weight(int a, int b) {
    int at = 0;
    while (neighbours[a][at] != b) {
      at++;
    }
    return weights[a][at];
  }

  int edgeCount() {
    return Arrays.stream(neighbours).mapToInt(near -> near.length).sum() / 2;
  }

  double lightestEdge() {
    return Arrays.stream(weights).flatMapToDouble(Arrays::stream).min().orElse(0);
  }

  /** Returns the number of edges on the shortest path to each vertex, or {@link Chip#NO_PATH}. */
  short[] hopsFrom(int source) {
    return Chip.hops(neighbours, source);
  }

  /** Returns the vertices that one can reach, nearest first. */
  int[] reachedFrom(int source) {
    boolean[] seen = new boolean[size()];
    int[] queue = new int[size()];
    int end = 0;
    queue[end++] = source;
    seen[source] = true;
    for (int i = 0; i < end; i++) {
      for (int next : neighbours[queue[i]]) {
        if (!seen[next]) {
          seen[next] = true;
          queue[end++] = next;
        }
      }
    }
    return Arrays.copyOf(queue, end);
  }

  /** Returns the connected parts that have edges, largest first, each in breadth-first order. */
  List<int[]> parts() {
    var parts = new ArrayList<int[]>();
    boolean[] seen = new boolean[size()];
    for (int first = 0; first < size(); first++) {
      if (!seen[first] && neighbours[first].length > 0) {
        int[] part = reachedFrom(first);
        Arrays.stream(part).forEach(vertex -> seen[vertex] = true);
        parts.add(part);
      }
    }
    parts.sort((a, b) -> b.length - a.length);
    return parts;
  }

  private void addOneWay(int from, int to, double weight) {
    int at = 0;
    while (at < neighbours[from].length && neighbours[from][at] != to) {
      at++;
    }
    if (at == neighbours[from].length) {
      neighbours[from] = Arrays.copyOf(neighbours[from], at + 1);
      weights[from] = Arrays.copyOf(weights[from], at + 1);
      neighbours[from][at] = to;
    }
    weights[from][at] += weight;
  }
}
