package dev.qfan.synthesis;

import static java.util.Objects.requireNonNull;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prepares a stabiliser state in few two-qubit gates. Every such state is a graph state but for
 * one-qubit gates, and this takes the graph apart: by a CZ for one edge, or by a CNOT for all the
 * edges that two qubits share. Between those, local complementation thins it for nothing.
 */
public final class StabiliserStates {
  /** A neighbourhood is one word. */
  public static final int MOST_QUBITS = 64;

  private final int size;
  private final Tableau state;
  private final List<GateOp> undoing = new ArrayList<>();
  private long[] graph = new long[0];

  private StabiliserStates(Tableau state) {
    this.state = state;
    size = state.qubits();
  }

  /** Returns the best of some tries at making what Clifford gates make from |0>. */
  public static List<GateOp> prepare(List<GateOp> gates, int qubits, int tries) {
    var wanted = new Tableau(qubits);
    gates.forEach(gate -> PauliForm.applyClifford(gate, wanted));
    var random = new SplittableRandom(0);
    return Stream.generate(() -> new StabiliserStates(wanted.copy()).takeApart(random))
        .limit(tries)
        .min(Comparator.comparingInt(Operations::entangling))
        .orElseThrow();
  }

  private List<GateOp> takeApart(SplittableRandom random) {
    toGraph();
    while (Arrays.stream(graph).anyMatch(row -> row != 0)) {
      thin(random);
      cut(random);
    }
    for (int q = 0; q < size; q++) {
      // Each qubit is now alone, in an eigenstate of X.
      apply(Gate.H.on(q));
      if (state.measure(q, false)) {
        apply(Gate.X.on(q));
      }
    }
    return Operations.inverse(undoing);
  }

  /**
   * Makes the stabilisers' X parts the identity, with a Hadamard on each qubit that has no pivot.
   */
  private void toGraph() {
    List<PauliString> rows = generators();
    BitSet pivots = eliminate(rows);
    IntStream.range(0, size).filter(q -> !pivots.get(q)).forEach(q -> apply(Gate.H.on(q)));
    readGraph();
  }

  private void readGraph() {
    List<PauliString> rows = generators();
    eliminate(rows);
    graph = new long[size];
    for (int q = 0; q < size; q++) {
      for (int other = 0; other < size; other++) {
        graph[q] |= other != q && rows.get(q).hasZ(other) ? 1L << other : 0;
      }
      if (rows.get(q).hasZ(q)) {
        apply(Gate.S.on(q));
      }
    }
  }

  private List<PauliString> generators() {
    return IntStream.range(0, size)
        .mapToObj(q -> state.pushForward(PauliString.single(size, q, Pauli.Z)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private BitSet eliminate(List<PauliString> rows) {
    var pivots = new BitSet();
    for (int column = 0; column < size; column++) {
      int q = column;
      int rank = pivots.cardinality();
      OptionalInt found =
          IntStream.range(rank, size).filter(row -> rows.get(row).hasX(q)).findFirst();
      if (found.isPresent()) {
        Collections.swap(rows, rank, found.getAsInt());
        IntStream.range(0, size)
            .filter(row -> row != rank && rows.get(row).hasX(q))
            .forEach(row -> rows.get(row).multiplyBy(rows.get(rank)));
        pivots.set(q);
      }
    }
    return pivots;
  }

  /** Complements neighbourhoods wherever that adds no edge. */
  private void thin(SplittableRandom random) {
    for (int step = 0; step < 3 * size; step++) {
      int centre = random.nextInt(size);
      long near = graph[centre];
      int degree = Long.bitCount(near);
      int joined = members(near).map(q -> Long.bitCount(graph[q] & near)).sum();
      if (degree > 1 && 2 * joined >= degree * (degree - 1)) {
        apply(Gate.SX.on(centre));
        members(near)
            .forEach(
                q -> {
                  apply(Gate.SDG.on(q));
                  graph[q] ^= near & ~(1L << q);
                });
      }
    }
  }

  /** Spends the one gate that removes the most edges. */
  private void cut(SplittableRandom random) {
    double most = 0;
    GateOp best = null;
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        long toggled = graph[b] & ~(1L << a);
        int shared = 2 * Long.bitCount(graph[a] & toggled) - Long.bitCount(toggled);
        double gain =
            (a == b ? 0 : Math.max(shared, graph[a] >>> b & 1)) * (1 + random.nextDouble(0.4));
        if (gain > most) {
          most = gain;
          best = shared > 1 || (graph[a] >>> b & 1) == 0 ? GateOp.cx(a, b) : GateOp.cz(a, b);
        }
      }
    }
    int control = requireNonNull(best).qubit(0);
    long toggled =
        best.gate() == Gate.Z ? 1L << best.qubit(1) : graph[best.qubit(1)] & ~(1L << control);
    apply(best);
    graph[control] ^= toggled;
    members(toggled).forEach(q -> graph[q] ^= 1L << control);
  }

  private void apply(GateOp gate) {
    PauliForm.applyClifford(gate, state);
    undoing.add(gate);
  }

  private IntStream members(long set) {
    return IntStream.range(0, size).filter(q -> (set >>> q & 1) != 0);
  }
}
