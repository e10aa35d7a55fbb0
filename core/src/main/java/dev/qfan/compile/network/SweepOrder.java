package dev.qfan.compile.network;

import dev.qfan.algebra.PauliString;
import dev.qfan.synthesis.PauliNetwork;
import dev.qfan.synthesis.PauliNetwork.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders a network for a line of qubits along which its shared controls travel. All that can be
 * done on the first qubits is done before the next one is touched, so a control passes by once
 * where the layers of the circuit would send it back and forth.
 */
final class SweepOrder {
  /** Rotations are only reordered within runs of this many, which keeps the time linear. */
  private static final int RUN = 4096;

  /** A qubit is shared if this many times as many rotations act on it as on the median one. */
  private static final double SHARED = 2.5;

  private SweepOrder() {}

  /** Returns the qubits that take part in far more of the entangling rotations than the others. */
  static BitSet sharedQubits(PauliNetwork network) {
    int[] uses = new int[network.qubits()];
    for (Term term : network.rotations()) {
      PauliString axis = term.axis();
      for (int q = axis.weight() > 1 ? axis.nextQubit(0) : -1; q >= 0; q = axis.nextQubit(q + 1)) {
        uses[q]++;
      }
    }
    int median = Arrays.stream(uses).sorted().toArray()[uses.length / 2];
    var shared = new BitSet();
    for (int q = 0; q < uses.length; q++) {
      shared.set(q, uses[q] > SHARED * median);
    }
    return shared;
  }

  /** Returns the same unitary with its rotations sorted by how far along the line they reach. */
  static PauliNetwork of(PauliNetwork network) {
    List<Term> terms = network.rotations();
    var sorted = new ArrayList<Term>(terms.size());
    for (int start = 0; start < terms.size(); start += RUN) {
      List<Term> run = terms.subList(start, Math.min(terms.size(), start + RUN));
      int[] reach = reaches(run);
      IntStream.range(0, run.size())
          .boxed()
          .sorted(Comparator.comparingInt(i -> reach[i]))
          .forEach(i -> sorted.add(run.get(i)));
    }
    return new PauliNetwork(sorted, network.clifford());
  }

  /** Returns the last qubit that each rotation, or any that it must wait for, acts on. */
  private static int[] reaches(List<Term> terms) {
    int[] reach = new int[terms.size()];
    for (int i = 0; i < reach.length; i++) {
      PauliString axis = terms.get(i).axis();
      for (int q = axis.nextQubit(0); q >= 0; q = axis.nextQubit(q + 1)) {
        reach[i] = Math.max(reach[i], q);
      }
      for (int j = i - 1; j >= 0; j--) {
        if (reach[j] > reach[i] && !terms.get(j).axis().commutesWith(axis)) {
          reach[i] = reach[j];
        }
      }
    }
    return reach;
  }
}
