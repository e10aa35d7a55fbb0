package dev.qfan.compile.route;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How far routing has come: which nodes are done, and which are ready but wait for the router. */
final class FrontLayer {
  final Dependencies dependencies;
  final int[] doneOnWire;

  /** For each wire, the position of its first node that is not done. */
  final int[] cursor;

  private final long[] done;
  private int doneCount;
  private int doneCnots;

  /** Ready nodes whose qubits are too far apart, oldest first. Change it only through this. */
  final List<Node> blocked;

  private final long[] isBlocked;

  /** Ready spokes, held back so that their fan grows as wide as it can. */
  final List<Node> spokes;

  FrontLayer(Dependencies dependencies) {
    this.dependencies = dependencies;
    doneOnWire = new int[dependencies.onWire.length];
    cursor = new int[doneOnWire.length];
    done = new long[dependencies.wires.length / Long.SIZE + 1];
    isBlocked = new long[done.length];
    blocked = new ArrayList<>();
    spokes = new ArrayList<>();
  }

  FrontLayer(FrontLayer other) {
    dependencies = other.dependencies;
    doneOnWire = other.doneOnWire.clone();
    cursor = other.cursor.clone();
    done = other.done.clone();
    doneCount = other.doneCount;
    doneCnots = other.doneCnots;
    isBlocked = other.isBlocked.clone();
    blocked = new ArrayList<>(other.blocked);
    spokes = new ArrayList<>(other.spokes);
  }

  int doneCount() {
    return doneCount;
  }

  /** Returns the entangling gates that the finished nodes need without any routing. */
  int doneCnots() {
    return doneCnots;
  }

  boolean isDone(Node node) {
    return (done[node.id / Long.SIZE] & (1L << node.id)) != 0;
  }

  void block(Node node) {
    isBlocked[node.id / Long.SIZE] |= 1L << node.id;
    blocked.add(node);
  }

  void unblock(Node node) {
    isBlocked[node.id / Long.SIZE] &= ~(1L << node.id);
    blocked.remove(node);
  }

  /** Returns the first blocked node on a qubit that passes a test. */
  @Nullable Node findBlocked(int qubit, Predicate<Node> test) {
    Node[] sequence = dependencies.onWire[qubit];
    int end = cursor[qubit] < sequence.length ? endOfGroup(qubit, cursor[qubit]) : 0;
    for (int i = cursor[qubit]; i < end; i++) {
      Node node = sequence[i];
      if ((isBlocked[node.id / Long.SIZE] & (1L << node.id)) != 0 && test.test(node)) {
        return node;
      }
    }
    return null;
  }

  int lag(Node node) {
    return dependencies.lag(node, doneOnWire);
  }

  /** Marks a node done, and reports each node that this makes ready, once. */
  void finish(Node node, Consumer<Node> onReady) {
    done[node.id / Long.SIZE] |= 1L << node.id;
    doneCount++;
    doneCnots += node.cnots;
    int[] wires = dependencies.wires[node.id];
    for (int k = 0; k < wires.length; k++) {
      int wire = wires[k];
      Node[] sequence = dependencies.onWire[wire];
      while (cursor[wire] < sequence.length && isDone(sequence[cursor[wire]])) {
        cursor[wire]++;
      }
      if (++doneOnWire[wire] == dependencies.groupEnd[node.id][k]) {
        int end = doneOnWire[wire] < sequence.length ? endOfGroup(wire, doneOnWire[wire]) : 0;
        for (int i = doneOnWire[wire]; i < end; i++) {
          if (lag(sequence[i]) == 0) {
            onReady.accept(sequence[i]);
          }
        }
      }
    }
  }

  private int endOfGroup(int wire, int position) {
    int id = dependencies.onWire[wire][position].id;
    int k = 0;
    while (dependencies.wires[id][k] != wire) {
      k++;
    }
    return dependencies.groupEnd[id][k];
  }
}
