package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Reset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Decides Clifford circuits with Pauli feed-forward, at any width. Each leaves a mixed state of its
 * bits and kept qubits, and two such states are equal if they have the same stabilisers.
 */
final class StabiliserComparison {
  private static final int MOST_WIRES = 4000;

  private final Rotations circuit;
  private final Map<Integer, Integer> wireOfBit = new HashMap<>();

  /** The wires that are compared, in an order common to both circuits, and their names. */
  private final List<Integer> visible = new ArrayList<>();

  private final List<String> names = new ArrayList<>();
  private int nextFree;

  private StabiliserComparison(int wires, int firstFree) {
    var zeros = new BitSet();
    zeros.set(0, wires);
    circuit = new Rotations(wires, zeros, Rotations.FINE);
    nextFree = firstFree;
  }

  static Optional<Verdict> compare(CircuitPair pair, boolean anyInput) {
    StabiliserComparison first = run(pair, pair.first(), anyInput);
    StabiliserComparison second = first == null ? null : run(pair, pair.second(), anyInput);
    if (first == null || second == null) {
      return Optional.empty();
    }
    if (pair.second().flags().stream().anyMatch(second::mayBeSet)) {
      return Optional.of(Verdict.different("a flag of the second can rise without any fault"));
    }
    return first
        .missingFrom(second, "first", "second")
        .or(() -> second.missingFrom(first, "second", "first"))
        .or(
            () ->
                Optional.of(
                    Verdict.proved(
                        "both are Clifford circuits, with the same stabilisers for all outcomes")));
  }

  private static @Nullable StabiliserComparison run(
      CircuitPair pair, CircuitPair.Side side, boolean anyInput) {
    int references = anyInput ? pair.compared().size() : 0;
    long wires =
        side.width()
            + references
            + pair.userBits()
            + 2
                * side.ops().stream()
                    .filter(op -> op instanceof Measure || op instanceof Reset)
                    .count();
    if (wires > MOST_WIRES) {
      return null;
    }
    var state = new StabiliserComparison((int) wires, side.width());
    for (int i = 0; i < references; i++) {
      state.circuit.apply(Gate.H.on(i));
      state.circuit.apply(GateOp.cx(i, state.nextFree));
      state.show(state.nextFree++, "input " + pair.compared().get(i));
    }
    for (int bit = 0; bit < pair.userBits(); bit++) {
      state.wireOfBit.put(bit, state.nextFree++);
    }
    if (!side.ops().stream().allMatch(state::apply) || !state.circuit.isClifford()) {
      return null;
    }
    pair.kept().stream()
        .forEach(i -> state.show(side.ends().get(i), "qubit " + pair.compared().get(i)));
    for (int bit = 0; bit < pair.userBits(); bit++) {
      state.show(Objects.requireNonNull(state.wireOfBit.get(bit)), "bit " + bit);
    }
    return state;
  }

  private void show(int wire, String name) {
    visible.add(wire);
    names.add(name);
  }

  /**
   * A measurement copies its qubit twice: once for the bit, and once to be lost, which dephases it.
   */
  private boolean apply(Operation op) {
    if (op instanceof Measure measure) {
      wireOfBit.put(measure.bit(), nextFree);
      nextFree += 2;
      return circuit.apply(GateOp.cx(measure.qubit(), nextFree - 2))
          && circuit.apply(GateOp.cx(measure.qubit(), nextFree - 1));
    }
    if (op instanceof Reset) {
      return circuit.apply(Gate.SWAP.on(op.qubit(0), nextFree++));
    }
    return op instanceof GateOp gate
        ? PauliForm.isClifford(gate) && circuit.apply(gate)
        : op instanceof Conditional conditional
            && StabiliserFlow.applyCorrection(conditional, wireOfBit, circuit);
  }

  private boolean mayBeSet(int bit) {
    Integer wire = wireOfBit.get(bit);
    return wire != null
        && circuit.clifford.expectation(
                PauliString.single(circuit.clifford.qubits(), wire, Pauli.Z))
            != 1;
  }

  private Optional<Verdict> missingFrom(StabiliserComparison other, String ours, String theirs) {
    for (PauliString stabiliser : visibleStabilisers()) {
      PauliString there = PauliString.identity(other.circuit.clifford.qubits());
      var text = new StringJoiner(", ");
      for (int i = 0; i < visible.size(); i++) {
        Pauli factor = stabiliser.get(visible.get(i));
        there.set(other.visible.get(i), factor);
        if (factor != Pauli.I) {
          text.add(factor + " of " + names.get(i));
        }
      }
      int here = stabiliser.isNegative() ? -1 : 1;
      int found = other.circuit.clifford.expectation(there);
      if (found != here) {
        return Optional.of(
            Verdict.different(
                "the product of %s has mean %s in the %s and %s in the %s"
                    .formatted(text, here, ours, found, theirs)));
      }
    }
    return Optional.empty();
  }

  /** Eliminates the hidden wires from the stabilisers of the whole state. */
  private List<PauliString> visibleStabilisers() {
    int wires = circuit.clifford.qubits();
    var rows = new ArrayList<PauliString>();
    for (int wire = 0; wire < wires; wire++) {
      rows.add(circuit.clifford.pushForward(PauliString.single(wires, wire, Pauli.Z)));
    }
    var shown = new HashSet<>(visible);
    for (int column = 0; column < 2 * wires; column++) {
      PauliString pivot = null;
      for (int i = rows.size() - 1; i >= 0 && !shown.contains(column / 2); i--) {
        if (column % 2 == 0 ? rows.get(i).hasX(column / 2) : rows.get(i).hasZ(column / 2)) {
          if (pivot == null) {
            pivot = rows.remove(i);
          } else {
            rows.get(i).multiplyBy(pivot);
          }
        }
      }
    }
    return rows;
  }
}
