package dev.qfan.synthesis.memory;

import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import java.util.ArrayList;
import java.util.List;

/**
 * A read-only lookup that walks the tree of addresses, with one ancilla for each level and one
 * fan-out for each word (Babbush et al., arXiv:1805.03662).
 */
final class UnaryIteration {
  /** Stands for the outcome bit when ancillas are uncomputed by Toffolis. */
  static final int UNITARY = -1;

  private final Words words;
  private final int[] address;
  private final int[] bus;
  private final int[] ancillas;
  private final int outcome;
  private final List<Operation> ops = new ArrayList<>();

  /** For each address, how many earlier words are not 0. */
  private final int[] used;

  private UnaryIteration(Words words, int[] address, int[] bus, int[] ancillas, int outcome) {
    this.words = words;
    this.address = address;
    this.bus = bus;
    this.ancillas = ancillas;
    this.outcome = outcome;
    used = new int[words.cells() + 1];
    for (int i = 0; i < words.cells(); i++) {
      used[i + 1] = used[i] + words.at(i).signum();
    }
  }

  /** Adds the addressed word to the bus, bit by bit, with one ancilla fewer than address bits. */
  static List<Operation> lookup(
      Words words, int[] address, int[] bus, int[] ancillas, int outcome) {
    var walk = new UnaryIteration(words, address, bus, ancillas, outcome);
    int top = address.length - 1;
    walk.ops.add(Gate.X.on(address[top]));
    walk.visit(address[top], top, 0);
    walk.ops.add(Gate.X.on(address[top]));
    walk.visit(address[top], top, 1 << top);
    return walk.ops;
  }

  /** Serves the words from {@code first} that differ in their low bits, if a qubit is 1. */
  private void visit(int active, int bits, int first) {
    if (used[first + (1 << bits)] == used[first]) {
      return;
    }
    if (bits == 0) {
      words.ones(first, bus).forEach(target -> ops.add(GateOp.cx(active, target)));
      return;
    }
    int bit = address[bits - 1];
    int ancilla = ancillas[bits - 1];
    ops.add(Gate.X.on(active, bit, ancilla));
    visit(ancilla, bits - 1, first + (1 << (bits - 1)));
    ops.add(GateOp.cx(active, ancilla));
    visit(ancilla, bits - 1, first);
    ops.add(Gate.X.on(bit));
    if (outcome == UNITARY) {
      ops.add(Gate.X.on(active, bit, ancilla));
    } else {
      ops.addAll(
          List.of(
              Gate.H.on(ancilla),
              new Measure(ancilla, outcome),
              Conditional.of(
                  Condition.isSet(outcome), GateOp.cz(active, bit), Gate.X.on(ancilla))));
    }
    ops.add(Gate.X.on(bit));
  }
}
