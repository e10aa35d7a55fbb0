package dev.qfan.compile.route;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A line, its spine, with single vertices beside it, its legs. Vertices are numbered down the
 * spine, each followed by its own legs.
 */
public final class Caterpillar {
  private final int[] parents;
  private final int[] spine;

  /** Builds the shape from whether each vertex is a leg. The first is not. */
  public Caterpillar(boolean[] isLeg) {
    parents = new int[isLeg.length];
    spine = IntStream.range(0, isLeg.length).filter(vertex -> !isLeg[vertex]).toArray();
    for (int vertex = 0, last = -1; vertex < isLeg.length; vertex++) {
      parents[vertex] = last;
      last = isLeg[vertex] ? last : vertex;
    }
  }

  public static Caterpillar line(int size) {
    return new Caterpillar(new boolean[size]);
  }

  public int size() {
    return parents.length;
  }

  public boolean hasLegs() {
    return spine.length < parents.length;
  }

  /** Returns the vertex of the spine that one hangs from, or -1 for the first. */
  public int parent(int vertex) {
    return parents[vertex];
  }

  public int[] spine() {
    return spine.clone();
  }

  /** Returns the legs of a vertex of the spine. */
  public int[] legs(int vertex) {
    int next = Arrays.binarySearch(spine, vertex) + 1;
    return IntStream.range(vertex + 1, next < spine.length ? spine[next] : size()).toArray();
  }
}
