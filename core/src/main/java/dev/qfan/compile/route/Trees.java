package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The router's handling of the nodes that run over trees. */
final class Trees {
  private Trees() {}

  /** Removes and returns the ready spokes of the hub that has most, one to each target. */
  static List<Node> takeWidestFan(List<Node> spokes, int qubitCount) {
    int[] counts = new int[qubitCount];
    int hub = spokes.get(0).qubits[0];
    for (Node spoke : spokes) {
      if (++counts[spoke.qubits[0]] > counts[hub]) {
        hub = spoke.qubits[0];
      }
    }
    var fan = new ArrayList<Node>();
    var rest = new ArrayList<Node>();
    var targets = new BitSet();
    for (Node spoke : spokes) {
      if (spoke.qubits[0] == hub && !targets.get(spoke.qubits[1])) {
        targets.set(spoke.qubits[1]);
        fan.add(spoke);
      } else {
        rest.add(spoke);
      }
    }
    spokes.clear();
    spokes.addAll(rest);
    return fan;
  }

  /** Returns the step for a fan or a gadget, or null if no tree joins its qubits. */
  static @Nullable TreeStep layOut(
      List<Node> nodes,
      Graph graph,
      Chip chip,
      RoutingState state,
      double shallowness,
      int @Nullable [] suggested) {
    boolean[] isMember = new boolean[chip.size()];
    boolean[] isZero = state.isZero.clone();
    Node first = nodes.get(0);
    int members;
    int root;
    if (first.kind == Node.Kind.GADGET) {
      members = first.qubits.length;
      root = centre(first, chip, state.placeOf);
      for (int qubit : first.qubits) {
        isMember[state.placeOf[qubit]] = true;
        isZero[state.placeOf[qubit]] = false;
      }
    } else {
      members = nodes.size();
      root = state.placeOf[first.qubits[0]];
      for (Node spoke : nodes) {
        int place = state.placeOf[spoke.qubits[1]];
        isMember[place] = true;
        isZero[place] &= graph.hasFreshTarget(spoke);
      }
    }
    SteinerTree tree = SteinerTree.grow(chip, root, isMember, members, shallowness, suggested);
    return tree == null ? null : TreeStep.of(nodes, tree, isMember, isZero);
  }

  /** Returns the place of the member from which the others are nearest, far ones weighing most. */
  private static int centre(Node gadget, Chip chip, int[] placeOf) {
    int best = Layout.NOWHERE;
    double least = Double.MAX_VALUE;
    for (int qubit : gadget.qubits) {
      double spread = 0;
      for (int other : gadget.qubits) {
        double distance = chip.distance(placeOf[qubit], placeOf[other]);
        spread += distance * distance * distance;
      }
      if (spread < least) {
        least = spread;
        best = placeOf[qubit];
      }
    }
    return best;
  }
}
