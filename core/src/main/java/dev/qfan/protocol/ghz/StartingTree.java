package dev.qfan.protocol.ghz;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Grows the plain trees from which annealing starts. */
final class StartingTree {
  private StartingTree() {}

  /** Wires a tree from a root. Returns false if the root cannot reach enough qubits. */
  static boolean grow(Wiring wiring, FaultRates rates, int size, int root) {
    var joined = new ArrayList<>(List.of(root));
    var taken = new BitSet();
    taken.set(root);
    wiring.setRoot(root);
    for (int senders = 0; joined.size() < size; ) {
      if (senders == joined.size()) {
        return false;
      }
      senders = joined.size();
      for (int i = 0; i < senders && joined.size() < size; i++) {
        int child = bestFreeNeighbour(rates, joined.get(i), taken);
        if (child != Wiring.NONE) {
          wiring.append(joined.get(i), child);
          joined.add(child);
          taken.set(child);
        }
      }
    }
    return true;
  }

  private static int bestFreeNeighbour(FaultRates rates, int qubit, BitSet taken) {
    int best = Wiring.NONE;
    for (int other : rates.neighbours[qubit]) {
      if (!taken.get(other)
          && (best == Wiring.NONE
              || rates.gateFaults(qubit, other) < rates.gateFaults(qubit, best))) {
        best = other;
      }
    }
    return best;
  }
}
