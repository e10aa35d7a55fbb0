package dev.qfan.compile.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;

/**
 * Colours a graph's edges so that those at one vertex differ. By König's argument, a bipartite
 * graph, such as any patch of a heavy-hex or square lattice, gets as few colours as its degree.
 */
final class EdgeColouring {
  private static final int FREE = -1;

  private final int[][] ends;
  private final int[] colours;

  /** For each vertex and colour, the edge that has it there. */
  private final int[][] edgeAt;

  private final int degree;

  private EdgeColouring(int[][] edges) {
    var numbers = new HashMap<Integer, Integer>();
    int[] degrees = new int[2 * edges.length];
    ends = new int[edges.length][2];
    for (int edge = 0; edge < edges.length; edge++) {
      for (int k = 0; k < 2; k++) {
        ends[edge][k] = numbers.computeIfAbsent(edges[edge][k], unused -> numbers.size());
        degrees[ends[edge][k]]++;
      }
    }
    degree = Arrays.stream(degrees).max().orElse(0);
    colours = new int[edges.length];
    edgeAt = new int[numbers.size()][2 * degree];
    for (int[] row : edgeAt) {
      Arrays.fill(row, FREE);
    }
  }

  /** Returns a colour, counted from 0, for each pair of vertices. */
  static int[] of(int[][] edges) {
    var colouring = new EdgeColouring(edges);
    for (int edge = 0; edge < edges.length; edge++) {
      colouring.add(edge);
    }
    return colouring.colours;
  }

  private void add(int edge) {
    int a = ends[edge][0];
    int b = ends[edge][1];
    if (firstFree(a, b) >= degree) {
      swapAlongChain(b, firstFree(a, a), firstFree(b, b));
    }
    colours[edge] = firstFree(a, b);
    mark(edge, edge);
  }

  /** Exchanges two colours along their Kempe chain, which frees the first at its start. */
  private void swapAlongChain(int start, int first, int second) {
    var chain = new ArrayList<Integer>();
    for (int at = start, colour = first; edgeAt[at][colour] != FREE; colour ^= first ^ second) {
      int edge = edgeAt[at][colour];
      chain.add(edge);
      at ^= ends[edge][0] ^ ends[edge][1];
    }
    chain.forEach(edge -> mark(edge, FREE));
    for (int edge : chain) {
      colours[edge] ^= first ^ second;
      mark(edge, edge);
    }
  }

  private void mark(int edge, int value) {
    edgeAt[ends[edge][0]][colours[edge]] = value;
    edgeAt[ends[edge][1]][colours[edge]] = value;
  }

  private int firstFree(int a, int b) {
    int colour = 0;
    while (edgeAt[a][colour] != FREE || edgeAt[b][colour] != FREE) {
      colour++;
    }
    return colour;
  }
}
