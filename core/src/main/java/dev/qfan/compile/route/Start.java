package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where the qubits sit when routing begins, and perhaps the tree that they were laid out as. */
public final class Start {
  private final int[] places;

  /** The parent of each place in that tree, or -1. */
  final int @Nullable [] tree;

  /** Takes ownership of both arrays. */
  public Start(int[] places, int @Nullable [] tree) {
    this.places = places;
    this.tree = tree;
  }

  /** Returns the start at some places, if a search found any. */
  public static @Nullable Start orNull(int @Nullable [] places) {
    return places == null ? null : new Start(places, null);
  }

  public int place(int qubit) {
    return places[qubit];
  }

  public int[] places() {
    return places.clone();
  }

  public Start withPlaces(int[] others) {
    return new Start(others, tree);
  }

  Start movedBy(int[] embedding) {
    int[] moved = Layout.of(places).then(Layout.of(embedding)).places();
    if (tree == null) {
      return new Start(moved, null);
    }
    int[] movedTree = new int[tree.length];
    Arrays.fill(movedTree, -1);
    for (int place = 0; place < tree.length; place++) {
      if (tree[place] >= 0 && embedding[place] >= 0) {
        movedTree[embedding[place]] = embedding[tree[place]];
      }
    }
    return new Start(moved, movedTree);
  }
}
