package dev.qfan.compile.route;

import java.util.Arrays;
import java.util.List;

/**
 * The order that nodes must keep, up to commutation. Each wire, a qubit or a bit, is a sequence of
 * groups of nodes that commute there. A node is ready when, on each of its wires, every earlier
 * group is done; so one counter per wire is all the state that a router needs.
 */
final class Dependencies {
  /** For each wire, its nodes in order. */
  final Node[][] onWire;

  /** For each node, its wires: its qubits, then its bits. */
  final int[][] wires;

  /** For each node and each of its wires, the bounds of its group in {@link #onWire}. */
  final int[][] groupStart;

  final int[][] groupEnd;

  /** For each node, the entangling layers from its end to the circuit's, without any routing. */
  final int[] tail;

  final int depth;

  /** For each node, its position in the order that was given. */
  final int[] rank;

  /** Orders nodes, given each one's group number on each of its wires. */
  Dependencies(List<Node> nodes, int[][] wires, int[][] groups, int wireCount) {
    this.wires = wires;
    groupStart = new int[nodes.size()][];
    groupEnd = new int[nodes.size()][];
    tail = new int[nodes.size()];
    rank = new int[nodes.size()];
    int[] lengths = new int[wireCount];
    int[] bound = new int[wireCount];
    int[] current = new int[wireCount];
    Arrays.fill(current, -1);
    for (Node node : nodes) {
      int[] own = wires[node.id];
      groupStart[node.id] = new int[own.length];
      for (int k = 0; k < own.length; k++) {
        if (current[own[k]] != groups[node.id][k]) {
          current[own[k]] = groups[node.id][k];
          bound[own[k]] = lengths[own[k]];
        }
        groupStart[node.id][k] = bound[own[k]];
        lengths[own[k]]++;
      }
    }
    onWire = new Node[wireCount][];
    for (int wire = 0; wire < wireCount; wire++) {
      onWire[wire] = new Node[lengths[wire]];
    }
    Arrays.fill(current, -1);
    int[] layersLeft = new int[wireCount];
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      int[] own = wires[node.id];
      rank[node.id] = i;
      groupEnd[node.id] = new int[own.length];
      for (int k = 0; k < own.length; k++) {
        if (current[own[k]] != groups[node.id][k]) {
          current[own[k]] = groups[node.id][k];
          bound[own[k]] = lengths[own[k]];
        }
        groupEnd[node.id][k] = bound[own[k]];
        onWire[own[k]][--lengths[own[k]]] = node;
        tail[node.id] = Math.max(tail[node.id], layersLeft[own[k]]);
      }
      for (int wire : own) {
        layersLeft[wire] = tail[node.id] + (node.kind == Node.Kind.SPOKE ? 0 : node.cnots);
      }
    }
    depth = Arrays.stream(layersLeft).max().orElse(0);
  }

  /** Returns how many nodes must still finish on one of a node's wires before it is ready. */
  int lag(Node node, int[] doneOnWire) {
    int[] own = wires[node.id];
    int[] starts = groupStart[node.id];
    int lag = 0;
    for (int k = 0; k < own.length; k++) {
      lag = Math.max(lag, starts[k] - doneOnWire[own[k]]);
    }
    return lag;
  }
}
