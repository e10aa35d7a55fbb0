package dev.qfan.compile.place;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Measure;
import dev.qfan.device.Device;
import dev.qfan.testing.RandomDevices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded damaged chips, connected patches of them, and brickwork circuits on those. */
final class RandomPatches {
  private RandomPatches() {}

  /** Returns a built-in chip with uneven figures, and up to 5% of its qubits and couplers dead. */
  static Device damaged(String name, Random random) {
    Device whole =
        RandomDevices.uneven(RandomDevices.named(name), new SplittableRandom(random.nextLong()));
    var dead = new BitSet();
    var cut = new HashSet<Set<Integer>>();
    for (int i = random.nextInt(whole.size() / 20 + 1); i > 0; i--) {
      dead.set(random.nextInt(whole.size()));
      var coupler = whole.couplers().get(random.nextInt(whole.couplers().size()));
      cut.add(Set.of(coupler.from(), coupler.to()));
    }
    var couplers =
        whole.couplers().stream().filter(c -> !cut.contains(Set.of(c.from(), c.to()))).toList();
    return new Device(name, whole.qubits(), couplers, whole.capabilities()).without(dead);
  }

  /** Returns the edges of a patch that grew as a ball, a blot or a snake, renumbered at random. */
  static List<int[]> patch(Device device, int size, Random random) {
    int start = device.couplers().get(random.nextInt(device.couplers().size())).from();
    int habit = random.nextInt(3);
    var members = new ArrayList<Integer>();
    var rim = new ArrayList<>(List.of(start));
    while (members.size() < size && !rim.isEmpty()) {
      int place =
          rim.remove(habit == 0 ? 0 : habit == 1 ? random.nextInt(rim.size()) : rim.size() - 1);
      if (!members.contains(place)) {
        members.add(place);
        int first = rim.size();
        for (int next : device.neighbours(place)) {
          rim.add(first + random.nextInt(rim.size() - first + 1), next);
        }
      }
    }
    Collections.shuffle(members, random);
    var edges = new ArrayList<int[]>();
    for (int a = 0; a < members.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (device.areCoupled(members.get(a), members.get(b))) {
          edges.add(new int[] {a, b});
        }
      }
    }
    Collections.shuffle(edges, random);
    return edges;
  }

  /** Returns the edges in layers, each of which takes every edge that still fits. */
  static List<int[]> inLayers(List<int[]> edges) {
    var ordered = new ArrayList<int[]>();
    while (ordered.size() < edges.size()) {
      var busy = new BitSet();
      for (int[] edge : edges) {
        if (!ordered.contains(edge) && !busy.get(edge[0]) && !busy.get(edge[1])) {
          ordered.add(edge);
          busy.set(edge[0]);
          busy.set(edge[1]);
        }
      }
    }
    return ordered;
  }

  /** Returns steps of X rotations and of ZZ rotations or CZs on some edges, and a measurement. */
  static Circuit trotter(List<int[]> edges, int steps, boolean inCzs) {
    int width = edges.stream().mapToInt(edge -> Math.max(edge[0], edge[1]) + 1).max().orElse(1);
    var circuit = Circuit.builder(width);
    circuit.addBits("c", width);
    for (int step = 0; step <= steps; step++) {
      for (int q = 0; q < width; q++) {
        circuit.add(Gate.RX.by(0.3 + 0.005 * q, q));
      }
      for (int[] edge : step < steps ? edges : List.<int[]>of()) {
        circuit.add(inCzs ? Gate.Z.on(edge) : Gate.RZZ.by(0.4, edge));
      }
    }
    for (int q = 0; q < width; q++) {
      circuit.add(new Measure(q, q));
    }
    return circuit.build();
  }

  /** Returns the layers of two-qubit gates of a circuit as it is written. */
  static int depth(Circuit circuit) {
    int[] layers = new int[circuit.qubitCount()];
    int depth = 0;
    for (var op : circuit.ops()) {
      if (op.arity() == 2) {
        int layer = 1 + Math.max(layers[op.qubit(0)], layers[op.qubit(1)]);
        layers[op.qubit(0)] = layers[op.qubit(1)] = layer;
        depth = Math.max(depth, layer);
      }
    }
    return depth;
  }
}
