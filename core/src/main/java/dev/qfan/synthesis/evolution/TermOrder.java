package dev.qfan.synthesis.evolution;

import dev.qfan.algebra.PauliSpan;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.PauliSum.Summand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Orders a Hamiltonian's terms into layers of blocks that commute with each other, which leaves the
 * compiler free to take each layer in any order.
 *
 * <p>A block is the terms on one pair of qubits, which share their gates, or else the terms that
 * flip the same qubits. In a molecule those make up one excitation, so the particle number is kept.
 */
final class TermOrder {
  private record BlockKey(boolean isPair, BitSet qubits) {}

  private record Layer(PauliSpan span, List<Summand> terms) {}

  private TermOrder() {}

  static List<Summand> inLayers(List<Summand> terms) {
    var layers = new ArrayList<Layer>();
    for (List<Summand> block : blocks(terms)) {
      int index = 0;
      while (index < layers.size() && !commutes(block, layers.get(index))) {
        index++;
      }
      if (index == layers.size()) {
        layers.add(new Layer(new PauliSpan(), new ArrayList<>()));
      }
      for (Summand term : block) {
        layers.get(index).span.add(term.string(), false);
        layers.get(index).terms.add(term);
      }
    }
    return layers.stream().flatMap(layer -> layer.terms.stream()).toList();
  }

  private static boolean commutes(List<Summand> block, Layer layer) {
    for (Summand term : block) {
      if (!layer.span.commutesWith(term.string())) {
        return false;
      }
    }
    return true;
  }

  /** Returns the blocks in the order of their qubits, whatever the order of the terms. */
  private static Collection<List<Summand>> blocks(List<Summand> terms) {
    record Keyed(Summand term, String flips, String letters) {}
    var blocks = new LinkedHashMap<BlockKey, List<Summand>>();
    terms.stream()
        .map(
            term ->
                new Keyed(
                    term,
                    term.string().toString().replaceAll("[XY]", "A").replace('Z', 'I'),
                    term.string().toString().replace('I', 'a')))
        .sorted(Comparator.comparing(Keyed::flips).thenComparing(Keyed::letters))
        .forEach(
            keyed ->
                blocks
                    .computeIfAbsent(key(keyed.term.string()), unused -> new ArrayList<>())
                    .add(keyed.term));
    return blocks.values();
  }

  private static BlockKey key(PauliString string) {
    boolean isPair = string.weight() <= 2;
    var qubits = new BitSet();
    for (int q = string.nextQubit(0); q >= 0; q = string.nextQubit(q + 1)) {
      qubits.set(q, isPair || string.hasX(q));
    }
    return new BlockKey(isPair, qubits);
  }
}
