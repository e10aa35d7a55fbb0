package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The chip partway through routing: what each place holds, when it is free, and the steps so far.
 */
final class Board {
  private static final int SWAP_CNOTS = 3;
  private static final int MOVE_CNOTS = 2;

  private final Chip chip;
  final int[] placeOf;
  final int[] qubitAt;

  /** Which places are known to hold |0>: the empty ones, and those whose qubit has not begun. */
  final boolean[] isZero;

  /** When each place's last gate ends, if all run as early as they can. */
  final double[] freeAt;

  /** For each place, the pair that ran there last, if a swap could still merge into it. */
  private final @Nullable Node[] lastPair;

  @Nullable Step last;
  double faults;

  Board(Chip chip, Graph graph, Start start, boolean atBeginning) {
    this.chip = chip;
    placeOf = start.places();
    qubitAt = new int[chip.size()];
    isZero = new boolean[chip.size()];
    freeAt = new double[chip.size()];
    lastPair = new Node[chip.size()];
    Arrays.fill(qubitAt, Layout.NOWHERE);
    Arrays.fill(isZero, true);
    for (int q : graph.placed()) {
      qubitAt[placeOf[q]] = q;
      isZero[placeOf[q]] =
          atBeginning && !graph.task().unknown().get(q) && graph.task().pin(q) == Layout.NOWHERE;
    }
  }

  Board(Board other) {
    chip = other.chip;
    placeOf = other.placeOf.clone();
    qubitAt = other.qubitAt.clone();
    isZero = other.isZero.clone();
    freeAt = other.freeAt.clone();
    lastPair = other.lastPair.clone();
    last = other.last;
    faults = other.faults;
  }

  /** Returns the entangling gates that swapping two coupled places would add. */
  int swapCnots(int a, int b) {
    if (isZero[a] || isZero[b]) {
      return isZero[a] && isZero[b] ? 0 : MOVE_CNOTS;
    }
    Node pair = lastPair[a];
    return pair != null && pair == lastPair[b] ? pair.cnotsWithSwap - pair.cnots : SWAP_CNOTS;
  }

  void swap(int a, int b) {
    boolean aWasZero = isZero[a];
    record(new SwapStep(a, b, aWasZero, isZero[b], swapCnots(a, b)));
    isZero[a] = isZero[b];
    isZero[b] = aWasZero;
    exchange(a, b);
  }

  /** Changes the layout alone, to try a swap out. A second call undoes it. */
  void exchange(int a, int b) {
    int qubit = qubitAt[a];
    put(qubitAt[b], a);
    put(qubit, b);
  }

  /** Rearranges the qubits on a line, and returns them as they were. */
  int[] permute(int[] line, int[] origins) {
    int[] before = {qubitAt[line[0]], qubitAt[line[1]], qubitAt[line[2]]};
    for (int wire = 0; wire < 3; wire++) {
      put(before[origins[wire]], line[wire]);
    }
    return before;
  }

  /** Returns the place of a pair's other qubit. */
  int otherEnd(Node pair, int place) {
    return placeOf[pair.qubits[qubitAt[place] == pair.qubits[0] ? 1 : 0]];
  }

  void put(int qubit, int place) {
    qubitAt[place] = qubit;
    if (qubit != Layout.NOWHERE) {
      placeOf[qubit] = place;
    }
  }

  /** Runs a pair or a local node where its qubits are. */
  void run(Node node) {
    int[] places = new int[node.qubits.length];
    double latest = 0;
    for (int k = 0; k < places.length; k++) {
      places[k] = placeOf[node.qubits[k]];
      latest = Math.max(latest, freeAt[places[k]]);
    }
    record(new NodeStep(node, places));
    for (int place : places) {
      freeAt[place] = Math.max(freeAt[place], latest);
      lastPair[place] = node.kind == Node.Kind.LOCAL ? null : node;
    }
  }

  void record(Step step) {
    step.previous = last;
    last = step;
    int[] gates = step.gates;
    for (int i = 0; i < gates.length; i += 3) {
      int a = gates[i];
      int b = gates[i + 1];
      int edge = chip.edge(a, b);
      freeAt[a] = freeAt[b] = Math.max(freeAt[a], freeAt[b]) + gates[i + 2] * chip.ns(edge);
      faults += gates[i + 2] * chip.faults(edge);
      lastPair[a] = lastPair[b] = null;
    }
  }
}
