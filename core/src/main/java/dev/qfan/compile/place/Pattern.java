package dev.qfan.compile.place;

import java.util.Arrays;

/** An undirected graph with weighted edges: who interacts with whom, and how much. */
final class Pattern {
  private final int[][] neighbours;
  private final double[][] weights;

  Pattern(int size) {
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

  /** Returns the number of edges on the shortest path to each vertex, or -1 where there is none. */
  int[] hopsFrom(int source) {
    int[] hops = new int[size()];
    Arrays.fill(hops, -1);
    int[] queue = new int[size()];
    int end = 0;
    queue[end++] = source;
    hops[source] = 0;
    for (int i = 0; i < end; i++) {
      for (int next : neighbours[queue[i]]) {
        if (hops[next] < 0) {
          hops[next] = hops[queue[i]] + 1;
          queue[end++] = next;
        }
      }
    }
    return hops;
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
