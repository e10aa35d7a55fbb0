package dev.qfan.compile.lift;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A sequence in which each qubit in turn takes a rotation about X, and then ZZ rotations with later
 * qubits. A QFT is one, and so is a dense layer of ZZ rotations. The Z rotations of single qubits
 * commute out to its two ends.
 */
final class PhaseStars {
  /** The qubits, in the order of their turns. */
  final List<Integer> qubits;

  /** The indices of its operations, ascending. */
  final List<Integer> sources;

  private final Map<Integer, List<GateOp>> turns = new HashMap<>();
  private final Map<Long, Angle> parities = new HashMap<>();
  private final Map<Integer, Angle> opening = new LinkedHashMap<>();
  private final Map<Integer, Angle> closing = new LinkedHashMap<>();

  PhaseStars(List<Operation> ops, List<PhaseStarFinder.Walk> walks) {
    qubits = walks.stream().map(PhaseStarFinder.Walk::qubit).toList();
    var indices = new ArrayList<Integer>();
    for (PhaseStarFinder.Walk walk : walks) {
      int hub = walk.qubit();
      for (int index : walk.turn()) {
        GateOp gate = (GateOp) ops.get(index);
        if (gate.gate() == Gate.H) {
          opening.merge(hub, Angle.of(PI / 2), Angle::plus);
          closing.merge(hub, Angle.of(PI / 2), Angle::plus);
          gate = Gate.RX.by(PI / 2, hub);
        }
        turns.computeIfAbsent(hub, unused -> new ArrayList<>()).add(gate);
      }
      for (int index : walk.meetings()) {
        Operation op = ops.get(index);
        PairPhases phases = Objects.requireNonNull(PairPhases.of(op));
        int own = op.qubit(0) == hub ? 0 : 1;
        closing.merge(hub, phases.at(own), Angle::plus);
        opening.merge(op.qubit(1 - own), phases.at(1 - own), Angle::plus);
        parities.merge(pair(hub, op.qubit(1 - own)), phases.parity(), Angle::plus);
      }
      indices.addAll(walk.turn());
      indices.addAll(walk.meetings());
    }
    sources = indices.stream().sorted().toList();
  }

  int size() {
    return qubits.size();
  }

  int pairs() {
    return parities.size();
  }

  /** Returns whether everything commutes, so that the qubits can go in any order. */
  boolean isDiagonal() {
    return turns.isEmpty();
  }

  boolean meet(int a, int b) {
    return parities.containsKey(pair(a, b));
  }

  /** Adds a qubit's rotation about X, on the only wire whose parity has that qubit in it. */
  void addTurn(List<GateOp> gates, int qubit, int wire) {
    turns.getOrDefault(qubit, List.of()).forEach(gate -> gates.add(gate.on(wire)));
  }

  /** Adds the ZZ rotation of two qubits, on a wire that holds their parity. */
  void addPhase(List<GateOp> gates, int a, int b, int wire) {
    rotate(gates, parities.getOrDefault(pair(a, b), Angle.ZERO), wire);
  }

  /** Returns the replacement that puts the Z rotations of single qubits around a network. */
  Region region(List<GateOp> network, List<Rewrite.Move> moves) {
    var ends = new HashMap<Integer, Integer>();
    moves.forEach(move -> ends.put(move.qubit(), move.place()));
    var gates = new ArrayList<GateOp>();
    opening.forEach((qubit, angle) -> rotate(gates, angle, qubit));
    gates.addAll(network);
    closing.forEach((qubit, angle) -> rotate(gates, angle, ends.getOrDefault(qubit, qubit)));
    return new Region(sources, gates, moves);
  }

  private static long pair(int a, int b) {
    return (long) Math.min(a, b) * 1_000_003 + Math.max(a, b);
  }

  private static void rotate(List<GateOp> gates, Angle angle, int qubit) {
    if (!angle.isConstant() || angle.value() != 0) {
      gates.add(Gate.RZ.by(angle, qubit));
    }
  }
}
